import { sentenceOf } from '#shared/base/message.ts';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { type ObjectState, objectStates } from '#shared/runtime/stage/object-state.ts';
import { describeMessage, type ScriptMessage } from '#shared/scripts/message.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { addressKey } from '#shared/values/address.ts';
import { passwordNumberOf, variableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { textFilesIn } from '../files/folder/text-files.ts';
import { type LocalLink, openLocalLink } from '../simulator/local-link.ts';
import { matchesPattern } from '../sources/patterns.ts';
import { Refusal } from '../sources/refusal.ts';
import { STATUS } from '../sources/status.ts';

const NOT_FINITE = /^[+-]?\.?(nan|inf|infinity)$/i;

/** The real runtime against a fresh simulator in this process, with no page open yet. */
export class LocalScreen {
  readonly link: LocalLink;
  readonly runtime: Runtime;
  /** The project's, where its images and text files are. */
  readonly folder: string | undefined;
  readonly #scriptFaults: ScriptMessage[] = [];
  readonly #notFinite = new Set<string>();
  readonly #loops: string[] = [];

  private constructor(link: LocalLink, compiled: CompiledProject, folder: string | undefined) {
    this.folder = folder;
    this.link = link;
    this.runtime = new Runtime({
      compiled,
      data: link.data,
      clock: link.clock,
      textFiles: folder === undefined ? undefined : textFilesIn({ folder, withheld: serverScriptFiles(compiled) }),
    });
    this.runtime.onRefusal.add(
      ({ message }) => message.code === 'action-loop' && this.#loops.push(sentenceOf(message)),
    );
    const note = (message: ScriptMessage): unknown => message.level === 'fault' && this.#scriptFaults.push(message);
    link.simulator.scripts.messagesAfter(0).messages.forEach(note);
    for (const { onMessage } of [link.simulator.scripts, this.runtime.scripts]) onMessage.add(note);
  }

  static async open(compiled: CompiledProject, folder?: string): Promise<LocalScreen> {
    const place = folder === undefined ? undefined : { folder };
    return new LocalScreen(await openLocalLink(compiled.simulation, place), compiled, folder);
  }

  /** The faults that have stopped scripts since this was last asked, each as a line with its file. */
  takeScriptFaults(): string[] {
    return [...new Set(this.#scriptFaults.splice(0).map(describeMessage))];
  }

  /** Whether the project has this variable, by its name or its address. */
  has(name: string): boolean {
    const { store, compiled } = this.runtime;
    const slot = store.slotOf(variableRef(name));
    if (!slot) return false;
    if (slot.address !== undefined) return this.link.simulator.get(slot.address) !== undefined;
    if (compiled.variables.has(addressKey(slot.name)) || passwordNumberOf(slot.name) !== undefined) return true;
    const used = [...compiled.units.values()].flatMap(({ collected }) => [...collected.variables.values()]);
    return used.some(
      ({ ref: { parts } }) =>
        parts && matchesPattern(slot.name, { parts: parts.filter((part) => typeof part === 'string') }),
    );
  }

  /** Names and addresses. */
  variableNames(): string[] {
    return [...this.runtime.compiled.variables.values()].flatMap(({ name, address }) => [name, address ?? name]);
  }

  /** Nothing for a `/S/` variable. */
  addressOf(name: string): string | undefined {
    return this.runtime.store.slotOf(variableRef(name))?.address;
  }

  /** Sets a variable from the PLC's side, by its name or its address. Gives the reason when it cannot. */
  set(name: string, value: Value): string | undefined {
    const { store } = this.runtime;
    const slot = store.slotOf(variableRef(name));
    if (!slot || !this.has(name))
      return `the project has no variable ${name}.${suggestion(name, this.variableNames())}`;
    if (slot.address === undefined) return store.write(slot, value, undefined);
    try {
      this.link.simulator.set(slot.address, value);
      if (this.#notFinite.delete(slot.address)) this.link.simulator.setStatus(slot.address, 0);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!NOT_FINITE.test(String(value))) return error.message;
      this.#notFinite.add(slot.address);
      // JSON has no NaN, so such a value travels as a status.
      this.link.simulator.setStatus(slot.address, STATUS.outOfRange);
    }
    return undefined;
  }

  /** The value on the server, or in the runtime for a `/S/` variable. */
  get(name: string): Value | undefined {
    const slot = this.runtime.store.slotOf(variableRef(name));
    return slot?.address === undefined ? slot?.last : this.link.simulator.get(slot.address);
  }

  /** Delivers all that is under way, and brings the objects up to date. Rejects when a loop of actions was stopped. */
  async settle(): Promise<void> {
    await this.link.settle();
    const [loop] = this.#loops.splice(0);
    if (loop !== undefined) throw new Error(loop);
    this.runtime.damage.refresh();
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
