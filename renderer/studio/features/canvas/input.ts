import type { Point } from '#shared/paint/geometry.ts';
import { clamp } from '#shared/text/numbers.ts';
import type { Session } from '../../core/project/session.ts';
import { setFraming, useCanvas } from '../board/canvas-state.ts';
import type { PointerInput } from '../board/tool.ts';
import { panned, zoomedAbout } from '../board/viewport.ts';
import { isFocusTaken } from './clipboard.ts';
import { pressKey } from './keys.ts';
import { cancelGesture, dispatch, isGesturing } from './tools/machine.ts';

const BUTTONS = ['primary', 'middle', 'secondary'] as const;
const WHEEL_LINE = 16;
/** A pinch sends many small steps and a wheel few large ones; this evens them out. */
const LARGEST_ZOOM_STEP = 24;

/** Turns the browser's pointer, wheel and key events on the canvas into tool events. */
export function listenToInput(session: Session, element: HTMLElement, signal: AbortSignal): void {
  let screen: Point | undefined;
  const inputOf = (event: MouseEvent): PointerInput => {
    const { left, top } = element.getBoundingClientRect();
    screen = { x: event.clientX - left, y: event.clientY - top };
    return { screen, ...modifiersOf(event) };
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    const button = BUTTONS[event.button];
    if (!button || !event.isPrimary || (event.target as Element).closest('button')) return;
    // First, so that a field that is being typed in applies its text to what is still selected.
    element.focus({ preventScroll: true });
    getSelection()?.removeAllRanges();
    if (button !== 'secondary') element.setPointerCapture(event.pointerId);
    // The middle button would scroll.
    if (button === 'middle') event.preventDefault();
    dispatch(session, { type: 'down', button, ...inputOf(event) });
  });
  on('pointermove', (event) => event.isPrimary && dispatch(session, { type: 'move', ...inputOf(event) }));
  on('pointerup', (event) => event.isPrimary && dispatch(session, { type: 'up', ...inputOf(event) }));
  // On Linux, releasing the middle button would paste.
  on('pointerup', (event) => BUTTONS[event.button] === 'middle' && event.preventDefault());
  on('dblclick', (event) => dispatch(session, { type: 'doubleClick', ...inputOf(event) }));
  on('pointercancel', () => cancelGesture(session));
  on('lostpointercapture', () => cancelGesture(session));
  on('contextmenu', () => cancelGesture(session));
  on('pointerleave', () => {
    screen = undefined;
    useCanvas.of(session).setState({ pointer: undefined, hovered: undefined });
  });
  on('wheel', (event) => {
    event.preventDefault();
    const input = inputOf(event);
    turnWheel(session, event, input);
    dispatch(session, { type: 'move', ...input });
  });
  on('keydown', (event) => {
    // A menu that a key opens has no point to paste at.
    useCanvas.of(session).setState({ menuAt: undefined });
    if (event.target === element && pressKey(session, event)) event.preventDefault();
  });

  const onAnyKey = (event: KeyboardEvent): void => {
    const isDown = event.type === 'keydown';
    if (event.code === 'Space') {
      const hand = isDown && (document.activeElement === element || (screen !== undefined && !isFocusTaken()));
      if (hand) {
        event.preventDefault();
        element.focus({ preventScroll: true });
      }
      useCanvas.of(session).setState({ hand });
    }
    // Alt alone would move the focus to the window's menu.
    if (event.key === 'Alt' && isGesturing(session)) event.preventDefault();
    // Shift, Ctrl and Alt take effect without waiting for the pointer to move.
    if (screen && isGesturing(session)) dispatch(session, { type: 'move', screen, ...modifiersOf(event) });
  };
  window.addEventListener('keydown', onAnyKey, { signal, capture: true });
  window.addEventListener('keyup', onAnyKey, { signal, capture: true });
  const letGo = (): void => {
    cancelGesture(session);
    useCanvas.of(session).setState({ hand: false, pointer: undefined });
  };
  window.addEventListener('blur', letGo, { signal });
  signal.addEventListener('abort', letGo);
}

function modifiersOf(event: MouseEvent | KeyboardEvent): Omit<PointerInput, 'screen'> {
  return { shift: event.shiftKey, mod: event.ctrlKey || event.metaKey, alt: event.altKey };
}

function turnWheel(session: Session, event: WheelEvent, { screen, shift, mod }: PointerInput): void {
  const viewport = useCanvas.of(session).getState();
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
  const [x, y] = [-event.deltaX * unit, -event.deltaY * unit];
  if (mod) {
    const factor = Math.exp(clamp(y, -LARGEST_ZOOM_STEP, LARGEST_ZOOM_STEP) / 100);
    setFraming(session, zoomedAbout(viewport, screen, viewport.zoom * factor));
  } else {
    setFraming(session, panned(viewport, shift && x === 0 ? { x: y, y: 0 } : { x, y }));
  }
}
