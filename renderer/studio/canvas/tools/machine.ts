import { select, useStudio } from '../../state/studio.ts';
import { boardOf } from '../board.ts';
import { setFraming, snapStep, useCanvas } from '../canvas-state.ts';
import { toPage, visibleBox } from '../viewport.ts';
import { idle } from './idle.ts';
import { marquee } from './marquee.ts';
import { moving } from './moving.ts';
import { panning } from './panning.ts';
import { pointing } from './pointing.ts';
import { resizing } from './resizing.ts';
import { IDLE, type ToolContext, type ToolEvent, type ToolState } from './tool.ts';

/** Gives a pointer event to the active state. */
export function dispatch(event: ToolEvent): void {
  const board = boardOf();
  if (!board) return;
  const { tool, zoom, origin, size, frameSelected, hand } = useCanvas.getState();
  const { selection } = useStudio.getState();
  const viewport = { zoom, origin };
  const point = toPage(viewport, event.screen);
  useCanvas.setState({
    tool: advance(tool, event, {
      board,
      selection,
      frameSelected,
      hand,
      viewport,
      view: visibleBox(viewport, size),
      point,
      step: snapStep(event.mod),
    }),
    pointer: { x: Math.floor(point.x), y: Math.floor(point.y) },
  });
}

function advance(state: ToolState, event: ToolEvent, context: ToolContext): ToolState {
  switch (state.name) {
    case 'idle':
      return idle(state, event, context);
    case 'pointing':
      return pointing(state, event, context);
    case 'moving':
      return moving(state, event, context);
    case 'resizing':
      return resizing(state, event, context);
    case 'marquee':
      return marquee(state, event, context);
    case 'panning':
      return panning(state, event, context);
  }
}

export function isGesturing(): boolean {
  return useCanvas.getState().tool.name !== 'idle';
}

export function cancelGesture(): void {
  if (isGesturing()) useCanvas.setState({ tool: IDLE });
}

/** What Escape does. */
export function backOut(): void {
  const { tool } = useCanvas.getState();
  if (tool.name === 'panning') setFraming(tool.from);
  if (isGesturing()) {
    cancelGesture();
    return;
  }
  select([]);
  useCanvas.setState({ frameSelected: false, tool: IDLE });
}

export function selectFrame(): void {
  select([]);
  useCanvas.setState({ frameSelected: true });
}
