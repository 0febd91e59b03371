import type { Write } from '../runtime/stage/variable-store.ts';
import type { Step } from './steps.ts';

/** What comes later than this after a step took time, and is no direct answer to it. */
const ANSWER_TIME = 500;

/** What a step, or the time after it, has led to. */
export interface Outcome {
  page?: string | null;
  level?: number;
  refused?: string;
  writes: Write[];
}

export interface Moment {
  /** Made at the end, when it is known which variables move by themselves. */
  step: Step | (() => Step);
  readonly at: number;
  readonly outcome: Outcome;
  /** What the pause before the next step has led to. */
  later?: Outcome;
}

/** Steps with their times. A pause becomes a `wait` only if something happened that needed it. */
export class Timeline {
  readonly #moments: Moment[] = [];
  readonly #needed: { readonly from: number; to: number }[] = [];

  get length(): number {
    return this.#moments.length;
  }

  get last(): Moment | undefined {
    return this.#moments.at(-1);
  }

  add(step: Moment['step'], at: number, outcome: Omit<Outcome, 'writes'> = {}): Moment {
    const moment = { step, at, outcome: { ...outcome, writes: [] } };
    this.#moments.push(moment);
    return moment;
  }

  remove(moment: Moment): void {
    this.#moments.splice(this.#moments.lastIndexOf(moment), 1);
  }

  /** Something has changed now that took this long. */
  needTime(now: number, duration = 0): void {
    const previous = this.#needed.at(-1);
    const isSamePause = previous && previous.to > (this.last?.at ?? 0) && previous.from <= now - duration;
    if (isSamePause) previous.to = now;
    else this.#needed.push({ from: now - duration, to: now });
    if (this.last) this.last.later ??= { writes: [] };
  }

  /** Where a change that happens now belongs. */
  outcomeAt(now: number): Outcome | undefined {
    if (this.last && now - this.last.at > ANSWER_TIME) this.needTime(now);
    return this.last?.later ?? this.last?.outcome;
  }

  /** `nameOf` gives nothing for a write that must not be asserted. */
  steps(end: number, nameOf: (write: Write) => string | undefined): Step[] {
    const expectation = ({ writes, ...fields }: Outcome): Step[] => {
      const variables = writes.flatMap((write) => [nameOf(write) ?? []].flat().map((name) => [name, write.value]));
      const expect = { ...fields, ...(variables.length > 0 && { variables: Object.fromEntries(variables) }) };
      return Object.keys(expect).length > 0 ? [{ expect }] : [];
    };
    return this.#moments.flatMap(({ step, at, outcome, later }, index) => {
      const next = this.#moments[index + 1]?.at;
      const afterWait = later ? expectation(later) : [];
      const isNeeded = next !== undefined && this.#needed.some(({ from, to }) => from < next && to >= at);
      const time = (next ?? end) - at;
      const waits = afterWait.length > 0 || (isNeeded && time > 0) ? [{ wait: spelt(time) }] : [];
      const own = typeof step === 'function' ? step() : step;
      return [...(Object.keys(own).length > 0 ? [own] : []), ...expectation(outcome), ...waits, ...afterWait];
    });
  }
}

/** Rounded up, so that what happened within it still does. */
function spelt(time: number): string {
  const tenths = Math.max(1, Math.ceil(time / 100));
  return tenths < 10 ? `${tenths * 100}ms` : `${tenths / 10}s`;
}
