import { type Box, boundsOf } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { type Board, objectsIn, reachableBox } from '../../board/board.ts';
import type { CanvasState } from '../../board/canvas-state.ts';
import { movedBy } from '../../board/edits.ts';
import type { ToolState } from '../../board/tool.ts';

/** The container's box, as a gesture has it for the moment. */
export function frameDuring(tool: ToolState, board: Board): Box {
  return tool.name === 'resizing' && tool.objects.length === 0 ? tool.to : board.frame;
}

/** The objects that a gesture holds, where it has them for the moment. */
export function heldDuring(tool: ToolState): Shown[] | undefined {
  if (tool.name !== 'moving' && tool.name !== 'resizing') return undefined;
  const boxes = tool.name === 'moving' ? movedBy(tool.objects, tool.by) : tool.boxes;
  return [...boxes].map(([object, wanted]) => ({ ...object, box: reachableBox(object, wanted) }));
}

/** The boxes that are shown as selected, and the one around them. */
export function highlightOf(
  { tool, ghost, frameSelected }: Pick<CanvasState, 'tool' | 'ghost' | 'frameSelected'>,
  board: Board,
  selection: readonly RowId[],
): { readonly boxes: readonly Box[]; readonly extent: Box | undefined } {
  if (frameSelected && !ghost) return { boxes: [], extent: frameDuring(tool, board) };
  const objects = ghost
    ? [ghost]
    : (heldDuring(tool) ?? objectsIn(board, tool.name === 'marquee' ? tool.selection : selection));
  const boxes = objects.map(({ box }) => box);
  return { boxes, extent: boundsOf(boxes) };
}
