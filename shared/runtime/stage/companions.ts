import type { CompiledProject } from '../../compile/compile.ts';
import type { ObjectType } from '../../objects/kit/object-type.ts';
import type { Panel } from '../../objects/kit/panel.ts';
import { typesOn } from '../../security/security.ts';

/** Runs the `accompany` of each type that the project has, once, and through any edit. */
export class Companions {
  readonly #panel: Panel;
  readonly #stops = new Map<ObjectType, () => void>();

  constructor(panel: Panel) {
    this.#panel = panel;
  }

  /** Without a project, all end. */
  follow(compiled: CompiledProject | undefined): void {
    const types = compiled ? typesOn(compiled) : new Set<ObjectType>();
    for (const [type, stop] of this.#stops) if (!types.has(type) && this.#stops.delete(type)) stop();
    for (const type of types)
      if (type.accompany && !this.#stops.has(type)) this.#stops.set(type, type.accompany(this.#panel));
  }
}
