/** Keys that come closer together than this belong to one run of typing. */
const PAUSE_MS = 1000;

let lastKey = -Infinity;
/** The field that holds text which is neither applied nor given up. */
let halfTyped: EventTarget | undefined;

export function followTyping(): void {
  const listen = { capture: true, passive: true };
  window.addEventListener(
    'keydown',
    ({ key, ctrlKey, metaKey, altKey, target }) => {
      const isText = (key.length === 1 || key === 'Backspace') && !ctrlKey && !metaKey && !altKey;
      // Space on a button presses it.
      lastKey = isText && !(key === ' ' && target instanceof HTMLButtonElement) ? performance.now() : -Infinity;
      if (key === 'Enter' || key === 'Escape') halfTyped = undefined;
    },
    listen,
  );
  window.addEventListener('pointerdown', () => (lastKey = -Infinity), listen);
  window.addEventListener('focusout', () => (halfTyped = undefined), listen);
  window.addEventListener(
    'input',
    ({ target }) => {
      // A code editor applies its text as it goes, and a search has nothing to apply.
      const applies = target instanceof Element && target.closest('.properties-panel, .sheet-view, .editor-canvas');
      halfTyped = applies ? target : undefined;
    },
    listen,
  );
}

/** More keys are probably on their way. */
export function isTyping(): boolean {
  return performance.now() - lastKey < PAUSE_MS;
}

/** What nobody has asked for waits while this holds. */
export function areHandsBusy(): boolean {
  return isTyping() || (halfTyped === document.activeElement && document.hasFocus());
}
