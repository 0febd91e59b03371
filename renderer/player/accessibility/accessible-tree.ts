import { sameItems } from '#shared/base/same-items.ts';
import type { Locale } from '#shared/locale/locale.ts';
import { type Box, translate } from '#shared/paint/geometry.ts';
import type { Outline } from '#shared/paint/outline.ts';
import { isImageName } from '#shared/paint/painter.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { element, setAttribute } from '../surface/dom.ts';
import { type Description, describeObject, nameOf } from './describe.ts';
import { appendInRuns } from './runs.ts';
import './accessible-tree.css';

// After an update the accessible tree rests, so that its share of the time does not grow with a page. In milliseconds.
const REST_PER_UPDATED_OBJECT = 1;
/** The browser walks all the elements, however few have changed. */
const REST_PER_OBJECT = 0.05;
/** A new page reaches the screen first, with its values. Built before they come, it would hold them up and be told twice. */
const FIRST_VALUES_WAIT_PER_OBJECT = 0.2;
const LONGEST_BUILD_PAUSE = 25;
const OBJECTS_PER_UPDATE = 1000;
/** An update of so many would delay values that arrive meanwhile. It waits a while for the lull after the next ones. */
const LARGE_UPDATE = 100;
const LULL_WAIT = 150;

/** The elements of one object, and what they were last told. */
interface Item {
  readonly element: HTMLElement;
  readonly text: Text;
  said: string;
  isHidden: boolean;
  isDoubtful: boolean;
  menu: HTMLElement | undefined;
  box: Box | undefined;
  outline: Outline | undefined;
  attributes: Description['attributes'];
}

/** What an element of the accessible tree stands for. */
export interface Target {
  readonly object: LiveObject;
  /** It is the object's menu symbol. */
  readonly isMenu: boolean;
  /** On the screen. */
  readonly box: Box;
}

/** Unseen elements over the canvas, one for each object: what screen readers and Playwright find in place of pixels. */
export class AccessibleTree {
  readonly element = element('div', 'player-accessible');
  readonly #runtime: Runtime;
  readonly #items = new Map<LiveObject, Item>();
  readonly #objects = new WeakMap<EventTarget, LiveObject>();
  readonly #stale = new Set<LiveObject>();
  /** Their values have become good, or stopped being so. That is rare, and does not wait behind the others. */
  readonly #urgent = new Set<LiveObject>();
  /** Those far from the view of a scroll list. They are hidden, so the browser does not walk them. */
  readonly #far = new Set<LiveObject>();
  readonly #stops: readonly (() => void)[];
  #roots: readonly LiveObject[] = [];
  /** Pages that have no elements yet. */
  #unbuilt: readonly LiveObject[] = [];
  #buildTimer: number | undefined;
  #listOwner: LiveObject | undefined;
  #restsUntil = 0;
  #awaitsLull = false;
  #urgentTimer: number | undefined;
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
    if (this.#unbuilt.includes(object.root)) this.#build();
    // A row that was far away a moment ago is still hidden, and could not take the focus.
    if (this.#far.has(object)) {
      this.#runtime.damage.refresh();
      for (let holder: LiveObject | undefined = object; holder; holder = holder.parent) this.#show(holder);
    }
    return this.#items.get(object)?.element;
  }

  targetOf(target: EventTarget | null): Target | undefined {
    const object = target ? this.#objects.get(target) : undefined;
    if (!object) return undefined;
    const symbol = target === this.#items.get(object)?.menu ? object.menu : undefined;
    return {
      object,
      isMenu: symbol !== undefined,
      box: symbol ? translate(symbol, object.screenBox) : object.screenBox,
    };
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    clearTimeout(this.#timer);
    clearTimeout(this.#urgentTimer);
    clearTimeout(this.#buildTimer);
  }

  #refreshed(object: LiveObject): void {
    const item = this.#items.get(object);
    if (!item) {
      if (this.#unbuilt.includes(object)) this.#buildSoon();
      return;
    }
    // What the operator is working with does not wait.
    if (object.focused) this.#show(object);
    else if (item.isDoubtful === object.isDoubtful) {
      this.#stale.add(object);
      // The object itself still counts as waiting.
      if (this.#awaitsLull && this.#runtime.damage.waiting <= 1) this.#updateIn(0);
      else this.#schedule();
    } else {
      this.#urgent.add(object);
      this.#urgentTimer ??= window.setTimeout(() => this.#updateUrgent(), this.#walkingRest);
    }
  }

  get #walkingRest(): number {
    return (this.#items.size - this.#far.size) * REST_PER_OBJECT;
  }

  #schedule(): void {
    if (this.#timer !== undefined) return;
    const rest = this.#restsUntil - performance.now();
    this.#timer = window.setTimeout(() => {
      if (rest <= 0 || this.#stale.size < LARGE_UPDATE) return this.#update();
      this.#updateIn(LULL_WAIT);
      this.#awaitsLull = true;
    }, rest);
  }

  #updateIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#awaitsLull = false;
    this.#timer = window.setTimeout(() => this.#update(), milliseconds);
  }

  #followRuntime(): void {
    const { pages, popups } = this.#runtime;
    const owners = [this.#listOwner, popups.current?.kind === 'choice' ? popups.current.object : undefined];
    this.#listOwner = owners[1];
    for (const owner of owners) if (owner) this.#show(owner);

    const roots = pages.shown.map(({ root }) => root);
    if (sameItems(roots, this.#roots)) return;
    this.#keepFocusFrom(this.element);
    for (const closed of this.#roots.filter((root) => !roots.includes(root) && this.#items.has(root))) {
      for (const object of closed.all()) {
        this.#items.delete(object);
        this.#far.delete(object);
        this.#stale.delete(object);
        this.#urgent.delete(object);
      }
    }
    this.#roots = roots;
    this.#unbuilt = roots.filter((root) => !this.#items.has(root));
    clearTimeout(this.#buildTimer);
    this.#buildTimer = undefined;
    this.element.replaceChildren(...roots.flatMap((root) => this.#items.get(root)?.element ?? []));
    // One that has not been painted yet is built once it has.
    if (this.#unbuilt.some((root) => root.visible)) this.#buildSoon();
  }

  #buildSoon(): void {
    if (this.#buildTimer !== undefined) return;
    const objects = this.#unbuilt.flatMap((root) => root.all()).filter(({ isNear }) => isNear);
    const deadline = performance.now() + objects.length * FIRST_VALUES_WAIT_PER_OBJECT;
    const pause = Math.min(objects.length * REST_PER_OBJECT, LONGEST_BUILD_PAUSE);
    const look = (): void => {
      const isPainted = this.#runtime.damage.waiting === 0 && objects.every(({ isAnswered }) => isAnswered);
      if (isPainted || performance.now() >= deadline) this.#build();
      else this.#buildTimer = window.setTimeout(look, pause);
    };
    this.#buildTimer = window.setTimeout(look, pause);
  }

  #build(): void {
    clearTimeout(this.#buildTimer);
    this.#buildTimer = undefined;
    const unbuilt = this.#unbuilt;
    this.#unbuilt = [];
    this.#runtime.damage.refresh();
    // Elements that are there stay where they are, since moving one would take its focus.
    for (const [index, root] of this.#roots.entries()) {
      if (!unbuilt.includes(root)) continue;
      const made = this.#create(root);
      for (const object of root.all()) this.#show(object);
      this.element.insertBefore(made, this.element.children[index] ?? null);
    }
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#awaitsLull = false;
    this.#restsUntil = 0;
    if (this.#stale.size > 0) this.#schedule();
  }

  #create(object: LiveObject): HTMLElement {
    const text = new Text();
    const made = element('div', object.children.length > 0 ? 'player-object' : 'player-object player-leaf', text);
    made.setAttribute(object.parent ? 'data-object' : 'data-page', object.node.address);
    if (object.input) made.tabIndex = -1;
    if (object.input && !object.node.type.paintsInactive) made.classList.add('player-object-ringed');
    appendInRuns(made, object.children, (child) => this.#create(child));
    this.#items.set(object, {
      element: made,
      text,
      said: '',
      isHidden: false,
      isDoubtful: false,
      menu: undefined,
      box: undefined,
      outline: undefined,
      attributes: {},
    });
    this.#objects.set(made, object);
    return made;
  }

  #updateUrgent(): void {
    this.#urgentTimer = undefined;
    for (const object of this.#urgent) {
      this.#stale.delete(object);
      this.#show(object);
    }
    this.#urgent.clear();
  }

  #update(): void {
    let updated = 0;
    for (const object of this.#stale) {
      this.#stale.delete(object);
      this.#show(object);
      if (++updated === OBJECTS_PER_UPDATE) break;
    }
    this.#timer = undefined;
    this.#awaitsLull = false;
    this.#restsUntil = performance.now() + Math.max(updated * REST_PER_UPDATED_OBJECT, this.#walkingRest);
    if (this.#stale.size > 0) this.#schedule();
  }

  #show(object: LiveObject): void {
    const item = this.#items.get(object);
    if (!item) return;
    const { element: shown } = item;
    const isShown = object.visible && object.isNear;
    if (!isShown) this.#keepFocusFrom(shown);
    if (item.isHidden === isShown) shown.hidden = !isShown;
    item.isHidden = !isShown;
    item.isDoubtful = object.isDoubtful;
    this.#far[object.isNear ? 'delete' : 'add'](object);
    if (!object.isNear) {
      if (item.menu) item.menu.hidden = true;
      return;
    }
    const outline = object.children.length > 0 ? undefined : object.look.outline;
    if (item.box !== object.box || item.outline !== outline) place(shown, object.box, outline);
    item.box = object.box;
    item.outline = outline;
    this.#showMenu(object, item);

    const { compiled, locale } = this.#runtime;
    const { text, attributes } = object.parent
      ? describeObject(object, compiled, locale)
      : describePage(object, locale);
    if (item.said !== text) item.text.data = text;
    item.said = text;
    for (const name in item.attributes) if (!(name in attributes)) shown.removeAttribute(name);
    for (const name in attributes)
      if (attributes[name] !== item.attributes[name]) setAttribute(shown, name, attributes[name]);
    item.attributes = attributes;
    if (attributes.role === 'combobox') setAttribute(shown, 'aria-expanded', String(object === this.#listOwner));
  }

  /** Beside the object, since a control's children mean nothing to a screen reader. */
  #showMenu(object: LiveObject, item: Item): void {
    const symbol = object.visible ? object.menu : undefined;
    if (symbol && !item.menu) {
      item.menu = element('div', 'player-object player-object-menu');
      // Its name leaves out the object's, so that a search for that finds one element.
      Object.assign(item.menu, { role: 'button', ariaHasPopup: 'dialog' });
      item.menu.dataset.menu = object.node.address;
      item.element.after(item.menu);
      this.#objects.set(item.menu, object);
    }
    if (!item.menu) return;
    item.menu.hidden = !symbol;
    setAttribute(item.menu, 'aria-label', this.#runtime.locale.t('Details'));
    setAttribute(item.menu, 'aria-description', nameOf(object));
    if (symbol) place(item.menu, translate(symbol, object.box));
  }

  /** An element that goes would drop the focus out of the player, where keys mean other things. */
  #keepFocusFrom(going: HTMLElement): void {
    if (going.contains(document.activeElement)) this.element.parentElement?.focus({ preventScroll: true });
  }
}

function describePage({ node, look: { text = '' } }: LiveObject, { t }: Locale): Description {
  return {
    text: isImageName(text) ? '' : text,
    attributes: { role: 'region', 'aria-label': t('Page {{name}}', { name: node.address }) },
  };
}

/** A line's element is the part of it where its marks stand, so that a click on the element's middle is on the line. */
function place({ style }: HTMLElement, box: Box, outline?: Outline): void {
  const { x, y, width, height } = outline ? translate(outline.badge, box) : box;
  style.cssText = `left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
}
