import { expect, onTestFinished, test, vi } from 'vitest';
import { tooltipTiming } from './tooltip-timing.ts';

function trigger() {
  const currentTarget = { ownerDocument: new EventTarget() };
  const state = { isOpen: false };
  const { handlers } = tooltipTiming((element) => Object.assign(state, { isOpen: element === currentTarget }));
  return Object.assign(state, {
    on: (name: string, pointerType = 'mouse') => handlers[`on${name}`]({ currentTarget, pointerType }),
    release: () => currentTarget.ownerDocument.dispatchEvent(new Event('pointerup')),
  });
}

test('a tooltip waits for a resting pointer, and its neighbour then opens at once', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [first, second] = [trigger(), trigger()];
  const after = (ms: number) => vi.advanceTimersByTime(ms) && [first.isOpen, second.isOpen];
  first.on('PointerMove', 'touch');
  expect(after(1000)).toEqual([false, false]);
  first.on('PointerMove');
  expect(after(499)).toEqual([false, false]);
  expect(after(1)).toEqual([true, false]);
  first.on('PointerLeave');
  second.on('PointerMove');
  expect(after(0)).toEqual([false, true]);
  second.on('PointerLeave');
  after(300);
  first.on('PointerMove');
  expect(after(499)).toEqual([false, false]);
  first.on('PointerDown');
  expect(after(1000)).toEqual([false, false]);
});

test('the focus opens one tooltip at a time, unless a press has given it', () => {
  const [first, second] = [trigger(), trigger()];
  first.on('PointerDown');
  first.on('Focus');
  expect(first.isOpen).toBe(false);
  first.release();
  first.on('Focus');
  expect(first.isOpen).toBe(true);
  second.on('Focus');
  expect([first.isOpen, second.isOpen]).toEqual([false, true]);
  second.on('Blur');
  expect(second.isOpen).toBe(false);
});
