import { callbackArgument, textArgument, valueArgument } from '../../scripts/arguments.ts';
import type { ScriptApi } from '../../scripts/sandbox.ts';
import type { Value } from '../../values/value.ts';
import type { LiveObject } from '../stage/live-object.ts';
import type { PageStack } from '../stage/page-stack.ts';
import { addressKeyOf, findObject, SET_ACTIVE, SET_VALUE, type Triggers } from '../stage/triggers.ts';
import type { ObjectIds } from './object-ids.ts';
import type { RunParts } from './parts.ts';

/** `webMI.trigger` for the script of one page or group instance. */
export class TriggerApi {
  readonly #triggers: Triggers;
  readonly #pages: PageStack;
  readonly #found = new Map<string, LiveObject | undefined>();
  /** The last `setActive` for each target. */
  readonly #activity = new Map<string, Value>();
  readonly #ids: ObjectIds;

  constructor(triggers: Triggers, pages: PageStack, ids: ObjectIds) {
    this.#triggers = triggers;
    this.#pages = pages;
    this.#ids = ids;
  }

  /** The pages have changed. An edit makes new objects, which must be as disabled as the old ones. */
  follow(hasNewObjects: boolean): void {
    this.#found.clear();
    if (!hasNewObjects) return;
    for (const [address, value] of this.#activity) this.#setActive(address, value);
  }

  functions({ meter, log, quality, sandbox, onEnd }: RunParts): ScriptApi {
    onEnd(() => quality.close());
    const findOrWarn = (address: string): LiveObject | undefined => {
      const object = this.#find(address);
      if (!object) log.add('warn', `There is no object "${address}" on the open pages.`, sandbox().place);
      return object;
    };
    const addressIn = (target: unknown): string | undefined =>
      target === undefined || target === null ? undefined : textArgument(target);
    return {
      'webMI.trigger.fire': (name, given, target) => {
        const [trigger, address] = [textArgument(name), addressIn(target)];
        // Any other trigger only carries its value to other scripts.
        const value =
          trigger === SET_ACTIVE || trigger === SET_VALUE ? valueArgument(given, trigger) : (given as Value);
        meter.act();
        const object = address === undefined ? undefined : findOrWarn(address);
        if (address !== undefined && !object) return;
        if (address !== undefined && trigger === SET_ACTIVE) {
          this.#activity.set(address, value);
          for (const other of this.#ids.objectsOf(address).slice(1)) this.#triggers.setActive(other, value);
        }
        this.#triggers.fire(trigger, value, object, quality.sourceOf(sandbox().running));
      },
      'webMI.trigger.connect': (name, task, target) => {
        const [wanted, callback, address] = [textArgument(name), callbackArgument(task), addressIn(target)];
        meter.take('subscriptions');
        if (address !== undefined) findOrWarn(address);
        onEnd(
          this.#triggers.onFire.add(({ trigger, value, object, source }) => {
            if (trigger !== wanted || (address !== undefined && !(object && object === this.#find(address)))) return;
            if (source) quality.follow(callback.id, source);
            callback.call({ name: trigger, value, id: object?.node.address });
          }),
        );
      },
    };
  }

  /** An alias stands for several objects, and each of them takes its clicks. */
  #setActive(address: string, value: Value): void {
    for (const object of [this.#find(address), ...this.#ids.objectsOf(address).slice(1)])
      if (object) this.#triggers.setActive(object, value);
  }

  #find(address: string): LiveObject | undefined {
    const object =
      this.#ids.objectsOf(address)[0] ??
      this.#found.get(address) ??
      nearest(this.#ids.owner, address) ??
      findObject(this.#pages, address);
    if (object) this.#found.set(address, object);
    return object;
  }
}

/** In the instance, then in those around it, then on its page. An empty address is the instance or page itself. */
function nearest(scope: LiveObject, address: string): LiveObject | undefined {
  if (address === '') return scope;
  const key = addressKeyOf(scope.parent ? `${scope.node.address}/${address}` : address);
  for (const object of scope.all()) if (object !== scope && addressKeyOf(object.node.address) === key) return object;
  return scope.parent && nearest(scope.parent, address);
}
