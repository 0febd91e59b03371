import type { Clock } from '../base/clock.ts';
import { Allowance } from './allowance.ts';
import type { Engine } from './engine.ts';
import { withGuards } from './guards.ts';
import { namingLimit, OUT_OF_MEMORY, OUT_OF_STACK, SCRIPT_LIMITS } from './limits.ts';
import { Machine, Thrown } from './machine.ts';
import type { Place, ScriptMessage } from './message.ts';
import type { ScriptLog } from './script-log.ts';

/** A function that a script has passed to the API. */
export class Callback {
  readonly id: number;
  readonly call: (...args: unknown[]) => void;
  /** Lets the sandbox forget it. */
  readonly release: () => void;

  /** How many it declares. */
  readonly parameters: number;

  constructor(id: number, call: Callback['call'], release: () => void, parameters: number) {
    this.id = id;
    this.parameters = parameters;
    this.call = call;
    this.release = release;
  }
}

/** Thrown by the API, it stops the script. Any other error is thrown inside the script, which may catch it. */
export class LimitReached extends Error {}

/** By their names in the script, such as `webMI.data.read`. Arguments are JSON values or callbacks. */
export type ScriptApi = Readonly<Record<string, (...args: unknown[]) => unknown>>;

export interface SandboxOptions {
  readonly engine: Engine;
  readonly file: string;
  readonly api: ScriptApi;
  readonly clock: Clock;
  readonly log: ScriptLog;
  /** With the clock's time, it seeds `Math.random`. */
  readonly name: string;
  /** A fault has stopped it. */
  readonly onFault: (fault: ScriptMessage) => void;
}

interface Request {
  readonly name: string;
  readonly args: readonly { readonly value?: unknown; readonly callback?: number; readonly parameters?: number }[];
  readonly stack: string;
  /** The number of a file and a line in it: the last guard. */
  readonly passed?: readonly [number, number];
  readonly running?: number;
}

const { entryTime, suspectEntryTime, busyTime, busyPeriod, dataLength } = SCRIPT_LIMITS;

/** Scripts never run inside each other: what one sets off waits until it has returned. */
let inside = false;

/** One run of a script. Only JSON passes between it and its API. After a fault or `stop`, nothing in it runs again. */
export class Sandbox {
  /** Where the script last called the API, or handed over the callback that is running. */
  place: Place;
  /** The id of the callback that has called the API. */
  running: number | undefined;
  readonly #options: SandboxOptions;
  readonly #files: string[] = [];
  readonly #released: number[] = [];
  /** Callbacks that the script's own call of the API has set off. They run as that call returns. */
  readonly #due: [id: number, args: unknown[]][] = [];
  readonly #busy: Allowance;
  #machine: Machine | undefined;
  #stopped = false;
  #entered = false;
  #allowedTime: number = entryTime;
  #returned: unknown;

  constructor(options: SandboxOptions) {
    this.#options = options;
    this.place = { file: options.file };
    this.#busy = new Allowance(options.clock, busyTime, busyPeriod);
  }

  get stopped(): boolean {
    return this.#stopped;
  }

  /** Runs code of our own, to set up variables. */
  prepare(code: string): void {
    this.#enter((machine) => machine.evaluate(code, '<prelude>', 'ran'));
  }

  /** Runs a file's code at the top level. */
  run(source: string, file = this.#options.file): void {
    this.#enter((machine) => this.#evaluate(machine, source, file, 'ran'));
  }

  /** Takes the code as the body of a function, for `callMain`. */
  defineMain(source: string): void {
    this.#enter((machine) => this.#evaluate(machine, `(function () {${source}\n})`, this.#options.file, 'define'));
  }

  /** Sets these global variables, and gives what the function returns. */
  callMain(globals: object): unknown {
    this.#returned = undefined;
    this.#enter((machine) => machine.order('main', globals));
    return this.#returned;
  }

  fail(text: string, place = this.place): void {
    if (this.#stopped) return;
    this.stop();
    this.#options.onFault(this.#options.log.add('fault', text, place));
  }

  stop(): void {
    this.#stopped = true;
    const [machine, { engine }] = [this.#machine, this.#options];
    if (!machine || this.#entered) return;
    this.#machine = undefined;
    try {
      if (!engine.broken) machine.dispose();
    } catch {
      engine.broken = true;
    }
  }

  #evaluate(machine: Machine, source: string, file: string, order: string): void {
    this.place = { file };
    const guarded = withGuards(source, this.#files.push(file) - 1);
    machine.evaluate(guarded === source || machine.compiles(guarded) ? guarded : source, file, order);
  }

  #enter(task: (machine: Machine) => void): void {
    const { engine, clock, api } = this.#options;
    if (this.#stopped) return;
    if (inside) {
      clock.after(0, () => this.#enter(task));
      return;
    }
    [inside, this.#entered] = [true, true];
    let started = Date.now();
    try {
      if (engine.broken) throw new Thrown('Another run of this file has crashed their engine.');
      const isNew = !this.#machine;
      this.#machine ??= new Machine(engine, (request) => JSON.stringify(this.#answer(request)));
      started = Date.now();
      this.#allowedTime = engine.overruns < 2 ? entryTime : suspectEntryTime;
      this.#machine.begin(started + this.#allowedTime);
      if (isNew) this.#machine.order('offer', Object.keys(api));
      task(this.#machine);
      this.#machine.runJobs(() => !this.#stopped);
      if (this.#machine.interrupted) throw new Thrown('interrupted');
      this.#machine.order('end', this.#released.splice(0));
    } catch (error) {
      this.#caught(error);
    } finally {
      [inside, this.#entered] = [false, false];
    }
    if (this.#busy.use(Date.now() - started) > 0)
      this.fail(`It computed for more than the limit of ${busyTime / 1000} s in ${busyPeriod / 1000} s.`);
    if (this.#stopped) this.stop();
  }

  #caught(error: unknown): void {
    if (!(error instanceof Thrown)) {
      this.#options.engine.broken = true;
      this.fail(error instanceof RangeError ? OUT_OF_STACK : `It crashed its engine: ${error}`);
    } else if (this.#machine?.interrupted) this.#overrun(this.#placeIn(error.trace));
    else this.fail(error.message === 'out of memory' ? OUT_OF_MEMORY : error.message, this.#placeIn(error.trace));
  }

  #overrun(place: Place | undefined): void {
    if (!this.#stopped) this.#options.engine.overruns++;
    this.fail(`It ran longer than the limit of ${this.#allowedTime} ms. Is there an endless loop?`, place);
  }

  /** The innermost call that is in one of the script's files. */
  #placeIn(stack: string): Place | undefined {
    for (const frame of stack.split('\n')) {
      const [, before = '', line] = /^(.*?):(\d+)(?::\d+)?\)?$/.exec(frame) ?? [];
      const file = this.#files.find((name) => before.endsWith(`(${name}`) || before.endsWith(`at ${name}`));
      if (file !== undefined) return { file, line: Number(line) };
    }
    return undefined;
  }

  #answer(json: string): object {
    try {
      if (this.#stopped) throw new Error('The script has stopped.');
      const { name, args, stack, passed, running }: Request = JSON.parse(json);
      this.running = running;
      const guard = passed && { file: this.#files[passed[0]] ?? this.#options.file, line: passed[1] };
      this.place = this.#placeIn(stack) ?? guard ?? this.place;
      if (json.length > dataLength)
        throw new LimitReached(`It passed on more than the limit of ${dataLength} characters.`);
      const values = args.map(({ value, callback, parameters = 0 }) =>
        callback === undefined ? value : this.#callback(callback, parameters),
      );
      const value = (this.#own[name] ?? this.#options.api[name])?.(...values);
      return this.#stopped
        ? { stopped: true, error: 'The script has stopped.' }
        : { value, calls: this.#due.splice(0) };
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      if (error instanceof LimitReached) this.fail(message);
      return { stopped: this.#stopped, error: message };
    }
  }

  #callback(id: number, parameters: number): Callback {
    const { place } = this;
    const call = (...args: unknown[]): void => {
      if (this.#entered) this.#due.push([id, args]);
      else
        this.#enter((machine) => {
          this.place = place;
          machine.order('callback', [id, args]);
        });
    };
    // After a call that has had to wait.
    const release = (): unknown =>
      inside ? this.#options.clock.after(0, () => this.#released.push(id)) : this.#released.push(id);
    return new Callback(id, call, release, parameters);
  }

  /** What the prelude itself asks for. */
  readonly #own: ScriptApi = {
    $now: () => this.#options.clock.now(),
    $seed: () => seedOf(`${this.#options.name} ${this.#options.clock.now()}`),
    $log: (level, text) => {
      this.#options.log.add(level === 'warn' || level === 'error' ? level : 'log', String(text), this.place);
    },
    $return: (value) => {
      this.#returned = value;
    },
    $overrun: () => this.#overrun(this.place),
    $tooLarge: () => this.fail(OUT_OF_MEMORY),
    $fail: (text) => {
      // Without memory for an error, QuickJS throws null.
      const isFull = text === 'null' && this.#options.engine.wasFull();
      this.fail(isFull ? OUT_OF_MEMORY : namingLimit(String(text)));
    },
  };
}

function seedOf(text: string): number {
  return [...text].reduce((seed, letter) => (seed * 48_271 + letter.charCodeAt(0)) % 2_147_483_646, 1) + 1;
}
