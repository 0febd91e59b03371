import type { QuickJSContext, QuickJSHandle, QuickJSRuntime } from 'quickjs-emscripten-core';
import type { Engine } from './engine.ts';
import { SCRIPT_LIMITS } from './limits.ts';
import { PRELUDE } from './prelude.ts';

/** The guards in a script's loops know the line, so they get the first chance to end it. */
const GRACE_TIME = 50;

/** The script threw, or was interrupted, and could not say so itself. */
export class Thrown extends Error {
  readonly trace: string;

  constructor(message: string, trace = '') {
    super(message);
    this.trace = trace;
  }
}

/** One QuickJS runtime with the prelude in it. All handles stay in here. */
export class Machine {
  /** The time ran out. */
  interrupted = false;
  readonly #runtime: QuickJSRuntime;
  readonly #context: QuickJSContext;
  readonly #door: QuickJSHandle;
  #deadline = Infinity;

  constructor({ quickJS }: Engine, host: (request: string) => string) {
    this.#runtime = quickJS.newRuntime({ maxStackSizeBytes: SCRIPT_LIMITS.stackKB * 1024 });
    this.#runtime.setInterruptHandler(() => {
      if (Date.now() <= this.#deadline + GRACE_TIME) return false;
      this.interrupted = true;
      // A promise's executor would swallow the interruption. Without a stack, none can be called.
      this.#runtime.setMaxStackSize(1);
      return true;
    });
    const context = this.#runtime.newContext();
    this.#context = context;
    const exit = context.newFunction('host', (request) => context.newString(host(context.getString(request))));
    const prelude = context.unwrapResult(context.evalCode(PRELUDE, '<prelude>'));
    this.#door = context.unwrapResult(context.callFunction(prelude, context.undefined, exit));
    prelude.dispose();
    exit.dispose();
  }

  /** `deadline` is in real time. */
  begin(deadline: number): void {
    this.#deadline = deadline;
    this.order('begin', deadline);
  }

  /** One of the prelude's orders. */
  order(name: string, data: unknown = null, value?: QuickJSHandle): void {
    const context = this.#context;
    const texts = [name, JSON.stringify(data)].map((text) => context.newString(text));
    const result = context.callFunction(this.#door, context.undefined, ...texts, value ?? context.undefined);
    for (const text of texts) text.dispose();
    if (result.error && name !== 'failed') this.#throw(result.error);
    result.dispose();
  }

  compiles(code: string): boolean {
    const result = this.#context.evalCode(code, '<trial>', { type: 'global', compileOnly: true });
    const compiled = !result.error;
    result.dispose();
    return compiled;
  }

  /** Hands the code's value to the order. */
  evaluate(code: string, file: string, order: string): void {
    const result = this.#context.evalCode(code, file, { type: 'global' });
    if (result.error) this.#throw(result.error);
    else result.value.consume((value) => this.order(order, null, value));
  }

  /** Runs what promises have made due, while `goOn`. */
  runJobs(goOn: () => boolean): void {
    while (goOn() && this.#runtime.hasPendingJob()) {
      if (this.interrupted) throw new Thrown('interrupted');
      if (Date.now() > this.#deadline + GRACE_TIME) this.order('late');
      const result = this.#runtime.executePendingJobs(1);
      if (result.error) this.#throw(result.error);
    }
  }

  dispose(): void {
    this.#door.dispose();
    this.#context.dispose();
    this.#runtime.dispose();
  }

  #throw(error: QuickJSHandle): never {
    const context = this.#context;
    // The prelude reports it, unless time or memory has run out.
    if (!this.interrupted) this.order('failed', null, error);
    const hasTrace = context.typeof(error) === 'object' && !context.sameValue(error, context.null);
    const trace = hasTrace ? context.getProp(error, 'stack').consume((stack) => context.getString(stack)) : '';
    error.dispose();
    throw new Thrown('out of memory', trace);
  }
}
