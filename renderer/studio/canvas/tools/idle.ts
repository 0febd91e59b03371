import { contains } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import { select } from '../../state/studio.ts';
import { extentOf, idOf, objectsIn } from '../board.ts';
import { useCanvas } from '../canvas-state.ts';
import { drawnObjects, hasMark } from '../marks.ts';
import { enterObject } from '../typing.ts';
import { toScreen } from '../viewport.ts';
import { FRAME_HANDLES, HANDLES, type Handle, handleAt } from './handles.ts';
import { isBackdrop, objectAt } from './hit.ts';
import { IDLE, type Idle, type PointerInput, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

export function idle(state: Idle, event: ToolEvent, context: ToolContext): ToolState {
  const handle = handleUnder(event, context);
  const object = objectAt(context);
  switch (event.type) {
    case 'move':
      useCanvas.setState({ hovered: object && !handle && !context.hand ? idOf(object) : undefined });
      return handle === state.handle ? state : { name: 'idle', handle };
    case 'doubleClick':
      if (object && !event.shift && !context.hand) enterObject(object);
      return IDLE;
    case 'up':
      return state;
    case 'down':
      // After the drag that may begin here, the pointer is somewhere else.
      useCanvas.setState({ hovered: undefined });
      if (event.button === 'secondary') {
        // A locked object too, so that its menu can unlock it. A locked background counts as the page.
        const drawn = object ?? objectAt(context, drawnObjects(context.board));
        const meant = drawn && (object || !isBackdrop(context.board, drawn)) ? idOf(drawn) : undefined;
        if (!meant || !context.selection.includes(meant)) select(meant ? [meant] : []);
        useCanvas.setState({ menuAt: context.point });
        return state;
      }
      if (event.button === 'middle' || context.hand)
        return { name: 'panning', held: context.point, from: context.viewport };
      if (handle)
        return { name: 'pointing', start: context.point, drag: handle, clicked: clickedBy(event, context, true) };
      return press(event, context);
  }
}

function handleUnder(
  { screen }: PointerInput,
  { board, selection, frameSelected, viewport }: ToolContext,
): Handle | undefined {
  const objects = objectsIn(board, selection);
  if (objects.some((object) => hasMark(object, 'locked'))) return undefined;
  const box = frameSelected ? board.frame : extentOf(objects);
  return box && handleAt(toScreen(viewport, box), screen, frameSelected ? FRAME_HANDLES : HANDLES);
}

/** What is selected if the press turns out to be a click. */
function clickedBy({ shift }: PointerInput, context: ToolContext, onHandle: boolean): readonly RowId[] {
  const { selection } = context;
  if (onHandle) return selection;
  const object = objectAt(context);
  if (!object) return shift ? selection : [];
  const id = idOf(object);
  if (!shift) return [id];
  return selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id];
}

function press(event: PointerInput, context: ToolContext): ToolState {
  const { board, selection, point } = context;
  const pointing = { name: 'pointing', start: point, clicked: clickedBy(event, context, false) } as const;
  const object = objectAt(context);
  useCanvas.setState({ frameSelected: false });
  if (object && selection.includes(idOf(object))) return { ...pointing, drag: 'move' };
  if (object && !isBackdrop(board, object)) {
    select(pointing.clicked);
    return { ...pointing, drag: 'move' };
  }
  const extent = extentOf(objectsIn(board, selection));
  return { ...pointing, drag: extent && !event.shift && contains(extent, point) ? 'move' : 'marquee' };
}
