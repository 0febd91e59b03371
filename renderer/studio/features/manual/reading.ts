import { create } from 'zustand';
import { FRONT_PAGE, type Target } from './links.ts';

export interface Visit extends Target {
  /** While it is not empty, its results stand in place of the page. */
  readonly query?: string;
  /** The words of the search that led here. */
  readonly marked?: readonly string[];
}

interface Reading {
  readonly earlier: readonly Visit[];
  readonly visit: Visit;
  readonly later: readonly Visit[];
  /** It stands beside the canvas, and not in a tab. */
  readonly isBeside: boolean;
  /** The reader has just asked for this visit. Coming back to the tab, or opening a project, moves no focus. */
  readonly takesFocus: boolean;
}

/** It belongs to the window, since the guide's steps open other projects. */
export const useReading = create<Reading>(() => ({
  earlier: [],
  visit: { path: FRONT_PAGE },
  later: [],
  isBeside: false,
  takesFocus: false,
}));

/** How far each visit was scrolled. */
export const scrolledTo = new WeakMap<Visit, number>();

export function goTo(next: Visit): void {
  useReading.setState(({ earlier, visit }) => {
    const isSame = next.path === visit.path && next.anchor === visit.anchor && !visit.query;
    return { earlier: isSame ? earlier : [...earlier, visit], visit: { ...next }, later: [], takesFocus: true };
  });
}

export function goBack(): void {
  const { earlier, visit, later } = useReading.getState();
  const last = earlier.at(-1);
  if (last)
    useReading.setState({ earlier: earlier.slice(0, -1), visit: last, later: [visit, ...later], takesFocus: true });
}

export function goForward(): void {
  const { earlier, visit, later } = useReading.getState();
  const [next, ...rest] = later;
  if (next) useReading.setState({ earlier: [...earlier, visit], visit: next, later: rest, takesFocus: true });
}

/** A search is one step of the way, however long it is typed, and emptying it steps back. */
export function setQuery(query: string): void {
  const { earlier, visit } = useReading.getState();
  if (query) {
    const before = visit.query ? earlier : [...earlier, visit];
    useReading.setState({ earlier: before, visit: { path: visit.path, query }, later: [], takesFocus: false });
  } else if (visit.query) {
    goBack();
    useReading.setState({ later: [], takesFocus: false });
  }
}
