import { callbackArgument } from '../../scripts/arguments.ts';
import type { ScriptApi } from '../../scripts/sandbox.ts';
import type { RunParts } from './parts.ts';

/** For an interval, and a timer that a timer sets: a chain of them must let the clock move on. */
const SHORTEST_REPEAT = 10;
const LONGEST_DELAY = 2 ** 31 - 1;

export function timerApi({ clock, meter, sandbox, onEnd }: RunParts): ScriptApi {
  const timers = new Map<unknown, () => void>();
  let [lastId, inTimer] = [0, false];

  function set(repeats: boolean, [task, time, ...args]: unknown[]): number {
    const callback = callbackArgument(task);
    const delay = Math.min(Math.max(Number(time) || 0, repeats || inTimer ? SHORTEST_REPEAT : 0), LONGEST_DELAY);
    const [id, giveBack, { place }] = [++lastId, meter.take('timers'), sandbox()];
    let cancel = clock.after(delay, function fire(): void {
      if (repeats) cancel = clock.after(delay, fire);
      try {
        meter.act();
      } catch (error) {
        sandbox().fail((error as Error).message, place);
      }
      inTimer = true;
      callback.call(...args);
      inTimer = false;
      if (!repeats) clear(id);
    });
    timers.set(id, () => {
      cancel();
      giveBack();
      callback.release();
    });
    return id;
  }

  function clear(id: unknown): void {
    timers.get(id)?.();
    timers.delete(id);
  }

  onEnd(() => [...timers.keys()].forEach(clear));
  return {
    setTimeout: (...args) => set(false, args),
    setInterval: (...args) => set(true, args),
    clearTimeout: clear,
    clearInterval: clear,
  };
}
