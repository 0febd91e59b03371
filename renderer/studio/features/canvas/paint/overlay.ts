import { isPipe, portsOf } from '#shared/edit/drawing/joints.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Session } from '../../../core/project/session.ts';
import { type Board, objectsIn } from '../../board/board.ts';
import type { CanvasState } from '../../board/canvas-state.ts';
import { hasMark } from '../../board/marks.ts';
import { FRAME_HANDLES, HANDLES } from '../tools/handles.ts';
import { gripsOf, hasBoxHandles } from '../tools/shaping.ts';
import { highlightOf } from './gesture-view.ts';
import { paintGuides } from './guides.ts';
import { paintGrips, paintHandles, paintMarquee, paintOutline, paintPorts, paintShape } from './handles.ts';
import { paintRulers } from './rulers.ts';
import type { Surface } from './surface.ts';

/** What the editor adds to the picture: outlines, handles, guides and rulers. */
export function paintOverlay(session: Session, surface: Surface, board: Board, canvas: CanvasState): void {
  const { tool, hovered, ghost, frameSelected } = canvas;
  const { selection } = session.state;
  const { objects, extent } = highlightOf(canvas, board, session.state);
  const isHovering = tool.name === 'idle' && hovered !== undefined && !selection.includes(hovered);
  const hover = isHovering && objectsIn(board, [hovered])[0];
  if (hover) paintShape(surface, hover, 2);
  const isMany = objects.length > 1;
  if (tool.name !== 'drawing' && (!isMany || tool.name !== 'moving'))
    for (const object of objects) paintShape(surface, object);
  if (tool.name === 'marquee') paintMarquee(surface, tool.box);
  else if (extent && tool.name !== 'drawing') {
    const isFree =
      tool.name !== 'moving' &&
      !ghost &&
      !objectsIn(board, selection).some((object) => hasMark(session, object, 'locked'));
    const isBoxed = hasBoxHandles(objects) && tool.name !== 'shaping';
    if (isBoxed) paintOutline(surface, extent);
    if (isFree && isBoxed) paintHandles(surface, extent, frameSelected ? FRAME_HANDLES : HANDLES);
    if (isFree && tool.name !== 'resizing')
      paintGrips(
        surface,
        gripsOf(objects, surface.viewport.zoom).filter(({ kind }) => tool.name !== 'shaping' || kind === 'point'),
      );
  }
  const joins =
    tool.name === 'drawing'
      ? tool.type.tool?.gesture === 'pipe'
      : tool.name === 'shaping' && objects.some(({ node }) => isPipe(node));
  if (joins) paintPorts(surface, portsIn(board), 'target' in tool ? tool.target : undefined);
  paintGuides(surface, 'guides' in tool ? tool.guides : canvas.ghostGuides);
  paintRulers(surface, extent);
}

const ports = new WeakMap<Board, readonly Point[]>();

function portsIn(board: Board): readonly Point[] {
  const all = ports.get(board) ?? board.objects.flatMap(portsOf);
  ports.set(board, all);
  return all;
}
