import { useEffect, useMemo, useState } from 'react';
import type { Gathering } from '#shared/analysis/gathering.ts';
import { finish, type Steps } from '#shared/project/steps.ts';
import { inSlices } from '../../ui/slices.ts';

/** The first results are shown after the least of these times, and each next ones twice as late, up to the most. */
const SHOWN_AFTER_MS = { least: 10, most: 400 };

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
    function* search(): Steps<void> {
      const { steps, soFar } = start();
      let interval = SHOWN_AFTER_MS.least;
      let due = performance.now() + interval;
      while (isWanted) {
        const step = steps.next();
        if (step.done) return setFound({ start, value: step.value, progress: undefined, isWhole: true });
        if (performance.now() >= due) {
          const part = { start, value: soFar(), progress: step.value, isWhole: false };
          setFound((old) => (keepsWhole && old?.isWhole ? { ...old, start, progress: part.progress } : part));
          interval = Math.min(SHOWN_AFTER_MS.most, 2 * interval);
          due = performance.now() + interval;
        }
        yield step.value;
      }
    }
    // Thrown from there, a failure reaches the panel's boundary.
    const fail = (error: unknown): void =>
      setFound(() => {
        throw error;
      });
    const timer = setTimeout(() => inSlices(search()).catch(fail), pauseMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [start, atOnce, pauseMs, keepsWhole]);

  if (atOnce) return { value: immediate, progress: undefined };
  return { value: found?.value, progress: found?.start === start ? found.progress : 0 };
}
