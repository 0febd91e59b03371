import type { Project } from './document.ts';

export const MAX_UNDO_STEPS = 1000;

/** One labelled change. `View` is whatever the editor wants back with it, such as the page and selection. */
export interface Transaction<View> {
  readonly label: string;
  readonly before: Project;
  readonly after: Project;
  readonly viewBefore: View;
  readonly viewAfter: View;
  /** Successive transactions with the same key become one: a held arrow key, a dragged colour. */
  readonly mergeKey?: string | undefined;
}

/** The one undo of a project. Documents are immutable, so nobody writes an inverse. */
export interface History<View> {
  readonly project: Project;
  readonly done: readonly Transaction<View>[];
  readonly undone: readonly Transaction<View>[];
}

export function startHistory<View>(project: Project): History<View> {
  return { project, done: [], undone: [] };
}

export function commit<View>(history: History<View>, change: Omit<Transaction<View>, 'before'>): History<View> {
  if (change.after === history.project) return history;
  const last = history.done.at(-1);
  const merges =
    last && change.mergeKey !== undefined && last.mergeKey === change.mergeKey && history.undone.length === 0;
  const done = merges
    ? history.done.with(-1, { ...change, before: last.before, viewBefore: last.viewBefore })
    : [...history.done.slice(1 - MAX_UNDO_STEPS), { ...change, before: history.project }];
  return { project: change.after, done, undone: [] };
}

export function undo<View>(history: History<View>): History<View> {
  const last = history.done.at(-1);
  return last ? { project: last.before, done: history.done.slice(0, -1), undone: [...history.undone, last] } : history;
}

export function redo<View>(history: History<View>): History<View> {
  const next = history.undone.at(-1);
  return next ? { project: next.after, done: [...history.done, next], undone: history.undone.slice(0, -1) } : history;
}
