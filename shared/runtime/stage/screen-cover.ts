import type { Clock } from '../../base/clock.ts';
import { Listeners } from '../../base/listeners.ts';
import type { SaverSettings } from '../../objects/kit/object-type.ts';
import type { ActionRunner } from './action-runner.ts';
import type { Levels } from './levels.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack } from './page-stack.ts';
import type { Popups } from './popup.ts';
import type { Presses } from './presses.ts';

/** When the saver ends by itself, a finger may be on its way to wake it. */
const AFTER_WAKING = 500;
/** A timer overflows on a very long delay, so that is waited for in parts. */
const LONGEST_WAIT = 3_600_000;

interface Parts {
  readonly clock: Clock;
  readonly pages: PageStack;
  readonly levels: Levels;
  readonly popups: Popups;
  readonly presses: Presses;
  readonly actions: ActionRunner;
}

/** Keeps fingers and keys from a screen that the operator cannot see: under the screen saver, or while a page slides in. */
export class ScreenCover {
  readonly onChange = new Listeners();
  readonly #parts: Parts;
  readonly #fingers = new Set<number>();
  #object: LiveObject | undefined;
  /** Which entry the saver shows, while it runs. */
  #entry: number | undefined;
  #quietSince: number;
  #deafUntil = -Infinity;
  #takenKey: string | undefined;
  #cancelCheck: (() => void) | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#quietSince = parts.clock.monotonic();
  }

  /** Nothing unless the saver runs. */
  get saver(): (SaverSettings & { readonly entry: string }) | undefined {
    const settings = this.#entry === undefined ? undefined : this.#settings();
    return settings && { ...settings, entry: settings.entries[this.#entry ?? 0] ?? '' };
  }

  get isCovered(): boolean {
    return this.#entry !== undefined || this.#parts.clock.monotonic() < this.#deafUntil;
  }

  /** No finger or key that goes down in this time does anything. */
  deafen(milliseconds: number): void {
    this.#deafUntil = this.#parts.clock.monotonic() + milliseconds;
  }

  /** Takes the topmost saver of the open pages. A page that opens by itself is meant to be seen. */
  followPages(): void {
    this.#object = this.#parts.pages.active.flatMap(({ root }) => root.all()).findLast(({ node }) => node.type.saver);
    this.#end();
    this.#restart();
  }

  touch(object: LiveObject): void {
    if (object === this.#object) this.#checkIn(0);
  }

  /** Says whether the finger must do nothing else. */
  takesFinger(pointer: number): boolean {
    this.#fingers.add(pointer);
    return this.#takes();
  }

  lift(pointer: number): void {
    if (this.#fingers.delete(pointer)) this.#restart();
  }

  /** A key that was taken stays so while it repeats. */
  takesKey(key: string, repeated: boolean): boolean {
    if (repeated && key === this.#takenKey) return true;
    this.#takenKey = this.#takes() ? key : undefined;
    return this.#takenKey !== undefined;
  }

  #takes(): boolean {
    const [{ saver }, object] = [this, this.#object];
    if (!saver || !object) return this.isCovered;
    const next = (this.#entry ?? 0) + 1;
    this.#entry = saver.actions.length > 0 && next < saver.entries.length ? next : undefined;
    this.#restart();
    this.onChange.emit();
    // A bare Close means the saver, not a window that the operator cannot see.
    const actions = saver.actions.filter((action) => action.kind !== 'close' || action.name !== undefined);
    if (this.#entry === undefined) this.#parts.actions.run(object, actions);
    return true;
  }

  #settings(): SaverSettings | undefined {
    const object = this.#object;
    return object?.isVisible ? object.node.type.saver?.(object.node.props, object.values()) : undefined;
  }

  #end(): void {
    if (this.#entry === undefined) return;
    this.#entry = undefined;
    this.deafen(AFTER_WAKING);
    this.onChange.emit();
  }

  #restart(): void {
    this.#quietSince = this.#parts.clock.monotonic();
    this.#checkIn(0);
  }

  #checkIn(milliseconds: number): void {
    this.#cancelCheck?.();
    this.#cancelCheck =
      this.#object && this.#parts.clock.after(Math.min(milliseconds, LONGEST_WAIT), () => this.#check());
  }

  #check(): void {
    const { clock, levels, popups, presses } = this.#parts;
    const delay = this.#settings()?.delay;
    if (delay === undefined) {
      this.#end();
      // The whole delay must pass once nothing holds it off any more.
      this.#quietSince = Infinity;
      return;
    }
    const isInUse = this.#fingers.size > 0 || presses.objectOf('key') || popups.current;
    if (isInUse || this.#quietSince === Infinity) this.#quietSince = clock.monotonic();
    const rest = Math.max(this.#quietSince, levels.lastInput) + delay - clock.monotonic();
    if (this.#entry === undefined && rest > 0) {
      this.#checkIn(rest);
      return;
    }
    this.#entry ??= 0;
    this.onChange.emit();
  }
}
