import type { CompiledProject } from '#shared/compile/compile.ts';
import { type ObjectState, objectStates } from '#shared/runtime/object-state.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { isSystemVariable, variableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { type LocalLink, openLocalLink } from '../simulator/local-link.ts';
import { Refusal } from '../simulator/refusal.ts';

/** The real runtime against a fresh simulator in this process, with no page open yet. */
export class LocalScreen {
  readonly link: LocalLink;
  readonly runtime: Runtime;

  private constructor(link: LocalLink, compiled: CompiledProject) {
    this.link = link;
    this.runtime = new Runtime({ compiled, data: link.data, clock: link.clock });
  }

  static async open(compiled: CompiledProject): Promise<LocalScreen> {
    return new LocalScreen(await openLocalLink(compiled.simulation), compiled);
  }

  /** Sets a variable from the PLC's side, by its name or its address. Gives the reason when it cannot. */
  set(name: string, value: Value): string | undefined {
    const { store, compiled } = this.runtime;
    const variable = variableRef(name);
    const slot = store.slotOf(variable);
    const names = [...compiled.variables.values()].map((known) => known.name);
    const unknown = `the project has no variable ${name}.${suggestion(name, names)}`;
    if (!slot) return unknown;
    if (isSystemVariable(name))
      return compiled.variables.has(variable.key) ? store.write(slot, value, undefined) : unknown;
    if (this.get(name) === undefined) return unknown;
    try {
      this.link.simulator.set(slot.address ?? name, value);
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }

  /** The value on the server, or in the runtime for a `/S/` variable. */
  get(name: string): Value | undefined {
    const slot = this.runtime.store.slotOf(variableRef(name));
    return slot?.address === undefined ? slot?.last : this.link.simulator.get(slot.address);
  }

  /** The objects of the top page. */
  states(): ObjectState[] {
    this.runtime.damage.refresh();
    const { topPage } = this.runtime;
    return topPage ? objectStates(topPage.root) : [];
  }

  close(): Promise<void> {
    this.runtime.dispose();
    return this.link.close();
  }
}
