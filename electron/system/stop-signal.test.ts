import { expect, onTestFinished, test, vi } from 'vitest';
import { CRASH, stopSignal } from './stop-signal.ts';

test('an uncaught error asks for an orderly stop, and ends a process that does not manage one', () => {
  const [handlers, onCrash, error] = [new Map(), vi.fn(), new Error('a fault')];
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  vi.spyOn(process, 'on').mockImplementation((name, handler) => handlers.set(name, handler));
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => {});
  const stop = stopSignal({ onCrash });
  handlers.get('uncaughtException')(error);
  expect([stop.reason, onCrash.mock.calls, exit.mock.calls]).toEqual([CRASH, [[error]], []]);
  vi.runAllTimers();
  expect(exit).toHaveBeenCalledWith(1);
});
