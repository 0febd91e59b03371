import { Listeners } from '../../base/listeners.ts';
import { contains, middleOf, overlaps } from '../../paint/geometry.ts';
import type { InputParts } from './input-parts.ts';
import type { LiveObject } from './live-object.ts';
import { anchorOf, reachOf } from './paint-shown.ts';
import { radioPeersOf } from './radio-groups.ts';

const PRESS_KEYS = ['Enter', ' '];
const RADIO_STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** The focus, and the keys that go to it. Keys are named as in `KeyboardEvent.key`. */
export class Keyboard {
  readonly onFocus = new Listeners<LiveObject | undefined>();
  readonly #parts: InputParts;
  #focused: LiveObject | undefined;

  constructor(parts: InputParts) {
    this.#parts = parts;
  }

  get focused(): LiveObject | undefined {
    return this.#focused;
  }

  /** With `reveals`, the lists around it scroll to it. Under a finger they must keep still. */
  focus(object: LiveObject | undefined, reveals = true): void {
    const previous = this.#focused;
    if (object === previous) return;
    if (object && reveals) this.#parts.lists.scrolling?.reveal(object);
    this.#parts.stage.onInput.emit({ kind: 'keyUp' });
    this.#parts.presses.cancel('key');
    this.#focused = object;
    for (const changed of [previous, object]) {
      if (!changed) continue;
      changed.focused = changed === object;
      this.#parts.stage.touch(changed);
    }
    this.onFocus.emit(object);
  }

  /** The top page first. On each, rising TabIndex, then the others as they are drawn; a negative one is left out. */
  tabOrder(): LiveObject[] {
    const rank = ({ node }: LiveObject): number => node.props.tabIndex || Number.MAX_SAFE_INTEGER;
    return this.#parts.pages.shown.toReversed().flatMap(({ root }) =>
      root
        .all()
        .filter((object) => object.input && rank(object) > 0 && this.#isWithinReach(object))
        .sort((a, b) => rank(a) - rank(b)),
    );
  }

  /** Says whether the focus stayed on the screen. */
  tab(backwards = false): boolean {
    const order = backwards ? this.tabOrder().reverse() : this.tabOrder();
    const from = this.#focused;
    const next = order.slice((from ? order.indexOf(from) : -1) + 1);
    // From a list itself, Tab goes on with what that shows.
    this.focus(next.find((object) => !from || this.#parts.lists.scrolling?.hiding(object) !== from));
    return this.#focused !== undefined;
  }

  /** Says whether the key was taken. A held key that repeats moves a slider, but never presses again. */
  down(key: string, repeated = false): boolean {
    const { levels, presses, popups, operations } = this.#parts;
    levels.noteInput();
    if (this.#parts.cover.takesKey(key, repeated)) return true;
    const { scrolling } = this.#parts.lists;
    // Keys must not operate what has been scrolled out of sight.
    const hiding = this.#focused && !popups.current && scrolling?.hiding(this.#focused);
    if (hiding)
      this.focus(
        this.#focused?.root.all().find((one) => one === hiding),
        false,
      );
    const object = this.#focused;
    if (key === 'Escape' && !popups.current && this.#parts.pages.shown.at(-1)?.root.opener) {
      this.#parts.pages.closeWindow();
      return true;
    }
    if (popups.current || !object) return false;
    if (key === 'ContextMenu' && object.node.props.menuPosition && object.node.props.menuPosition !== 'none') {
      popups.open({ kind: 'menu', object });
      return true;
    }
    if (!this.#isWithinReach(object)) return false;
    this.#parts.stage.onInput.emit({ kind: 'key', object, key, repeated });
    if (object.isOperable && object.input?.key?.(operations.on(object), key, repeated)) return true;
    if (this.#stepInRadioGroup(object, key)) return true;
    if (scrolling?.key(object, key)) return true;
    // Pressing a slider would write whatever value lies at its middle.
    if (!PRESS_KEYS.includes(key) || (object.input?.drag && object.isOperable)) return false;
    if (!repeated) presses.begin('key', object);
    return true;
  }

  up(key: string): void {
    if (!PRESS_KEYS.includes(key)) return;
    this.#parts.stage.onInput.emit({ kind: 'keyUp' });
    this.#parts.presses.end('key', true);
  }

  /** Arrows only move the focus: choosing writes, so it takes Space. */
  #stepInRadioGroup(object: LiveObject, key: string): boolean {
    const step = RADIO_STEPS[key];
    const peers = new Set(step === undefined ? [] : radioPeersOf(object));
    if (step === undefined || peers.size === 0) return false;
    const members = object.root
      .all()
      .filter((other) => other === object || (peers.has(other) && this.#isWithinReach(other)));
    this.focus(members.at((members.indexOf(object) + step) % members.length));
    return true;
  }

  /** Keys reach only what a finger could: enabled, not clipped away, and not under a window. */
  #isWithinReach(object: LiveObject): boolean {
    const { shown } = this.#parts.pages;
    let box = reachOf(object, object.screenBox);
    let middle = anchorOf(object, object.screenBox);
    const index = shown.findIndex(({ root }) => root === object.root);
    for (let holder = object.parent; holder; holder = holder.parent) {
      // What a list holds can be scrolled to.
      if (holder.node.type.list) [box, middle] = [holder.screenBox, middleOf(holder.screenBox)];
      else if (!overlaps(holder.screenBox, box)) return false;
    }
    return index >= 0 && object.isEnabled && !shown.slice(index + 1).some(({ root }) => contains(root.box, middle));
  }
}
