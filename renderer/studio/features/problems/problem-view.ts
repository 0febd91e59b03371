import type { Problem, Severity } from '#shared/compile/problems.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';

export interface ProblemView {
  readonly severity: Severity | 'all';
  readonly text: string;
  /** The `keyOf` the problem that the list and F8 stand on. */
  readonly current: string | undefined;
  /** Where that stood in the list, so that F8 goes on from there when it has been fixed. */
  readonly place: number;
  /** The menu of its fixes is open. */
  readonly isFixing: boolean;
}

export const useProblemView = defineStore<ProblemView>(() => ({
  severity: 'all',
  text: '',
  current: undefined,
  place: 0,
  isFixing: false,
}));

/** The same for a problem before and after an edit elsewhere. */
export function keyOf({ at, message }: Problem): string {
  return `${at?.sheetId} ${at?.rowId} ${at?.column} ${message}`;
}

export function filtered(problems: readonly Problem[], severity: ProblemView['severity'], text: string): Problem[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return problems.filter((problem) => {
    if (severity !== 'all' && problem.severity !== severity) return false;
    const { message, code, sheet, cell } = problem;
    return words.every((word) => `${message} ${code} ${sheet}!${cell}`.toLowerCase().includes(word));
  });
}

export function standOn(session: Session, problems: readonly Problem[], place: number): void {
  const problem = problems[place];
  useProblemView.of(session).setState({ current: problem && keyOf(problem), place });
}
