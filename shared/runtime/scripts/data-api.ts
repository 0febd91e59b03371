import {
  callbackArgument,
  filterArgument,
  textArgument,
  textsArgument,
  valueArgument,
} from '../../scripts/arguments.ts';
import { Callback, type ScriptApi } from '../../scripts/sandbox.ts';
import type { Filter } from '../../webmi/api.ts';
import type { WriteResult } from '../../webmi/data.ts';
import type { DisplayData } from '../../webmi/display-data.ts';
import { causeOf } from '../../webmi/replies.ts';
import type { RunParts } from './parts.ts';

type Check = (argument: unknown) => unknown;
const text = textArgument;
const addresses: Check = (argument) => (Array.isArray(argument) ? textsArgument(argument) : textArgument(argument));

/** The functions that answer once, with the arguments that they need. A wrong one must not reach the client, which all objects share. */
const REQUESTS = {
  call: [text, (args) => args ?? {}],
  read: [addresses],
  write: [addresses, (values) => valueArgument(values, 'webMI.data.write')],
  login: [text, text],
  logout: [],
  changeemail: [text],
  changepassword: [text, text, text],
  twofactorLogin: [text],
  twofactorSendMail: [],
  twofactorGetOTPAuth: [text],
  queryFilter: [filterArgument],
  queryNext: [Number],
  readFilter: [filterArgument],
  customRequest: [text, text],
  getRights: [addresses],
} as const satisfies Partial<Record<keyof DisplayData, readonly Check[]>>;

/** `webMI.data`, but for `loadScript`. */
export function dataApi(data: DisplayData, parts: RunParts, refused: (message: string) => void): ScriptApi {
  const { meter, log, quality, sandbox, onEnd } = parts;
  const subscriptions = new Map<unknown, { readonly isFilter: boolean; end(): void }>();
  onEnd(() => data.dispose());

  function request(name: keyof typeof REQUESTS, args: unknown[]): void {
    const callback = args.find((argument) => argument instanceof Callback);
    const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined && argument !== callback) + 1);
    const needed = REQUESTS[name].map((check: Check, index) => check(given[index]));
    meter.act();
    const [giveBack, { place }] = [meter.take('callsInFlight'), sandbox()];
    const answer = (reply: unknown, unfinished?: unknown): void => {
      if (unfinished) return void callback?.call(undefined, {});
      giveBack();
      const outcomes = name === 'write' && !callback ? (reply as WriteResult[]) : [];
      const failure = outcomes.find(({ error }) => error);
      if (failure) {
        const address = String([needed[0]].flat()[outcomes.indexOf(failure)]);
        refused(log.add('warn', `${address} was not written: ${causeOf(address, failure)}`, place).text);
      }
      if (name === 'read' && callback) quality.note(callback.id, reply, false);
      callback?.call(reply instanceof ArrayBuffer ? [...new Uint8Array(reply)] : reply);
      callback?.release();
    };
    // `customRequest` goes by the number of parameters.
    Object.defineProperty(answer, 'length', { value: callback?.parameters ?? 1 });
    Reflect.apply(data[name], data, [...needed, ...given.slice(needed.length), answer]);
  }

  function subscribe(
    count: number,
    task: unknown,
    start: (tell: Callback['call']) => number,
    isFilter = false,
  ): number {
    const callback = callbackArgument(task);
    meter.act();
    const giveBack = meter.take('subscriptions', Math.max(1, count));
    const id = start((item) => {
      if (!isFilter) quality.note(callback.id, item, true);
      callback.call(item);
    });
    const end = (): void => {
      giveBack();
      callback.release();
      quality.end(callback.id);
      subscriptions.delete(id);
    };
    subscriptions.set(id, { isFilter, end });
    return id;
  }

  function unsubscribe(id: unknown, isFilter: boolean): boolean {
    const subscription = subscriptions.get(id);
    if (subscription?.isFilter !== isFilter) return false;
    subscription.end();
    data[isFilter ? 'unsubscribeFilter' : 'unsubscribe'](Number(id));
    return true;
  }

  const names = Object.keys(REQUESTS) as (keyof typeof REQUESTS)[];
  const functions: ScriptApi = {
    ...Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => request(name, args)])),
    login: (...args) => (args.length === 0 ? data.login() : request('login', args)),
    subscribe(address, task) {
      const checked = textArgument(address);
      return subscribe(1, task, (tell) => data.subscribe(checked, tell));
    },
    subscribeBlock(variables, alarms, task) {
      const lists = [textsArgument(variables), textsArgument(alarms ?? [])] as const;
      return subscribe(lists.flat().length, task, (tell) => data.subscribeBlock(...lists, tell));
    },
    subscribeFilter(filter, task) {
      const checked: Filter = filterArgument(filter);
      return subscribe(1, task, (tell) => data.subscribeFilter(checked, tell), true);
    },
    unsubscribe: (id) => void unsubscribe(id, false),
    unsubscribeFilter: (id) => unsubscribe(id, true),
    addEventListener(name, task) {
      if (name !== 'clientvariableschange') throw new Error(`There is no event "${name}".`);
      const callback = callbackArgument(task);
      meter.take('subscriptions');
      data.addEventListener(name, (variables) => callback.call(variables));
    },
    queryRelease: (point) => data.queryRelease(Number(point)),
    pause: () => data.pause(),
    resume() {
      meter.act();
      data.resume();
    },
    isPaused: () => data.isPaused(),
  };
  return Object.fromEntries(Object.entries(functions).map(([name, task]) => [`webMI.data.${name}`, task]));
}
