import type { Clock } from '../../base/clock.ts';
import type { Listeners } from '../../base/listeners.ts';
import { callbackArgument, textArgument } from '../../scripts/arguments.ts';
import type { Engine } from '../../scripts/engine.ts';
import { rescale, sprintf } from '../../scripts/formatting.ts';
import { type Callback, Sandbox } from '../../scripts/sandbox.ts';
import type { ScriptLog } from '../../scripts/script-log.ts';
import { lacksRight } from '../../security/locks.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { DisplayData } from '../../webmi/display-data.ts';
import type { TextFiles } from '../stage/appearance.ts';
import type { Stage } from '../stage/stage.ts';
import { dataApi } from './data-api.ts';
import type { DisplayApi } from './display-api.ts';
import { DrawnState } from './drawn-state.ts';
import { gfxApi } from './gfx-api.ts';
import { Libraries } from './libraries.ts';
import { Meter } from './meter.ts';
import type { ObjectIds } from './object-ids.ts';
import type { RunParts } from './parts.ts';
import { Quality } from './quality.ts';
import { timerApi } from './timer-api.ts';
import type { TriggerApi } from './trigger-api.ts';

/** What a script can reach of the screen, besides its triggers. */
export interface Display {
  readonly stage: Stage;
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
  readonly pages: DisplayApi;
  readonly ids: ObjectIds;
  askForFiles(): void;
}

/** Listeners that were written for a browser call these, and only JSON can be handed to them. */
const EVENT_METHODS = `webMI.addEvent = ((add) => (target, name, task) => {
  const methods = { preventDefault() {}, stopPropagation() {} };
  const isPress = typeof target === 'string' && typeof task === 'function' && name !== 'clientvariableschange';
  add(target, name, isPress ? (event) => task({ ...event, ...methods }) : task);
})(webMI.addEvent);`;

/** One display script in its sandbox, with all that it holds. */
export class DisplayRun {
  readonly #sandbox: Sandbox;
  readonly #libraries: Libraries;
  readonly #endTasks: (() => void)[] = [];
  readonly #handlers = { load: [] as Callback[], unload: [] as Callback[] };
  readonly #drawn: DrawnState;
  #isLoaded = false;
  #isStarting = true;
  #draws = false;

  constructor({ display, engine, file, owner, log, triggers, pages, ids, askForFiles }: RunOptions) {
    const { clock, stage } = display;
    const quality = new Quality();
    const meter = new Meter(clock);
    const parts: RunParts = {
      clock,
      meter,
      log,
      quality,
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
    this.#drawn = new DrawnState(stage, ids, quality);
    quality.onChange.add(() => clock.after(0, () => this.#markOwner()));
    const gfx = gfxApi(parts, {
      stage,
      ids,
      drawn: this.#drawn,
      cause: () => {
        const { running } = this.#sandbox;
        return this.#isStarting && !quality.isSubscription(running) && !quality.isBad(running) ? 'start' : running;
      },
    });
    const triggerFunctions = triggers.functions(parts);
    this.#libraries = new Libraries(parts, data, askForFiles);
    this.#sandbox = new Sandbox({
      engine,
      file,
      clock,
      log,
      name: owner,
      onFault: () => {
        this.#release();
        this.#drawn.freeze();
        this.#markOwner();
      },
      api: {
        ...dataFunctions,
        ...timerApi(parts),
        ...triggerFunctions,
        ...gfx.functions,
        ...pages.functions(parts, () => ids.owner),
        'webMI.trigger.connect': (name, task, target) => {
          if (name === 'clicked' && typeof target === 'string') gfx.listen(target, 'click', task);
          triggerFunctions['webMI.trigger.connect']?.(name, task, target);
        },
        'webMI.sprintf': (format, ...values) => sprintf(textArgument(format), values),
        'webMI.translate': (...args) => {
          if (args.length > 1) return rescale(args.map((one) => Number(one ?? Number.NaN)));
          const text = textArgument(args[0]);
          return ids.owner.values().text({ base: text.includes('T{') ? text : `T{${text}}` });
        },
        'webMI.hasRight': (right) => !lacksRight(textArgument(right), display.data.clientVariables.right ?? []),
        'webMI.data.loadScript': (url, task) => this.#libraries.load(url, task),
        'webMI.addOnload': (task) => on('load', task),
        'webMI.addOnunload': (task) => on('unload', task),
        'webMI.addEvent': (target, name, task) => {
          const event = String(name).replace(/^on/, '');
          if (event === 'load' || event === 'unload') on(event, task);
          else if (typeof target === 'string' && name !== 'clientvariableschange') gfx.listen(target, name, task);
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
    this.#draws = source.includes('webMI.gfx');
    this.#sandbox.prepare(EVENT_METHODS);
    this.#sandbox.run(source);
    this.#isLoaded = true;
    for (const callback of this.#handlers.load) callback.call();
    this.#isStarting = false;
  }

  /** An edit has made new objects. */
  redraw(): void {
    this.#drawn.applyAll();
    this.#markOwner();
  }

  #markOwner(): void {
    if (this.#draws) this.#drawn.markOwner();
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
    this.#release();
    this.#draws = false;
    this.#drawn.clear();
  }

  #release(): void {
    this.#sandbox.stop();
    for (const task of this.#endTasks.splice(0)) task();
  }
}
