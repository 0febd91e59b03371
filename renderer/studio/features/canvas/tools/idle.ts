import { contains } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../../core/project/session.ts';
import { select } from '../../../core/project/studio.ts';
import { extentOf, idOf, objectsIn } from '../../board/board.ts';
import { useCanvas } from '../../board/canvas-state.ts';
import { drawnObjects, hasMark } from '../../board/marks.ts';
import type { Grip, Handle } from '../../board/tool.ts';
import {
  IDLE,
  type Idle,
  type PointerInput,
  type ToolContext,
  type ToolEvent,
  type ToolState,
} from '../../board/tool.ts';
import { enterObject } from '../../board/typing.ts';
import { toScreen } from '../../board/viewport.ts';
import { FRAME_HANDLES, HANDLES, handleAt } from './handles.ts';
import { isBackdrop, objectAt } from './hit.ts';
import { gripAt, hasBoxHandles } from './shaping.ts';

export function idle(session: Session, state: Idle, event: ToolEvent, context: ToolContext): ToolState {
  const handle = handleUnder(session, event, context);
  const object = objectAt(session, context);
  switch (event.type) {
    case 'move':
      useCanvas.of(session).setState({ hovered: object && !handle && !context.hand ? idOf(object) : undefined });
      return JSON.stringify(handle) === JSON.stringify(state.handle) ? state : { name: 'idle', handle };
    case 'doubleClick':
      if (object && !event.shift && !context.hand) enterObject(session, object);
      return IDLE;
    case 'up':
      return state;
    case 'down':
      // After the drag that may begin here, the pointer is somewhere else.
      useCanvas.of(session).setState({ hovered: undefined });
      if (event.button === 'secondary') {
        // A locked object too, so that its menu can unlock it. A locked background counts as the page.
        const drawn = object ?? objectAt(session, context, drawnObjects(session, context.board));
        const meant = drawn && (object || !isBackdrop(context.board, drawn)) ? idOf(drawn) : undefined;
        if (!meant || !context.selection.includes(meant)) select(session, meant ? [meant] : []);
        useCanvas.of(session).setState({ menuAt: context.point });
        return state;
      }
      if (event.button === 'middle' || context.hand)
        return { name: 'panning', held: context.point, from: context.viewport };
      if (handle) return { name: 'pointing', start: context.point, drag: handle, clicked: context.selection };
      return press(session, object, event, context);
  }
}

function handleUnder(session: Session, { screen }: PointerInput, context: ToolContext): Handle | Grip | undefined {
  const { board, selection, frameSelected, viewport } = context;
  const objects = objectsIn(board, selection);
  if (objects.some((object) => hasMark(session, object, 'locked'))) return undefined;
  const grip = gripAt(objects, context);
  if (grip || !hasBoxHandles(objects)) return grip;
  const box = frameSelected ? board.frame : extentOf(objects);
  return box && handleAt(toScreen(viewport, box), screen, frameSelected ? FRAME_HANDLES : HANDLES);
}

/** What is selected if the press turns out to be a click. */
function clickedBy(object: Shown | undefined, { shift }: PointerInput, { selection }: ToolContext): readonly RowId[] {
  if (!object) return shift ? selection : [];
  const id = idOf(object);
  if (!shift) return [id];
  return selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id];
}

function press(session: Session, object: Shown | undefined, event: PointerInput, context: ToolContext): ToolState {
  const { board, selection, point } = context;
  const pointing = { name: 'pointing', start: point, clicked: clickedBy(object, event, context) } as const;
  useCanvas.of(session).setState({ frameSelected: false });
  if (object && selection.includes(idOf(object))) return { ...pointing, drag: 'move' };
  if (object && !isBackdrop(board, object)) {
    select(session, pointing.clicked);
    return { ...pointing, drag: 'move' };
  }
  const selected = objectsIn(board, selection);
  const extent = hasBoxHandles(selected) && extentOf(selected);
  return { ...pointing, drag: extent && !event.shift && contains(extent, point) ? 'move' : 'marquee' };
}
