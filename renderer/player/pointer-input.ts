import { middleOf } from '#shared/paint/geometry.ts';
import { menuAt } from '#shared/runtime/stage/hit-test.ts';
import { anchorOf } from '#shared/runtime/stage/paint-shown.ts';
import type { InputParts } from './input-parts.ts';
import { listenerOf } from './surface/dom.ts';

/** No browser gives a pointer this id. */
const SYNTHETIC_POINTER = -2;
/** By `WheelEvent.deltaMode`: pixels, lines, pages. */
const WHEEL_PIXELS = [1, 16, 320];

/** Hands the mouse and fingers to the runtime until `signal` aborts. Whatever could hide a release ends the press. */
export function connectPointers(parts: InputParts, signal: AbortSignal): void {
  const { runtime, screen, tooltip } = parts;
  const { pointers, presses } = runtime;
  const surface = screen.element;
  const on = listenerOf(surface, signal);

  on('pointerdown', (event) => {
    tooltip.hide();
    if (event.button !== 0) return;
    pointers.down(event.pointerId, screen.pointOf(event));
    if (event.isTrusted && event.pointerId >= 0) surface.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const point = screen.pointOf(event);
    // With a second button down, letting go of the first is only a move.
    if ((event.buttons & 1) === 0) pointers.cancel(event.pointerId);
    pointers.move(event.pointerId, point);
    if (event.pointerType !== 'touch' && event.buttons === 0) tooltip.hover(pointers.hovered, event);
  });
  on('pointerup', (event) => pointers.up(event.pointerId, screen.pointOf(event)));
  on('pointercancel', (event) => pointers.cancel(event.pointerId));
  on('lostpointercapture', (event) => pointers.cancel(event.pointerId));
  on('pointerleave', (event) => {
    // A lifted finger leaves too, but the menu symbol that it brought up must stay for the next tap.
    if (event.pointerType === 'touch') return;
    pointers.leave();
    tooltip.hover(undefined, event);
  });
  on('wheel', (event) => {
    const unit = WHEEL_PIXELS[event.deltaMode] ?? 1;
    const [down, across] = event.shiftKey ? [0, event.deltaX || event.deltaY] : [event.deltaY, event.deltaX];
    if (!event.ctrlKey && pointers.wheel(screen.pointOf(event), down * unit, across * unit)) event.preventDefault();
  });
  // A long press must stay a press.
  on('contextmenu', (event) => event.preventDefault());
  // A tap's trailing click would land on a keypad that the tap has just opened. The touched element may be gone by then.
  on('touchstart', ({ target }) =>
    target?.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), { once: true }),
  );
  connectSyntheticClicks(parts, signal);

  const releaseAll = (): void => presses.cancelAll();
  window.addEventListener('blur', releaseAll, { signal });
  document.addEventListener('visibilitychange', releaseAll, { signal });
}

/** A click that no pointer made, as from a screen reader, is a tap on the middle of its element. */
function connectSyntheticClicks({ runtime, screen, accessibleTree }: InputParts, signal: AbortSignal): void {
  const { pointers, keyboard } = runtime;
  const on = listenerOf(screen.element, signal);
  // Some screen readers send the pointer's events as well, and those have made the tap already.
  let followsPointer = false;
  on('pointerup', () => {
    followsPointer = true;
    setTimeout(() => {
      followsPointer = false;
    });
  });
  on('click', ({ target, detail }) => {
    const isHandled = detail > 0 || followsPointer;
    followsPointer = false;
    const clicked = isHandled ? undefined : accessibleTree.targetOf(target);
    if (clicked) runtime.lists.scrolling?.reveal(clicked.object);
    const meant = accessibleTree.targetOf(target);
    if (isHandled || !meant) return;
    const { object, isMenu, box } = meant;
    const point = isMenu ? middleOf(box) : anchorOf(object, box);
    // It must never operate another object that lies over this one, nor move a slider to its middle.
    if (isMenu ? menuAt(runtime.pages.shown, point) !== object : pointers.objectAt(point) !== object) return;
    if (!isMenu && object.input?.drag && object.isOperable) {
      keyboard.focus(object);
      return;
    }
    pointers.down(SYNTHETIC_POINTER, point);
    pointers.up(SYNTHETIC_POINTER, point);
  });
}
