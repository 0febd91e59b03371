import { ESCAPE, GUARD } from './guards.ts';
import { SCRIPT_LIMITS } from './limits.ts';

/** The most that a full array can have in a script's memory. */
const MAX_ELEMENTS = (SCRIPT_LIMITS.memoryMB * 2 ** 20) / 8;
/** A call on fewer elements or characters is over at once. */
const SHORT = 1000;
const ARRAY_SCANS =
  'concat copyWithin every fill filter find findIndex findLast findLastIndex flat flatMap forEach includes indexOf ' +
  'join lastIndexOf map reduce reduceRight reverse shift slice some sort splice toReversed toSorted unshift';
const TEXT_SCANS = 'includes indexOf lastIndexOf normalize replace replaceAll split toLowerCase toUpperCase';

/**
 * The first code in each sandbox. It is given the one function that leads out, which takes and gives JSON, and keeps it
 * to itself. It returns the function through which the host comes in.
 */
export const PRELUDE = `(function (host) {
  'use strict';
  const { parse, stringify } = JSON;
  const [RealDate, RealError, realNow, realThen] = [Date, Error, Date.now, Promise.prototype.then];
  const callbacks = new Map();
  let [callbackCount, deadline, passedFile, passedLine, pending, running] = [0, 0, 0, 0];

  const plain = (_, value) => (typeof value === 'bigint' ? String(value) : value);
  function encode(value) {
    if (typeof value !== 'function') return { value };
    callbacks.set(++callbackCount, value);
    return { callback: callbackCount, parameters: value.length };
  }
  function ask(name, args, stack = new RealError().stack) {
    const passed = passedLine ? [passedFile, passedLine] : undefined;
    const request = { name, args: args.map(encode), stack: String(stack).slice(0, 1000), passed, running };
    const answer = parse(host(stringify(request, plain)));
    if (answer.stopped) deadline = 0;
    if (answer.error !== undefined) throw new RealError(answer.error);
    for (const call of answer.calls) orders.callback(call);
    return answer.value;
  }
  function text(value) {
    if (typeof value !== 'object' || value === null || value instanceof RealError) return String(value);
    try {
      return stringify(value, plain);
    } catch {
      return String(value);
    }
  }
  const fail = (error) => ask('$fail', [text(error)], error instanceof RealError ? error.stack : '');

  Object.defineProperty(globalThis, '${GUARD}', {
    value(file, line) {
      passedFile = file;
      passedLine = line;
      if (realNow() > deadline) ask('$overrun', [], '');
      return true;
    },
  });

  // QuickJS cannot interrupt its own functions, and counts a long call as one step. So the time is looked at before
  // each, and an array that is only possible because it is mostly holes is not gone through.
  const { apply } = Reflect;
  function meter(owner, names, most = Infinity) {
    for (const name of names.split(' ')) {
      const real = owner[name];
      owner[name] = function () {
        const size = owner === JSON ? Infinity : this?.length;
        if (size > most) ask('$tooLarge', []);
        if (size > ${SHORT} && realNow() > deadline) ask('$overrun', []);
        return apply(real, this, arguments);
      };
    }
  }
  meter(Array.prototype, '${ARRAY_SCANS}', ${MAX_ELEMENTS});
  meter(String.prototype, '${TEXT_SCANS}');
  meter(JSON, 'parse stringify');

  // QuickJS does not tell of a rejection that nobody handles. Both then and await ask a promise for its constructor.
  const [RealPromise, handled, rejected] = [Promise, new WeakSet(), new Map()];
  // An async function cannot get at its own promise, so its exception is kept until a promise that is handled has it.
  const escaped = new Set();
  Object.defineProperty(globalThis, '${ESCAPE}', { value: (error) => (escaped.add(error), error) });
  let listening = false;
  function listen(promise, onError) {
    listening = true;
    try {
      realThen.call(promise, undefined, onError);
    } finally {
      listening = false;
    }
  }
  Object.defineProperty(Promise.prototype, 'constructor', {
    get() {
      if (listening || !(this instanceof RealPromise)) return RealPromise;
      handled.add(this);
      listen(this, (error) => escaped.delete(error));
      return RealPromise;
    },
    set(value) {
      Object.defineProperty(this, 'constructor', { value, writable: true, configurable: true });
    },
  });
  function watch(promise) {
    if (!(promise instanceof RealPromise) || handled.has(promise)) return promise;
    listen(promise, (error) => rejected.set(promise, error));
    return promise;
  }
  Promise.prototype.then = function (onValue, onError) {
    if (realNow() > deadline) ask('$overrun', []);
    return watch(realThen.call(this, onValue, onError));
  };
  const realReject = Promise.reject;
  Promise.reject = function (error) {
    return watch(realReject.call(this, error));
  };

  RealDate.now = () => ask('$now', [], '');
  globalThis.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => String(new Date()),
    construct: (target, args, made) => Reflect.construct(target, args.length ? args : [RealDate.now()], made),
  });
  let seed = ask('$seed', []);
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const say = (name, ...first) => (...values) => void ask(name, [...first, values.map(text).join(' ')]);
  const log = say('$log', 'log');
  globalThis.console = { log, info: log, debug: log, warn: say('$log', 'warn'), error: say('$log', 'error') };

  const orders = {
    offer(paths) {
      for (const path of paths) {
        const names = path.split('.');
        const last = names.pop();
        const owner = names.reduce((object, name) => (object[name] ??= {}), globalThis);
        owner[last] = (...args) => ask(path, args);
      }
    },
    ran: (_, result) => watch(result),
    define: (_, body) => void (pending = body),
    main(globals) {
      Object.assign(globalThis, globals);
      const result = pending();
      const give = (value) => ask('$return', [typeof value === 'function' ? undefined : value]);
      if (result instanceof RealPromise) result.then(give);
      else give(result);
    },
    callback([id, args]) {
      const outer = running;
      running = id;
      try {
        watch(callbacks.get(id)?.(...args));
      } finally {
        running = outer;
      }
    },
    failed: (_, error) => fail(error),
    late: () => ask('$overrun', [], ''),
    end(released) {
      for (const id of released) callbacks.delete(id);
      for (const [promise, error] of rejected) if (!handled.has(promise)) fail(error);
      for (const error of escaped) fail(error);
      rejected.clear();
    },
    begin(time) {
      deadline = time;
      passedLine = 0;
    },
  };
  return (order, json, value) => void orders[order](parse(json), value);
})`;
