import type { LiveObject } from '../stage/live-object.ts';
import { addressKeyOf } from '../stage/triggers.ts';

/** The objects of one page or group instance, by the IDs that its script has for them. */
export class ObjectIds {
  readonly #aliases = new Map<string, readonly string[]>();
  #owner: LiveObject;
  #byAddress: Map<string, LiveObject> | undefined;

  constructor(owner: LiveObject) {
    this.#owner = owner;
  }

  get owner(): LiveObject {
    return this.#owner;
  }

  /** An edit has made new objects. */
  follow(owner: LiveObject): void {
    [this.#owner, this.#byAddress] = [owner, undefined];
  }

  alias(id: string, addresses: readonly string[]): void {
    this.#aliases.set(id, addresses);
  }

  /** An empty ID is the instance or page itself. */
  objectsOf(id: string): LiveObject[] {
    const owner = this.#owner;
    if (id === '') return [owner];
    this.#byAddress ??= new Map(
      owner
        .all()
        .slice(1)
        .reverse()
        .map((object) => [addressKeyOf(object.node.address), object]),
    );
    const prefix = owner.parent || owner.opener ? `${owner.node.address}/` : '';
    return (this.#aliases.get(id) ?? [id]).flatMap((own) => this.#byAddress?.get(addressKeyOf(prefix + own)) ?? []);
  }
}
