import { useEffect, useMemo, useState } from 'react';
import type { Gathering } from '#shared/analysis/gathering.ts';
import { finish, type Steps } from '#shared/project/steps.ts';
import { afterPaint, inSlices } from '../../ui/slices.ts';

/** How long to search before each showing of what was found. The last time is repeated. */
const STRETCHES_MS = [4, 25, 100, 200, 400];

export interface Gathered<Value> {
  readonly value: Value | undefined;
  /** From 0 to 1 while the value is only a part, or that of an earlier search. */
  readonly progress: number | undefined;
}

interface GatherOptions {
  /** The search is short enough to make while rendering. */
  readonly atOnce?: boolean;
  /** The next search begins this long after it is asked for. */
  readonly pauseMs?: number;
  /** A whole earlier result stays until the next is whole, so that a list keeps its place. */
  readonly keepsWhole?: boolean;
}

/** Gives the last step that was taken. */
function* stepsWhile<Value>(steps: Steps<Value>, goesOn: () => boolean): Steps<IteratorResult<number, Value>> {
  let step = steps.next();
  while (!step.done && goesOn()) {
    yield step.value;
    step = steps.next();
  }
  return step;
}

/** Searches between frames and keys, anew whenever `start` is another function. */
export function useGathered<Value>(
  start: () => Gathering<Value>,
  { atOnce = false, pauseMs = 0, keepsWhole = false }: GatherOptions,
): Gathered<Value> {
  const immediate = useMemo(() => (atOnce ? finish(start().steps) : undefined), [atOnce, start]);
  const [found, setFound] = useState<Gathered<Value> & { readonly start: unknown; readonly isWhole: boolean }>();

  useEffect(() => {
    if (atOnce) return;
    let isWanted = true;
    async function search(): Promise<void> {
      const { steps, soFar } = start();
      for (let turn = 0; isWanted; turn++) {
        const due = performance.now() + (STRETCHES_MS[turn] ?? Math.max(...STRETCHES_MS));
        const step = await inSlices(stepsWhile(steps, () => isWanted && performance.now() < due));
        if (!isWanted) return;
        if (step.done) return setFound({ start, value: step.value, progress: undefined, isWhole: true });
        const part = { start, value: soFar(), progress: step.value, isWhole: false };
        setFound((old) => (keepsWhole && old?.isWhole ? { ...old, start, progress: part.progress } : part));
        // The browser would put the frame off for as long as slices keep coming.
        await afterPaint();
      }
    }
    // Thrown from there, a failure reaches the panel's boundary.
    const fail = (error: unknown): void =>
      setFound(() => {
        throw error;
      });
    const timer = setTimeout(() => search().catch(fail), pauseMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [start, atOnce, pauseMs, keepsWhole]);

  if (atOnce) return { value: immediate, progress: undefined };
  return { value: found?.value, progress: found?.start === start ? found.progress : 0 };
}
