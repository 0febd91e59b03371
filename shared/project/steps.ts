/** Long work that yields how far it has come, from 0 to 1, so that its caller can pause it. */
export type Steps<Result> = Generator<number, Result>;

/** How many rows to read between two yields. */
export const ROWS_PER_STEP = 256;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same work as the stretch from `from` to `to` of a longer one. */
export function* stretch<Result>(steps: Steps<Result>, from: number, to: number): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}

export function* eachInSteps<Item>(items: readonly Item[], act: (item: Item) => unknown): Steps<void> {
  for (let start = 0; start < items.length; start += ROWS_PER_STEP) {
    if (start > 0) yield start / items.length;
    for (const item of items.slice(start, start + ROWS_PER_STEP)) act(item);
  }
}
