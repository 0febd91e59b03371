import { parseText } from '#shared/project/text-form/parse.ts';
import { useMessages } from '../../../core/host/messages.ts';
import { useSettings } from '../../../core/host/settings.ts';
import { session, showProject } from '../../../core/project/testing/session.ts';
import { boardOf, selectedObjects } from '../../board/board.ts';
import { followStudio, resizeCanvas, setFraming, useCanvas } from '../../board/canvas-state.ts';
import { dispatch } from '../tools/machine.ts';

/** Opens a 400 x 300 page with these rows, on a grid of 10, where screen and page pixels are the same. */
export function openPage(...rows: string[]) {
  showProject(parseText(['[Project]', '#Page=start X=0 Y=0 DX=400 DY=300', ...rows].join('\n'), 'test.pw'), {
    name: 'test',
  });
  followStudio(session);
  useSettings.setState({ snapToGrid: true, gridSize: 10 });
  useMessages.setState({ toasts: [] });
  useCanvas.of(session).setState({ hand: false });
  resizeCanvas(session, { width: 1000, height: 800 });
  setFraming(session, { zoom: 1, origin: { x: 0, y: 0 } });
}

export const down = (x: number, y: number, more = {}) =>
  dispatch(session, { type: 'down', button: 'primary', screen: { x, y }, ...more });
export const move = (x: number, y: number, more = {}) => dispatch(session, { type: 'move', screen: { x, y }, ...more });
export const up = (x: number, y: number, more = {}) => dispatch(session, { type: 'up', screen: { x, y }, ...more });

export function click(x: number, y: number, more = {}) {
  down(x, y, more);
  up(x, y, more);
}

export function drag([x0, y0]: [number, number], [x1, y1]: [number, number], more = {}) {
  down(x0, y0, more);
  move((x0 + x1) / 2, (y0 + y1) / 2, more);
  move(x1, y1, more);
  up(x1, y1, more);
}

export const selected = () => selectedObjects(session).map(({ node }) => node.address);
export const undoSteps = () => session.state.history.done.map(({ label }) => label);
export const toolName = () => useCanvas.of(session).getState().tool.name;
export const boxes = () =>
  Object.fromEntries(
    boardOf(session)?.objects.map(({ node, box }) => [node.address, [box.x, box.y, box.width, box.height]]) ?? [],
  );
