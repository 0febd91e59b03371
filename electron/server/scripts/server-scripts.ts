import { Listeners } from '#shared/base/listeners.ts';
import { Engines } from '#shared/scripts/engine.ts';
import { describeMessage, type ScriptMessage } from '#shared/scripts/message.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';
import { type Failure, failureOf } from '../../sources/refusal.ts';
import type { Call, Command } from '../core/call.ts';
import type { LoadOptions, Plant, Service } from '../core/service.ts';
import { ServerRun } from './server-run.ts';

const KEPT_MESSAGES = 500;
const SCRIPT_FAILED = -1;

/** The project's own methods and process models. */
export class ServerScripts implements Service {
  /** What they log, and the faults that stop them. */
  readonly onMessage = new Listeners<ScriptMessage>();
  readonly #plant: Plant;
  readonly #messages: ScriptMessage[] = [];
  #messageCount = 0;
  /** By the row as JSON, so that an edit restarts only its own script. */
  #runs = new Map<string, ServerRun>();
  #place: ProjectFolder | undefined;

  constructor(plant: Plant) {
    this.#plant = plant;
  }

  /** For `methodsupport`. */
  methodNames(): string[] {
    return this.#methods().map(({ script }) => script.name);
  }

  commandNamed(name: string): Command | undefined {
    const run = this.#methods().find(({ script }) => script.name.toLowerCase() === name);
    return run && ((call) => callMethod(run, call));
  }

  /** The latest messages after the first `count`, and how many there have been. */
  messagesAfter(count: number): { messages: ScriptMessage[]; count: number } {
    const fresh = this.#messageCount - count;
    return { messages: fresh > 0 ? this.#messages.slice(-fresh) : [], count: this.#messageCount };
  }

  load({ scripts = [] }: SimulationModel, { reset, place }: LoadOptions): void {
    if (reset) this.close();
    this.#place = place;
    const before = this.#runs;
    const around = {
      plant: this.#plant,
      engines: new Engines(),
      place: () => this.#place,
      report: (message: ScriptMessage) => this.#report(message),
    };
    this.#runs = new Map();
    for (const script of scripts) {
      const key = JSON.stringify(script);
      if (!this.#runs.has(key)) this.#runs.set(key, before.get(key) ?? new ServerRun(script, around));
    }
    for (const [key, run] of before) if (!this.#runs.has(key)) run.close();
  }

  close(): void {
    for (const run of this.#runs.values()) run.close();
    this.#runs.clear();
  }

  #methods(): ServerRun[] {
    return [...this.#runs.values()].filter(({ script }) => script.interval === undefined);
  }

  #report(message: ScriptMessage): void {
    this.#messageCount++;
    if (this.#messages.push(message) > KEPT_MESSAGES) this.#messages.shift();
    this.onMessage.emit(message);
  }
}

/** Refuses at once, and replies when the script has run and the PLC has answered its writes. */
function callMethod(run: ServerRun, { form, session, answer }: Call): Promise<object> {
  const { access } = session();
  const { name, right } = run.script;
  access.checkRight(right, 'calling', name);
  const args = Object.fromEntries(
    form.names().map((key) => [key, form.encoded(`${key}[]`).length > 0 ? form.texts(`${key}[]`) : form.text(key)]),
  );
  const user = { name: access.user?.name ?? '', rights: access.user?.rights ?? [] };
  const writes: Promise<Failure | undefined>[] = [];
  const onWrite = (written: Promise<void>): unknown => writes.push(written.then(() => undefined, failureOf));
  // A method that anybody may call must not open a protected variable to all.
  return run
    .call({ args, user }, { access: right ? undefined : access, caller: access, answer, onWrite })
    .then(async (outcome) => {
      const failure = (await Promise.all(writes)).find(Boolean);
      if ('fault' in outcome) return { error: SCRIPT_FAILED, errorstring: describeMessage(outcome.fault) };
      return failure ? { ...failure, errorstring: `${name}: ${failure.errorstring}` } : (outcome.value ?? {});
    });
}
