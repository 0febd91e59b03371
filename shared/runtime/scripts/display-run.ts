import type { Clock } from '../../base/clock.ts';
import type { Listeners } from '../../base/listeners.ts';
import { callbackArgument } from '../../scripts/arguments.ts';
import type { Engine } from '../../scripts/engine.ts';
import { type Callback, Sandbox } from '../../scripts/sandbox.ts';
import type { ScriptLog } from '../../scripts/script-log.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { DisplayData } from '../../webmi/display-data.ts';
import type { TextFiles } from '../stage/appearance.ts';
import { dataApi } from './data-api.ts';
import { Libraries } from './libraries.ts';
import { Meter } from './meter.ts';
import type { RunParts } from './parts.ts';
import { timerApi } from './timer-api.ts';
import type { TriggerApi } from './trigger-api.ts';

/** What a script can reach of the screen, besides its triggers. */
export interface Display {
  readonly data: WebMIData;
  readonly clock: Clock;
  /** `alert` */
  notice(text: string): void;
  refused(message: string): void;
  askForLogin(): void;
  readonly onLanguage: Listeners<string>;
}

export interface RunOptions {
  readonly display: Display;
  readonly engine: Engine;
  readonly file: string;
  readonly owner: string;
  readonly log: ScriptLog;
  readonly triggers: TriggerApi;
  askForFiles(): void;
}

/** One display script in its sandbox, with all that it holds. */
export class DisplayRun {
  readonly #sandbox: Sandbox;
  readonly #libraries: Libraries;
  readonly #endTasks: (() => void)[] = [];
  readonly #handlers = { load: [] as Callback[], unload: [] as Callback[] };
  #isLoaded = false;

  constructor({ display, engine, file, owner, log, triggers, askForFiles }: RunOptions) {
    const { clock } = display;
    const meter = new Meter(clock);
    const parts: RunParts = {
      clock,
      meter,
      log,
      sandbox: () => this.#sandbox,
      onEnd: (task) => this.#endTasks.push(task),
    };
    const data = new DisplayData(display.data, display);
    const dataFunctions = dataApi(data, parts, display.refused);
    const on = (event: 'load' | 'unload', task: unknown): void => {
      const callback = callbackArgument(task);
      meter.take('subscriptions');
      if (event === 'load' && this.#isLoaded) callback.call();
      else this.#handlers[event].push(callback);
    };
    this.#libraries = new Libraries(parts, data, askForFiles);
    this.#sandbox = new Sandbox({
      engine,
      file,
      clock,
      log,
      name: owner,
      onFault: () => this.stop(),
      api: {
        ...dataFunctions,
        ...timerApi(parts),
        ...triggers.functions(parts),
        'webMI.data.loadScript': (url, task) => this.#libraries.load(url, task),
        'webMI.addOnload': (task) => on('load', task),
        'webMI.addOnunload': (task) => on('unload', task),
        'webMI.addEvent': (_target, name, task) => {
          const event = String(name).replace(/^on/, '');
          if (event === 'load' || event === 'unload') on(event, task);
          else dataFunctions['webMI.data.addEventListener']?.(name, task);
        },
        alert: (value = '') => {
          meter.act();
          const text = typeof value === 'string' ? value : JSON.stringify(value);
          display.notice(log.add('log', text, this.#sandbox.place).text);
        },
      },
    });
  }

  /** `query` is `webMI.query`. */
  start(source: string, query: object): void {
    this.#sandbox.prepare(`webMI.query = ${JSON.stringify(query)};`);
    this.#sandbox.run(source);
    this.#isLoaded = true;
    for (const callback of this.#handlers.load) callback.call();
  }

  /** Hands over the libraries that it waits for. Says whether those that it has are still as their files. */
  takeFiles(files: TextFiles): boolean {
    if (!this.#sandbox.stopped) this.#libraries.take(files);
    return [...this.#libraries.sources].every(([name, source]) => {
      const file = files(name);
      return typeof file === 'string' || file.text === source;
    });
  }

  /** Its page has been closed. */
  unload(): void {
    for (const callback of this.#handlers.unload.splice(0)) callback.call();
  }

  stop(): void {
    this.#sandbox.stop();
    for (const task of this.#endTasks.splice(0)) task();
  }
}
