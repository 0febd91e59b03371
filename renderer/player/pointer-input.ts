import type { Runtime } from '#shared/runtime/runtime.ts';
import type { ScreenCanvas } from './screen-canvas.ts';

/** Hands the mouse and fingers to the runtime until `signal` aborts. Whatever could hide a release ends the press. */
export function connectPointers(screen: ScreenCanvas, { pointers, presses }: Runtime, signal: AbortSignal): void {
  const canvas = screen.element;
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => canvas.addEventListener(name, listener, { signal });

  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.down(event.pointerId, screen.pointOf(event));
  });
  on('pointermove', (event) => {
    const point = screen.pointOf(event);
    // With a second button down, letting go of the first is only a move.
    if ((event.buttons & 1) === 0) pointers.cancel(event.pointerId);
    pointers.move(event.pointerId, point);
    canvas.style.cursor = pointers.objectAt(point)?.isEnabled ? 'pointer' : '';
  });
  on('pointerup', (event) => pointers.up(event.pointerId, screen.pointOf(event)));
  on('pointercancel', (event) => pointers.cancel(event.pointerId));
  on('lostpointercapture', (event) => pointers.cancel(event.pointerId));
  // A long press must stay a press.
  on('contextmenu', (event) => event.preventDefault());
  // A tap's trailing click would land on a keypad that the tap has just opened.
  on('touchend', (event) => event.cancelable && event.preventDefault());

  const releaseAll = (): void => presses.cancelAll();
  window.addEventListener('blur', releaseAll, { signal });
  window.addEventListener('pagehide', releaseAll, { signal, capture: true });
  document.addEventListener('visibilitychange', releaseAll, { signal });
}
