import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import type { InputParts } from './input-parts.ts';
import { element, listenerOf } from './surface/dom.ts';

/** Hands keys to the runtime, and keeps its focus and the browser's together, until `signal` aborts. */
export class KeyInput {
  /** The browser's Tab stops at these two, on either side of the screen. Between them the runtime's order holds. */
  readonly before = element('span', 'player-tab-stop');
  readonly after = element('span', 'player-tab-stop');
  readonly #parts: InputParts;
  /** The browser's focus is being moved from here, so its events are no news. */
  #isMoving = false;

  constructor(parts: InputParts, signal: AbortSignal) {
    this.#parts = parts;
    const { runtime, screen, accessibleTree, tooltip } = parts;
    const { keyboard, popups } = runtime;
    const surface = screen.element;
    const on = listenerOf(surface, signal);
    surface.tabIndex = -1;

    for (const stop of [this.before, this.after]) {
      stop.tabIndex = 0;
      listenerOf(stop, signal)('focus', () => {
        if (this.#isMoving) return;
        this.#noteKeyboard(true);
        this.#moveTo(surface);
        keyboard.focus(undefined);
        keyboard.tab(stop === this.after);
      });
    }
    on('keydown', (event) => this.#keyDown(event));
    on('keyup', (event) => keyboard.up(event.key));
    // The runtime's hit test decides where a press puts the focus.
    on('mousedown', (event) => event.preventDefault());
    const takeFocus = (): void => {
      this.#noteKeyboard(false);
      if (!this.#hasFocus) this.#moveTo(surface);
    };
    surface.addEventListener('pointerdown', takeFocus, { signal, capture: true });
    on('focusin', ({ target }) => {
      // A focus that only returns from a finger's keypad must not scroll a list.
      if (!this.#isMoving) keyboard.focus(accessibleTree.targetOf(target)?.object, !('pointing' in surface.dataset));
    });
    on('focusout', ({ target, relatedTarget }) => {
      const staysInside = relatedTarget instanceof Node && surface.contains(relatedTarget);
      // When the whole window loses the focus, the element keeps it for its return.
      if (this.#isMoving || staysInside || document.activeElement === target) return;
      keyboard.focus(undefined);
    });

    const stops = [
      keyboard.onFocus.add((object) => this.#follow(object)),
      runtime.onChange.add(() => {
        for (const stop of [this.before, this.after]) stop.hidden = popups.current !== undefined;
        if (popups.current) tooltip.hide();
      }),
    ];
    signal.addEventListener('abort', () => {
      for (const stop of stops) stop();
      keyboard.focus(undefined);
    });
  }

  get #hasFocus(): boolean {
    return this.#parts.screen.element.contains(document.activeElement);
  }

  #keyDown(event: KeyboardEvent): void {
    const { runtime, tooltip } = this.#parts;
    const { keyboard, levels } = runtime;
    const { key, shiftKey } = event;
    levels.noteInput();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    this.#noteKeyboard(true);
    tooltip.hide();
    if (key !== 'Tab') {
      if (keyboard.down(key === 'F10' && shiftKey ? 'ContextMenu' : key, event.repeat)) event.preventDefault();
    } else if (keyboard.tab(shiftKey)) {
      event.preventDefault();
    } else {
      // The browser goes on from there, out of the player.
      this.#moveTo(shiftKey ? this.before : this.after);
    }
  }

  #follow(object: LiveObject | undefined): void {
    const { screen, accessibleTree, tooltip } = this.#parts;
    const target = object ? accessibleTree.elementOf(object) : this.#hasFocus ? screen.element : undefined;
    if (target) this.#moveTo(target);
    tooltip.focus('pointing' in screen.element.dataset ? undefined : object);
  }

  #moveTo(target: HTMLElement): void {
    this.#isMoving = true;
    target.focus({ preventScroll: true });
    this.#isMoving = false;
  }

  /** The ring and the tooltip go with the keyboard's focus, not a finger's. */
  #noteKeyboard(isUsed: boolean): void {
    this.#parts.screen.element.toggleAttribute('data-pointing', !isUsed);
  }
}
