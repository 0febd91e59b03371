import type { Runtime } from '#shared/runtime/runtime.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import type { AccessibleTree } from './accessibility/accessible-tree.ts';
import { element, placeAt } from './surface/dom.ts';
import type { ScreenCanvas } from './surface/screen-canvas.ts';

const HOVER_DELAY = 500;
const CURSOR_HEIGHT = 18;

/** The tooltip of the object under the mouse, or of the one that the keyboard has reached. */
export class Tooltip {
  readonly element = element('div', 'player-tooltip');
  readonly #runtime: Runtime;
  readonly #screen: ScreenCanvas;
  readonly #accessibleTree: AccessibleTree;
  readonly #stops: readonly (() => void)[];
  #hovered: LiveObject | undefined;
  #cursor = new DOMRect();
  /** Whose tooltip is shown, or on its way. */
  #wanted: { readonly object: LiveObject; readonly timer: number } | undefined;

  constructor(runtime: Runtime, screen: ScreenCanvas, accessibleTree: AccessibleTree) {
    this.#runtime = runtime;
    this.#screen = screen;
    this.#accessibleTree = accessibleTree;
    Object.assign(this.element, { role: 'tooltip', id: 'player-tooltip', hidden: true });
    this.#stops = [
      runtime.onChange.add(() => this.hide()),
      runtime.damage.onRefresh.add((object) => {
        if (object === this.#wanted?.object && !object.isVisible) this.hide();
      }),
    ];
  }

  hover(object: LiveObject | undefined, { clientX, clientY }: MouseEvent): void {
    this.#cursor = new DOMRect(clientX, clientY, 0, CURSOR_HEIGHT);
    if (object === this.#hovered) return;
    this.#hovered = object;
    this.#want(object, HOVER_DELAY, () => this.#cursor);
  }

  focus(object: LiveObject | undefined): void {
    this.#want(object, 0, ({ screenBox }) => this.#screen.rectOf(screenBox));
  }

  hide(): void {
    if (!this.#wanted) return;
    clearTimeout(this.#wanted.timer);
    this.#accessibleTree.elementOf(this.#wanted.object)?.removeAttribute('aria-describedby');
    this.#wanted = undefined;
    this.element.hidden = true;
  }

  dispose(): void {
    this.hide();
    for (const stop of this.#stops) stop();
  }

  #want(object: LiveObject | undefined, delay: number, anchorOf: (object: LiveObject) => DOMRect): void {
    this.hide();
    const { tooltip } = object?.node.props ?? {};
    const text = tooltip && object?.values().text(tooltip).trim();
    if (!object || !text) return;
    const timer = window.setTimeout(async () => {
      const content = await contentOf(text);
      if (this.#wanted?.timer !== timer || this.#runtime.popups.current) return;
      this.element.replaceChildren(content);
      this.element.hidden = this.element.textContent.trim() === '';
      placeAt(this.element, anchorOf(object));
      this.#accessibleTree.elementOf(object)?.setAttribute('aria-describedby', this.element.id);
    }, delay);
    this.#wanted = { object, timer };
  }
}

/** Where the sanitiser cannot be loaded, as when the server is gone, markup is shown as the text that it is. */
async function contentOf(text: string): Promise<Node | string> {
  if (!/[<&]/.test(text)) return text;
  const loaded = await import('./formatted-text.ts').catch(() => undefined);
  return loaded?.formattedText(text) ?? text;
}
