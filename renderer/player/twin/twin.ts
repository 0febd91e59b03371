import { type Box, translate } from '#shared/paint/geometry.ts';
import { isImageName } from '#shared/paint/painter.ts';
import type { LiveObject } from '#shared/runtime/live-object.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { element, setAttribute } from '../dom.ts';
import { type Description, describeObject, nameOf } from './describe.ts';
import './twin.css';

/** After an update the twin rests this many milliseconds for each object in it, so its cost does not grow with a page. */
const REST_PER_OBJECT = 1;

/** The elements of one object, and what they were last told. */
interface Double {
  readonly element: HTMLElement;
  readonly text: Text;
  menu?: HTMLElement;
  box?: Box;
  attributes: Description['attributes'];
}

/** What an element of the twin stands for. */
export interface Target {
  readonly object: LiveObject;
  /** It is the object's menu symbol. */
  readonly isMenu: boolean;
  /** On the screen. */
  readonly box: Box;
}

/** Unseen elements over the canvas, one for each object: what screen readers and Playwright find in place of pixels. */
export class Twin {
  readonly element = element('div', 'player-twin');
  readonly #runtime: Runtime;
  readonly #doubles = new Map<LiveObject, Double>();
  readonly #objects = new WeakMap<EventTarget, LiveObject>();
  readonly #stale = new Set<LiveObject>();
  readonly #stops: readonly (() => void)[];
  #roots: readonly LiveObject[] = [];
  #listOwner: LiveObject | undefined;
  #restsUntil = 0;
  #timer: number | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#stops = [
      runtime.damage.onRefresh.add((object) => this.#refreshed(object)),
      runtime.onChange.add(() => this.#followRuntime()),
    ];
    this.#followRuntime();
  }

  /** Nothing for an object whose page is not shown. */
  elementOf(object: LiveObject): HTMLElement | undefined {
    if (this.#stale.has(object) && !this.#doubles.get(object)?.box) this.#update();
    return this.#doubles.get(object)?.element;
  }

  targetOf(target: EventTarget | null): Target | undefined {
    const object = target ? this.#objects.get(target) : undefined;
    if (!object) return undefined;
    const symbol = target === this.#doubles.get(object)?.menu ? object.menu : undefined;
    return {
      object,
      isMenu: symbol !== undefined,
      box: symbol ? translate(symbol, object.screenBox) : object.screenBox,
    };
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    clearTimeout(this.#timer);
  }

  #refreshed(object: LiveObject): void {
    // What the operator is working with does not wait.
    if (object.focused && this.#doubles.get(object)?.box) this.#show(object);
    else if (this.#doubles.has(object)) this.#markStale(object);
  }

  #markStale(object: LiveObject): void {
    this.#stale.add(object);
    this.#timer ??= window.setTimeout(() => this.#update(), this.#restsUntil - performance.now());
  }

  #followRuntime(): void {
    const { pages, popups } = this.#runtime;
    const owners = [this.#listOwner, popups.current?.kind === 'choice' ? popups.current.object : undefined];
    this.#listOwner = owners[1];
    for (const owner of owners) if (owner) this.#show(owner);

    const roots = pages.shown.map(({ root }) => root);
    if (roots.length === this.#roots.length && roots.every((root, index) => root === this.#roots[index])) return;
    this.#keepFocusFrom(this.element);
    for (const closed of this.#roots.filter((root) => !roots.includes(root)))
      for (const object of closed.all()) this.#doubles.delete(object);
    this.#roots = roots;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#restsUntil = 0;
    this.element.replaceChildren(...roots.map((root) => this.#doubles.get(root)?.element ?? this.#create(root)));
  }

  /** It stays hidden until it has been described. */
  #create(object: LiveObject): HTMLElement {
    const text = new Text();
    const made = element('div', 'player-object', text);
    made.hidden = true;
    if (object.parent) made.dataset.object = object.node.address;
    else made.dataset.page = object.node.address;
    if (object.input) made.tabIndex = -1;
    if (object.input && !object.node.type.paintsInactive) made.classList.add('player-object-ringed');
    for (const child of object.children) made.append(this.#create(child));
    this.#doubles.set(object, { element: made, text, attributes: {} });
    this.#objects.set(made, object);
    this.#markStale(object);
    return made;
  }

  #update(): void {
    this.#runtime.damage.refresh();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#restsUntil = performance.now() + this.#stale.size * REST_PER_OBJECT;
    const stale = [...this.#stale];
    this.#stale.clear();
    for (const object of stale) this.#show(object);
  }

  #show(object: LiveObject): void {
    const double = this.#doubles.get(object);
    if (!double) return;
    const { element: shown } = double;
    if (!object.visible) this.#keepFocusFrom(shown);
    if (shown.hidden === object.visible) shown.hidden = !object.visible;
    if (double.box !== object.box) place(shown, object.box);
    double.box = object.box;
    this.#showMenu(object, double);

    const { text, attributes } = object.parent ? describeObject(object, this.#runtime.compiled) : describePage(object);
    if (double.text.data !== text) double.text.data = text;
    for (const name in double.attributes) if (!(name in attributes)) shown.removeAttribute(name);
    for (const name in attributes)
      if (attributes[name] !== double.attributes[name]) setAttribute(shown, name, attributes[name]);
    double.attributes = attributes;
    if (attributes.role === 'combobox') setAttribute(shown, 'aria-expanded', String(object === this.#listOwner));
  }

  /** Beside the object, since a control's children mean nothing to a screen reader. */
  #showMenu(object: LiveObject, double: Double): void {
    const symbol = object.visible ? object.menu : undefined;
    if (symbol && !double.menu) {
      double.menu = element('div', 'player-object player-object-menu');
      // Its name leaves out the object's, so that a search for that finds one element.
      Object.assign(double.menu, { role: 'button', ariaLabel: 'Details', ariaHasPopup: 'dialog' });
      double.menu.dataset.menu = object.node.address;
      double.element.after(double.menu);
      this.#objects.set(double.menu, object);
    }
    if (!double.menu) return;
    double.menu.hidden = !symbol;
    setAttribute(double.menu, 'aria-description', nameOf(object, this.#runtime.compiled));
    if (symbol) place(double.menu, translate(symbol, object.box));
  }

  /** An element that goes would drop the focus out of the player, where keys mean other things. */
  #keepFocusFrom(going: HTMLElement): void {
    if (going.contains(document.activeElement)) this.element.parentElement?.focus({ preventScroll: true });
  }
}

function describePage({ node, look: { text = '' } }: LiveObject): Description {
  return { text: isImageName(text) ? '' : text, attributes: { role: 'region', 'aria-label': `Page ${node.address}` } };
}

function place({ style }: HTMLElement, { x, y, width, height }: Box): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
