import type { Session } from '../../../core/project/session.ts';
import { type Board, objectsIn } from '../../board/board.ts';
import type { CanvasState } from '../../board/canvas-state.ts';
import { hasMark } from '../../board/marks.ts';
import { FRAME_HANDLES, HANDLES } from '../tools/handles.ts';
import { highlightOf } from './gesture-view.ts';
import { paintGuides } from './guides.ts';
import { paintHandles, paintMarquee, paintOutline } from './handles.ts';
import { paintRulers } from './rulers.ts';
import type { Surface } from './surface.ts';

/** What the editor adds to the picture: outlines, handles, guides and rulers. */
export function paintOverlay(session: Session, surface: Surface, board: Board, canvas: CanvasState): void {
  const { tool, hovered, ghost, frameSelected } = canvas;
  const { selection } = session.state;
  const { boxes, extent } = highlightOf(canvas, board, selection);
  const isHovering = tool.name === 'idle' && hovered !== undefined && !selection.includes(hovered);
  const hover = isHovering && objectsIn(board, [hovered])[0];
  if (hover) paintOutline(surface, hover.box, 2);
  if (boxes.length > 1 && tool.name !== 'moving') for (const box of boxes) paintOutline(surface, box);
  if (tool.name === 'marquee') {
    if (extent && boxes.length === 1) paintOutline(surface, extent);
    paintMarquee(surface, tool.box);
  } else if (extent) {
    paintOutline(surface, extent);
    if (
      tool.name !== 'moving' &&
      !ghost &&
      !objectsIn(board, selection).some((object) => hasMark(session, object, 'locked'))
    )
      paintHandles(surface, extent, frameSelected ? FRAME_HANDLES : HANDLES);
  }
  paintGuides(surface, 'guides' in tool ? tool.guides : canvas.ghostGuides);
  paintRulers(surface, extent);
}
