import type { Message } from '#shared/base/message.ts';
import { languageCodeOf } from '#shared/locale/language-code.ts';
import type { Locale } from '#shared/locale/locale.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { WebMIData } from '#shared/webmi/api.ts';
import { AccessibleTree } from './accessibility/accessible-tree.ts';
import { KeyInput } from './key-input.ts';
import { connectPointers } from './pointer-input.ts';
import { PopupLayer } from './popups/popup-layer.ts';
import { download } from './popups/text-files.ts';
import { connectEffects } from './screen-effects.ts';
import { button, element } from './surface/dom.ts';
import { onFontsLoaded } from './surface/fonts.ts';
import type { ImageStore } from './surface/image-store.ts';
import { ScreenCanvas } from './surface/screen-canvas.ts';
import { Tooltip } from './tooltip.ts';
import './player.css';

export interface PlayerOptions {
  readonly runtime: Runtime;
  readonly data: WebMIData;
  readonly images: ImageStore;
  /** How far the screen may be enlarged to fill the holder. */
  readonly maxScale?: number;
}

const MAX_REFUSALS = 3;
const REFUSAL_TIME = 8000;

/** A runtime in a page: its screen, its popups, and what the operator must be told. The studio's preview is this too. */
export class Player {
  readonly #runtime: Runtime;
  readonly #root = element('div', 'player');
  readonly #screen: ScreenCanvas;
  readonly #refusals = element('div', 'player-refusals');
  readonly #ended: HTMLElement;
  readonly #restart: HTMLElement;
  readonly #linkLost = element('span', '');
  readonly #retry: HTMLElement;
  /** What each note says, for when the language changes while it is shown. */
  readonly #messages = new WeakMap<Element, Message>();
  #locale: Locale | undefined;
  readonly #abort = new AbortController();
  readonly #stops: (() => void)[];
  #stopWatchingImages: (() => void) | undefined;

  constructor(holder: HTMLElement, { runtime, data, images, maxScale = Infinity }: PlayerOptions) {
    this.#runtime = runtime;
    this.#screen = new ScreenCanvas(runtime, this.#root, images, maxScale);
    const screen = this.#screen;
    const { signal } = this.#abort;
    const accessibleTree = new AccessibleTree(runtime);
    const tooltip = new Tooltip(runtime, screen, accessibleTree);
    const keys = new KeyInput({ runtime, screen, accessibleTree, tooltip }, signal);
    const popups = new PopupLayer(runtime, screen);
    screen.element.append(accessibleTree.element);
    this.#restart = button('player-key player-key-commit player-restart', '', () => runtime.pages.start());
    this.#ended = element('div', 'player-overlay', this.#restart);
    this.#retry = button('player-banner-retry', '', () => data.retry());
    const banner = element('div', 'player-banner', this.#linkLost, this.#retry);
    banner.role = 'alert';
    const showLink = (): void => {
      banner.hidden = data.linkState !== 'lost';
    };
    this.#root.append(keys.before, screen.element, keys.after, this.#ended, tooltip.element, popups.element);
    this.#root.append(banner, this.#refusals);
    holder.append(this.#root);

    connectPointers({ runtime, screen, accessibleTree, tooltip }, signal);
    this.#stops = [
      ...[accessibleTree, tooltip, popups].map((part) => () => part.dispose()),
      connectEffects(runtime, screen),
      runtime.onStale.add(() => this.#screen.schedule()),
      runtime.onChange.add(() => this.#showState()),
      runtime.onRefusal.add(({ message, urgent, onResolved }) => {
        const note = this.#showRefusal(runtime.locale.sentence(message), urgent);
        this.#messages.set(note, message);
        onResolved?.add(() => note.remove());
      }),
      runtime.onNotice.add((text) => this.#showRefusal(text, false).classList.add('player-notice')),
      runtime.onSave.add(download),
      data.onLinkChange(showLink),
      onFontsLoaded(() => this.#screen.repaintAll()),
    ];
    images.forgetScripts();
    // Scripts are edited in another window.
    window.addEventListener('focus', () => screen.images.forgetScripts(), { signal });
    this.setImages(images);
    showLink();
    this.#showState();
  }

  setImages(images: ImageStore): void {
    this.#stopWatchingImages?.();
    const stopImages = images.onChange(() => this.#screen.repaintAll());
    const stopTexts = images.onTextFile(() => this.#runtime.refreshAll());
    this.#stopWatchingImages = () => {
      stopImages();
      stopTexts();
    };
    this.#runtime.textFiles = images.textFile;
    this.#runtime.refreshAll();
    this.#screen.images = images;
    this.#screen.repaintAll();
  }

  dispose(): void {
    this.#runtime.presses.cancelAll();
    this.#runtime.popups.close();
    for (const stop of [...this.#stops, this.#stopWatchingImages]) stop?.();
    this.#runtime.textFiles = undefined;
    this.#abort.abort();
    this.#screen.dispose();
    this.#root.remove();
  }

  #showState(): void {
    const { topPage, compiled, locale } = this.#runtime;
    this.#ended.hidden = topPage !== undefined || compiled.pages.length === 0;
    if (locale !== this.#locale) this.#showWords(locale);
  }

  #showWords(locale: Locale): void {
    const { t, language } = locale;
    this.#locale = locale;
    // Screen readers choose their voice by it.
    this.#root.lang = languageCodeOf(language) ?? language;
    this.#restart.textContent = t('Start again');
    this.#linkLost.textContent = t('No connection to the server. Values are not current, and nothing is written.');
    this.#retry.textContent = t('Try now');
    for (const note of this.#refusals.children) {
      const message = this.#messages.get(note);
      if (message) note.firstElementChild?.replaceChildren(locale.sentence(message));
      note.lastElementChild?.setAttribute('aria-label', t('Dismiss'));
    }
  }

  /** An urgent one stays until it is dismissed. */
  #showRefusal(message: string, urgent: boolean): HTMLElement {
    const passing = [...this.#refusals.querySelectorAll('.player-refusal:not(.player-refusal-urgent)')];
    for (const old of passing.slice(0, 1 - MAX_REFUSALS)) old.remove();
    for (const same of [...this.#refusals.children]) if (same.firstChild?.textContent === message) same.remove();
    const note = element(
      'div',
      `player-refusal${urgent ? ' player-refusal-urgent' : ''}`,
      element('span', '', message),
    );
    note.role = 'alert';
    note.append(button('player-refusal-close', '×', () => note.remove(), this.#runtime.locale.t('Dismiss')));
    this.#refusals.append(note);
    if (!urgent) setTimeout(() => note.remove(), REFUSAL_TIME);
    return note;
  }
}
