/** Between two taps of one entry a finger is in the air, and the second must not land on another screen. */
const PAUSE = 2000;
const LOOK_INTERVAL = 200;

/** Starts watching the operator. The returned function resolves when no finger or key is down, or has just been. */
export function watchInput(): () => Promise<void> {
  const down = new Set<number | string>();
  let last = -Infinity;
  const note = (what: number | string, isDown: boolean): void => {
    if (isDown) down.add(what);
    if (isDown || down.delete(what)) last = performance.now();
  };
  window.addEventListener('pointerdown', ({ pointerId }) => note(pointerId, true), true);
  window.addEventListener('pointerup', ({ pointerId }) => note(pointerId, false), true);
  window.addEventListener('pointercancel', ({ pointerId }) => note(pointerId, false), true);
  // A button that was let go outside the window sends no event.
  window.addEventListener('pointermove', ({ pointerId, buttons }) => buttons === 0 && note(pointerId, false), true);
  window.addEventListener('keydown', () => note('key', true), true);
  window.addEventListener('keyup', () => note('key', false), true);
  window.addEventListener('blur', () => down.clear());
  return async () => {
    while (down.size > 0 || performance.now() - last < PAUSE)
      await new Promise((resolve) => setTimeout(resolve, LOOK_INTERVAL));
  };
}
