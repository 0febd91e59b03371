import type { BegunProject } from '#shared/compile/begun-project.ts';
import { previewOf } from '#shared/edit/drawing/forms.ts';
import { followingForms } from '#shared/edit/drawing/joints.ts';
import type { Box } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { ShownState } from '../../../core/project/studio-state.ts';
import { type Board, extentOf, formAt, objectsIn } from '../../board/board.ts';
import type { CanvasState } from '../../board/canvas-state.ts';
import { movedBy } from '../../board/edits.ts';
import type { ToolState } from '../../board/tool.ts';

/** The container's box, as a gesture has it for the moment. */
export function frameDuring(tool: ToolState, board: Board): Box {
  return tool.name === 'resizing' && tool.objects.length === 0 ? tool.to : board.frame;
}

/** The objects that a gesture holds, as it has them for the moment. */
export function heldDuring(tool: ToolState, compiled: BegunProject): Shown[] | undefined {
  if (tool.name === 'shaping') return tool.objects.map((object) => previewOf(object, tool.form, compiled));
  if (tool.name !== 'moving' && tool.name !== 'resizing') return undefined;
  const boxes = tool.name === 'moving' ? movedBy(tool.objects, tool.by) : tool.boxes;
  return [...boxes].map(([object, wanted]) => previewOf(object, formAt(object, wanted), compiled));
}

/** What is painted anew in each frame: the pipes that follow a gesture, or what is being drawn. */
export function draftsDuring(tool: ToolState, compiled: BegunProject): Shown[] {
  if (tool.name === 'drawing') return tool.draft ? [tool.draft] : [];
  if (!('joined' in tool) || tool.joined.length === 0 || (tool.name === 'moving' && tool.copies)) return [];
  const held = heldDuring(tool, compiled) ?? [];
  const forms = followingForms(tool.joined, new Map(tool.objects.map((object, at) => [object, held[at] ?? object])));
  return tool.joined.map(({ pipe }) => previewOf(pipe, forms.get(pipe) ?? { box: pipe.box }, compiled));
}

/** The objects that are shown as selected, and the box around them. */
export function highlightOf(
  { tool, ghost, frameSelected }: Pick<CanvasState, 'tool' | 'ghost' | 'frameSelected'>,
  board: Board,
  { selection, compiled }: Pick<ShownState, 'selection' | 'compiled'>,
): { readonly objects: readonly Shown[]; readonly extent: Box | undefined } {
  if (frameSelected && !ghost) return { objects: [], extent: frameDuring(tool, board) };
  const drawn = ghost ?? (tool.name === 'drawing' ? tool.draft : undefined);
  const objects = drawn
    ? [drawn]
    : (heldDuring(tool, compiled) ?? objectsIn(board, tool.name === 'marquee' ? tool.selection : selection));
  return { objects, extent: extentOf(objects) };
}
