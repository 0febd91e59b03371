import { Listeners } from '../../base/listeners.ts';
import { nameKey } from '../../base/name-key.ts';
import type { Operation } from '../../objects/kit/object-type.ts';
import { targetOf } from '../../objects/kit/property-values.ts';
import { numberOf, type Value } from '../../values/value.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack } from './page-stack.ts';
import type { Stage } from './stage.ts';

export const SET_ACTIVE = 'com.atvise.setActive';
export const SET_VALUE = 'setValue';
export const VALUE_CHANGED = 'valuechanged';

/** The subscription of a script in whose callback a trigger was fired. */
export interface ValueSource {
  readonly onChange: Listeners;
  isBad(): boolean;
  hasEnded(): boolean;
}

export interface Firing {
  readonly trigger: string;
  readonly value: Value | undefined;
  /** The object that fired it, or that it was fired at. */
  readonly object: LiveObject | undefined;
  /** It was fired by that object. */
  readonly byObject: boolean;
  readonly source?: ValueSource;
}

/** `pump[1]/start` and `PUMP/start` are `pump/start`. */
export function addressKeyOf(address: string): string {
  return address
    .split('/')
    .map((part) => nameKey(part).replace(/\[1\]$/, ''))
    .join('/');
}

/** Looks on the top page first, then below, and last on Init. */
export function findObject(pages: PageStack, address: string): LiveObject | undefined {
  const key = addressKeyOf(address);
  for (const { root } of pages.active.toReversed()) {
    for (const object of root.all()) if (object !== root && addressKeyOf(object.node.address) === key) return object;
  }
  return undefined;
}

/** Named events between the objects and the outside. */
export class Triggers {
  readonly onFire = new Listeners<Firing>();
  readonly #stage: Stage;
  readonly #pages: PageStack;
  readonly #operate: (object: LiveObject) => Operation;

  constructor(stage: Stage, pages: PageStack, operate: (object: LiveObject) => Operation) {
    this.#stage = stage;
    this.#pages = pages;
    this.#operate = operate;
  }

  /** From outside. Without a target, it only reaches the listeners: no one value may write to every control. */
  fire(trigger: string, value: Value | undefined, target?: LiveObject, source?: ValueSource): void {
    this.onFire.emit({ trigger, value, object: target, byObject: false, ...(source && { source }) });
    if (!target || value === undefined || !this.#pages.holds(target)) return;
    if (trigger === SET_ACTIVE) {
      this.setActive(target, value);
    } else if (trigger === SET_VALUE && (target.isOperable || !targetOf(target.node.props))) {
      target.node.type.setValue?.(target.node.props, this.#operate(target), value);
    }
  }

  setActive(target: LiveObject, value: Value): void {
    target.active = numberOf(value) !== 0;
    for (const object of target.all()) this.#stage.touch(object);
  }

  emit(object: LiveObject, trigger: string, value: Value): void {
    this.onFire.emit({ trigger, value, object, byObject: true });
  }
}
