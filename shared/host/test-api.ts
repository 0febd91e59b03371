import type { Project } from '../project/document.ts';

/** The host's calls that run screen tests, away from its own thread, against a document that need not be saved. */
export interface TestApi {
  /** The tests run in the order given, whatever project their files name. */
  startTests(request: { handle?: string; project: Project; files: TestedFile[] }): { run: string };
  /** Waits for the next test to end. Nothing after the last one, or once the run was stopped. */
  nextTestOutcome(request: { run: string }): { outcome?: TestOutcome };
  stopTests(request: { run: string }): Record<string, never>;
}

export interface TestedFile {
  /** Its path from the project's folder. */
  readonly name: string;
  readonly text: string;
  /** Which of its tests, counted from 0. */
  readonly tests: readonly number[];
}

/** An expectation that was not met, spelt for the user. */
export interface Difference {
  readonly subject: string;
  readonly expected: string;
  readonly actual: string;
}

export interface TestOutcome {
  readonly seconds: number;
  /** Nothing when it passed. */
  readonly fault?: { readonly line: number; readonly message: string; readonly differences: readonly Difference[] };
}
