import { difference } from '../boxes.ts';
import { setFraming } from '../canvas-state.ts';
import { placeObjects } from '../edits.ts';
import { resizedBox, scaledBox } from './handles.ts';
import { IDLE, type Resizing, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

export function resizing(state: Resizing, event: ToolEvent, { board, point, step, viewport }: ToolContext): ToolState {
  const { start, handle, objects, from } = state;
  const resized = resizedBox(from, handle, difference(point, start), step, event.shift === true);
  const isFrame = objects.length === 0;
  const to = isFrame ? { ...resized, x: 0, y: 0 } : resized;
  const boxes = new Map(objects.map((object) => [object, scaledBox(object.box, from, to)]));
  if (event.type !== 'up') return { ...state, to, boxes };
  if (isFrame) {
    // Fitting the new size would pull the handle from under the pointer.
    setFraming(viewport);
    boxes.set(board.root, { ...board.root.box, width: to.width, height: to.height });
  }
  placeObjects('Resize', boxes);
  return IDLE;
}
