import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { UNKNOWN_COLOR } from '../stage/appearance.ts';
import type { LiveObject } from '../stage/live-object.ts';
import type { Scripted } from '../stage/scripted.ts';
import type { Stage } from '../stage/stage.ts';
import type { ObjectIds } from './object-ids.ts';
import type { Cause, Quality } from './quality.ts';

/** What a script has set for one ID. */
interface Entry {
  set: Scripted;
  /** For each field, the subscriptions that have ever set it, and whatever else set it last. */
  readonly causes: Map<string, Set<Cause>>;
}

/** A text or a colour would claim a value. */
const NEUTRAL: Scripted = { text: NO_VALUE_TEXT, fill: UNKNOWN_COLOR, stroke: UNKNOWN_COLOR };

/** All that one run has done to its objects. Whatever may stem from a value that is not good is marked. */
export class DrawnState {
  readonly #stage: Stage;
  readonly #ids: ObjectIds;
  readonly #quality: Quality;
  readonly #entries = new Map<string, Entry>();
  /** The subscriptions whose callbacks have set anything. */
  readonly #drawing = new Set<Cause>();
  #isFrozen = false;

  constructor(stage: Stage, ids: ObjectIds, quality: Quality) {
    this.#stage = stage;
    this.#ids = ids;
    this.#quality = quality;
    quality.onChange.add(() => this.applyAll());
  }

  get(id: string): Scripted {
    return this.#entries.get(id)?.set ?? {};
  }

  set(id: string, change: Scripted, cause: Cause): void {
    const quality = this.#quality;
    const entry = this.#entries.get(id) ?? { set: {}, causes: new Map<string, Set<Cause>>() };
    this.#entries.set(id, entry);
    entry.set = { ...entry.set, ...change };
    for (const field of Object.keys(change)) {
      const earlier = [...(entry.causes.get(field) ?? [])].filter((one) => quality.isSubscription(one));
      entry.causes.set(field, new Set([...earlier, cause]));
    }
    const isFirst = quality.isSubscription(cause) && !this.#drawing.has(cause);
    if (isFirst) this.#drawing.add(cause);
    if (isFirst && quality.badSubscriptions.length > 0) this.applyAll();
    else this.#apply(id, entry);
  }

  /** A fault has stopped the script, so what it showed is out of date from now on. */
  freeze(): void {
    this.#isFrozen = true;
    this.applyAll();
  }

  applyAll(): void {
    for (const [id, entry] of this.#entries) this.#apply(id, entry);
  }

  /** For a script that draws: while nothing else shows that it lacks a value, its page or instance is marked. */
  markOwner(): void {
    const showsIt = [...this.#entries.values()].some((entry) => this.#shown(entry).doubtful);
    const isLacking = this.#isFrozen || this.#quality.badSubscriptions.length > 0;
    this.#put(this.#ids.owner, this, isLacking && !showsIt ? { doubtful: true } : undefined);
  }

  clear(): void {
    for (const [id, entry] of this.#entries)
      for (const object of this.#ids.objectsOf(id)) this.#put(object, entry, undefined);
    this.#entries.clear();
    this.#put(this.#ids.owner, this, undefined);
  }

  #apply(id: string, entry: Entry): void {
    const shown = this.#shown(entry);
    for (const object of this.#ids.objectsOf(id)) this.#put(object, entry, shown);
  }

  #shown({ set, causes }: Entry): Scripted {
    const quality = this.#quality;
    const bad = quality.badSubscriptions;
    // A value that is only kept in a variable can be shown by any other callback.
    const isKept = bad.some((cause) => !this.#drawing.has(cause));
    let shown = this.#isFrozen ? { ...set, listeners: [] } : set;
    for (const [field, all] of causes) {
      const live = [...all].filter((cause) => cause !== 'start');
      const isBad = live.some((cause) => this.#isFrozen || quality.isBad(cause));
      const mayBeBad = live.some((cause) => isKept || (bad.length > 0 && !quality.isSubscription(cause)));
      if (isBad || mayBeBad) shown = { ...shown, doubtful: true };
      if (isBad && field === 'hidden') shown = { ...shown, disabled: true };
      if (isBad && field in NEUTRAL) shown = { ...shown, [field]: NEUTRAL[field as keyof Scripted] };
    }
    return shown;
  }

  #put(object: LiveObject, layer: object, scripted: Scripted | undefined): void {
    const before = object.scripted;
    if (!before && !scripted) return;
    object.setScripted(layer, scripted);
    const isAvailableAsBefore =
      !before?.hidden === !object.scripted?.hidden && !before?.disabled === !object.scripted?.disabled;
    for (const touched of isAvailableAsBefore ? [object] : object.all()) this.#stage.touch(touched);
  }
}
