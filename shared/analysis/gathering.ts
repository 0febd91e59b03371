import type { Steps } from '../project/steps.ts';

/** A long search, whose first results can be shown while it goes on. */
export interface Gathering<Result, Part = Result> {
  readonly steps: Steps<Result>;
  /** What the steps that were taken have found. */
  soFar(): Part;
}
