import * as refusals from '#shared/base/refusals.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { Popup } from '#shared/runtime/stage/popup.ts';
import { element, listenerOf, placeAt } from '../surface/dom.ts';
import type { ScreenCanvas } from '../surface/screen-canvas.ts';
import { createPasswordChange } from './change-password.ts';
import { createChoiceList } from './choice-list.ts';
import { createKeypad } from './keypad.ts';
import { createLogin } from './login.ts';
import { createObjectDialog } from './object-dialogs.ts';
import { createObjectMenu } from './object-menu.ts';
import type { PopupView } from './popup-view.ts';
import './popups.css';

const TAB_STOPS = ':is(input, button):not([tabindex="-1"], [hidden], :disabled)';

/** Shows the runtime's popup over the screen. It has the focus while it is open, and then gives it back. */
export class PopupLayer {
  readonly element = element('div', 'player-overlay');
  readonly #runtime: Runtime;
  readonly #screen: ScreenCanvas;
  readonly #abort = new AbortController();
  readonly #observer = new ResizeObserver(() => this.#place());
  readonly #stops: readonly (() => void)[];
  #open: { readonly popup: Popup; readonly view: PopupView; readonly opener: Element | null } | undefined;

  constructor(runtime: Runtime, screen: ScreenCanvas) {
    this.#runtime = runtime;
    this.#screen = screen;
    this.element.hidden = true;
    this.#observer.observe(this.element);
    const on = listenerOf(this.element, this.#abort.signal);
    for (const name of ['pointerdown', 'keydown', 'input', 'wheel'] as const)
      on(name, () => runtime.levels.noteInput());
    on('pointerdown', ({ target }) => {
      if (target === this.element && this.#open?.view.isAnchored) runtime.popups.close();
    });
    // A field keeps the focus, and with it the caret, while keys are tapped.
    on('mousedown', (event) => {
      if (event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      if (!this.element.contains(document.activeElement)) this.#open?.view.focus();
    });
    on('contextmenu', (event) => event.target instanceof HTMLInputElement || event.preventDefault());
    on('keydown', (event) => this.#keyDown(event));
    this.#stops = [
      runtime.onChange.add(() => this.#follow()),
      runtime.data.onLinkChange((state) => {
        const { lostLogin } = runtime.data;
        if (state !== 'connected' || lostLogin === undefined) return;
        // No dialog, which could cover a stop button.
        const message = refusals.loginLost({ user: lostLogin });
        runtime.onRefusal.emit({ message, urgent: true });
      }),
      runtime.damage.onRefresh.add((object) => {
        if (object === this.#open?.popup.object) this.#open.view.refresh?.();
      }),
    ];
    this.#follow();
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#abort.abort();
    this.#observer.disconnect();
    this.#open?.view.dispose?.();
  }

  #follow(): void {
    const popup = this.#runtime.popups.current;
    if (popup === this.#open?.popup) return;
    this.#close();
    if (!popup) return;
    const view = this.#viewOf(popup);
    this.#open = { popup, view, opener: document.activeElement };
    this.element.classList.toggle('player-overlay-clear', view.isAnchored);
    this.element.append(view.element);
    this.element.hidden = false;
    this.#observer.observe(view.element);
    this.#place();
    view.focus();
  }

  #close(): void {
    if (!this.#open) return;
    const { view, opener } = this.#open;
    this.#open = undefined;
    // Not when the focus has gone elsewhere meanwhile, as to a field of the studio.
    if (this.element.contains(document.activeElement)) {
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
      if (document.activeElement !== opener) this.#screen.element.focus({ preventScroll: true });
    }
    this.#observer.unobserve(view.element);
    view.element.remove();
    this.element.hidden = true;
    view.dispose?.();
  }

  #viewOf(popup: Popup): PopupView {
    switch (popup.kind) {
      case 'entry':
        return createKeypad(popup.entry, this.#runtime);
      case 'choice':
        return createChoiceList(popup, this.#screen.rectOf(popup.object.screenBox).width);
      case 'question':
      case 'notice':
      case 'text':
      case 'file':
        return createObjectDialog(popup, () => this.#runtime.popups.close());
      case 'menu':
        return createObjectMenu(popup.object, this.#runtime);
      case 'login':
        return createLogin(this.#runtime, popup.username);
      case 'changePassword':
        return createPasswordChange(this.#runtime, popup.expiredFor);
    }
  }

  #place(): void {
    const { view, popup } = this.#open ?? {};
    if (view?.isAnchored && popup?.object) placeAt(view.element, this.#screen.rectOf(popup.object.screenBox));
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' && event.key !== 'Tab') return;
    event.preventDefault();
    const stops = [...this.element.querySelectorAll<HTMLElement>(TAB_STOPS)];
    if (event.shiftKey) stops.reverse();
    const next = stops[(stops.findIndex((stop) => stop.matches(':focus')) + 1) % stops.length];
    if (event.key === 'Tab' && next) next.focus();
    else this.#runtime.popups.close();
  }
}
