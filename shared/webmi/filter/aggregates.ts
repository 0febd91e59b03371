import { numberOf, type Value } from '../../values/value.ts';
import type { Period } from './intervals.ts';

export const AGGREGATES = ['Average', 'Minimum', 'Maximum', 'Count', 'Total', 'Sampled'] as const;

export interface Aggregation extends Period {
  readonly aggregate: (typeof AGGREGATES)[number];
}

export interface Sample {
  readonly value: Value;
  readonly status: number;
  readonly timestamp: number;
}

/** Of several good numbers. */
export interface Summary {
  readonly count: number;
  readonly sum: number;
  readonly minimum: number;
  readonly maximum: number;
}

interface Outcome {
  /** Missing where there was no good value to work it out from. */
  readonly value?: Value;
  readonly status: number;
}

/** One variable in one interval. docs/reference/webmi.md defines the functions. */
export class Tally {
  readonly #start: number;
  #atStart: Sample | undefined;
  #last: Sample | undefined;
  #good = 0;
  #numbers = 0;
  #sum = 0;
  #minimum = Infinity;
  #maximum = -Infinity;

  /** `held` is the last sample before the start. */
  constructor(start: number, held: Sample | undefined) {
    this.#start = start;
    this.#atStart = held;
    this.#last = held;
  }

  /** In order of time. */
  add(sample: Sample): void {
    this.#last = sample;
    if (sample.timestamp === this.#start) this.#atStart = sample;
    if (sample.status !== 0) return;
    const number = numberOf(sample.value);
    if (number === undefined) this.#good++;
    else this.addInner({ count: 1, sum: number, minimum: number, maximum: number });
  }

  /** Good numbers of which none is at the interval's start, or its last entry. */
  addInner({ count, sum, minimum, maximum }: Summary): void {
    this.#good += count;
    this.#numbers += count;
    this.#sum += sum;
    this.#minimum = Math.min(this.#minimum, minimum);
    this.#maximum = Math.max(this.#maximum, maximum);
  }

  next(start: number): Tally {
    return new Tally(start, this.#last);
  }

  /** Nothing before the variable's first value, or where the function needs a number and the value is none. */
  outcome(aggregate: Aggregation['aggregate']): Outcome | undefined {
    if (aggregate === 'Sampled') return this.#atStart && { value: this.#atStart.value, status: this.#atStart.status };
    if (!this.#last) return undefined;
    if (aggregate === 'Count') return { value: this.#good, status: 0 };
    if (this.#numbers > 0) {
      const Average = this.#sum / this.#numbers;
      const results = { Average, Minimum: this.#minimum, Maximum: this.#maximum, Total: this.#sum };
      return { value: results[aggregate], status: 0 };
    }
    const held = numberOf(this.#last.value);
    if (held === undefined) return undefined;
    if (this.#last.status !== 0) return { status: this.#last.status };
    return { value: aggregate === 'Total' ? 0 : held, status: 0 };
  }
}
