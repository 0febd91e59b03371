import { takingTurns } from '#shared/base/turns.ts';
import type { Engines } from '#shared/scripts/engine.ts';
import type { ScriptMessage } from '#shared/scripts/message.ts';
import { Sandbox } from '#shared/scripts/sandbox.ts';
import { ScriptLog } from '#shared/scripts/script-log.ts';
import type { ServerScript } from '#shared/values/simulation.ts';
import { type ProjectFolder, readTextFile } from '../../files/folder/text-files.ts';
import type { Plant } from '../core/service.ts';
import { HTTP_PRELUDE, httpApi } from './http-api.ts';
import { watchNamedVariables } from './named-variables.ts';
import { type Authority, serverApi } from './server-api.ts';

/** How often a process model looks whether its file has changed, in milliseconds. */
const LOOK_INTERVAL = 1000;

export interface Surroundings {
  readonly plant: Plant;
  readonly engines: Engines;
  readonly place: () => ProjectFolder | undefined;
  readonly report: (message: ScriptMessage) => void;
}

export type Outcome = { readonly value: unknown } | { readonly fault: ScriptMessage };

/** One row of the ServerScripts sheet, and the sandbox that holds its `state`. */
export class ServerRun {
  readonly script: ServerScript;
  readonly #around: Surroundings;
  readonly #log: ScriptLog;
  readonly #inTurn = takingTurns();
  #sandbox: Sandbox | undefined;
  /** As JSON: the file's text, or why there is none. */
  #loaded: string | undefined;
  #fault: ScriptMessage | undefined;
  #authority: Authority = {};
  #cancelTimers: (() => void)[] = [];
  #closed = false;
  #stopWatching: (() => void) | undefined;

  constructor(script: ServerScript, around: Surroundings) {
    this.script = script;
    this.#around = around;
    this.#log = new ScriptLog(script.name, around.plant.clock, around.report);
    if (script.interval !== undefined) this.#runModel(script.interval);
  }

  /** A method. Calls take turns, and wait for the engine. After a fault the next call starts the script afresh. */
  call(globals: object, authority: Authority): Promise<Outcome> {
    return this.#inTurn(async () => {
      await this.#load(this.#fault !== undefined);
      this.#authority = authority;
      const value = this.#sandbox?.callMain(globals);
      if (this.#closed)
        return { fault: this.#log.add('warn', 'It was unloaded before it ran.', { file: this.script.file }) };
      return this.#fault ? { fault: this.#fault } : { value };
    });
  }

  close(): void {
    this.#closed = true;
    this.#stopWatching?.();
    for (const cancel of this.#cancelTimers) cancel();
    this.#sandbox?.stop();
  }

  #runModel(interval: number): void {
    const { clock } = this.#around.plant;
    let last = clock.monotonic();
    const look = (): void => {
      void this.#inTurn(() => this.#load(false));
      this.#cancelTimers[0] = clock.after(LOOK_INTERVAL, look);
    };
    const step = (): void => {
      const elapsed = (clock.monotonic() - last) / 1000;
      last = clock.monotonic();
      this.#cancelTimers[1] = clock.after(interval, step);
      this.#sandbox?.callMain({ elapsed });
    };
    this.#authority = { isModel: true };
    look();
    this.#cancelTimers[1] = clock.after(interval, step);
  }

  async #load(evenIfUnchanged: boolean): Promise<void> {
    const { plant, engines, place } = this.#around;
    const { name, file } = this.script;
    const folder = place();
    const found = (folder && readTextFile(folder, file)) ?? { fault: "is not in the project's folder" };
    const content = JSON.stringify('text' in found ? found.text : found);
    if (this.#closed || (content === this.#loaded && !evenIfUnchanged)) return;
    this.#sandbox?.stop();
    [this.#sandbox, this.#fault, this.#loaded] = [undefined, undefined, content];
    try {
      if ('fault' in found) throw new Error(`The file ${found.fault}.`);
      const engine = await engines.for(name);
      const stopWatching = plant.variables.isReal ? await watchNamedVariables(plant, found.text) : undefined;
      this.#stopWatching?.();
      this.#stopWatching = stopWatching;
      if (this.#closed) return stopWatching?.();
      // There is only one run, which deserves its full time again.
      engine.overruns = 0;
      this.#sandbox = new Sandbox({
        engine,
        file,
        name,
        clock: plant.clock,
        log: this.#log,
        api: { ...serverApi(plant, () => this.#authority), ...httpApi(place, () => this.#authority.answer) },
        onFault: (fault) => {
          this.#fault = fault;
        },
      });
      this.#sandbox.prepare(`var state = {};${HTTP_PRELUDE}`);
      this.#sandbox.defineMain(found.text);
    } catch (error) {
      this.#fault = this.#log.add('fault', (error as Error).message, { file });
    }
  }
}
