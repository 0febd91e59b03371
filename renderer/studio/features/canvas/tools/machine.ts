import type { Session } from '../../../core/project/session.ts';
import { select } from '../../../core/project/studio.ts';
import { boardOf } from '../../board/board.ts';
import { setFraming, snapStep, useCanvas } from '../../board/canvas-state.ts';
import { IDLE, type ToolContext, type ToolEvent, type ToolState } from '../../board/tool.ts';
import { toPage, visibleBox } from '../../board/viewport.ts';
import { drawing, finishDrawing } from './drawing.ts';
import { idle } from './idle.ts';
import { marquee } from './marquee.ts';
import { moving } from './moving.ts';
import { panning } from './panning.ts';
import { pointing } from './pointing.ts';
import { resizing } from './resizing.ts';
import { shaping } from './shaping.ts';

/** Gives a pointer event to the active state. */
export function dispatch(session: Session, event: ToolEvent): void {
  const board = boardOf(session);
  if (!board) return;
  const { tool, zoom, origin, size, frameSelected, hand } = useCanvas.of(session).getState();
  const { selection } = session.state;
  const viewport = { zoom, origin };
  const point = toPage(viewport, event.screen);
  useCanvas.of(session).setState({
    tool: advance(session, tool, event, {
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

function advance(session: Session, state: ToolState, event: ToolEvent, context: ToolContext): ToolState {
  switch (state.name) {
    case 'idle':
      return idle(session, state, event, context);
    case 'pointing':
      return pointing(session, state, event, context);
    case 'moving':
      return moving(session, state, event, context);
    case 'resizing':
      return resizing(session, state, event, context);
    case 'shaping':
      return shaping(session, state, event, context);
    case 'drawing':
      return drawing(session, state, event, context);
    case 'marquee':
      return marquee(session, state, event, context);
    case 'panning':
      return panning(session, state, event, context);
  }
}

export function isGesturing(session: Session): boolean {
  return useCanvas.of(session).getState().tool.name !== 'idle';
}

/** A drawing tool stays in hand, with the points that clicks have set. */
export function cancelGesture(session: Session): void {
  const { tool } = useCanvas.of(session).getState();
  if (tool.name === 'drawing' && tool.pressedAt)
    useCanvas.of(session).setState({ tool: { name: 'drawing', type: tool.type, points: [] } });
  else if (tool.name === 'panning') useCanvas.of(session).setState({ tool: tool.during ?? IDLE });
  else if (tool.name !== 'drawing' && tool.name !== 'idle') useCanvas.of(session).setState({ tool: IDLE });
}

/** What Escape does. */
export function backOut(session: Session): void {
  const { tool } = useCanvas.of(session).getState();
  if (tool.name === 'panning') setFraming(session, tool.from);
  if (tool.name === 'drawing' && !tool.pressedAt) {
    useCanvas.of(session).setState({ tool: tool.points.length > 0 ? finishDrawing(session, tool) : IDLE });
    return;
  }
  if (isGesturing(session)) {
    cancelGesture(session);
    return;
  }
  select(session, []);
  useCanvas.of(session).setState({ frameSelected: false, tool: IDLE });
}

export function selectFrame(session: Session): void {
  select(session, []);
  useCanvas.of(session).setState({ frameSelected: true });
}
