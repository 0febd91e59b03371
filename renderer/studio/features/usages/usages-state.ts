import type { Query } from '#shared/analysis/search.ts';
import type { Target } from '#shared/analysis/targets.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore, useSession } from '../../core/project/session.ts';

export interface UsagesState {
  readonly view: 'usages' | 'find';
  /** Without one, the panel lists names to choose from. */
  readonly target: Target | undefined;
  /** The names of a selection, in place of all of the project's. */
  readonly offered: readonly Target[] | undefined;
  readonly filter: string;
  readonly query: Query;
  /** `project`, `page` for the open page or definition, or the id of a sheet. */
  readonly scope: string;
  /** Asks an element of the panel to take the focus once it is there. */
  readonly focus: 'list' | 'find' | 'replace' | undefined;
}

export const useUsages = defineStore<UsagesState>(() => ({
  view: 'usages',
  target: undefined,
  offered: undefined,
  filter: '',
  query: { text: '', replacement: '', matchesCase: false, wholeWord: false, isRegex: false },
  scope: 'project',
  focus: undefined,
}));

/** A `ref` for the element that answers to this request. */
export function useFocusRequest(name: UsagesState['focus']): ((element: HTMLElement | null) => void) | undefined {
  const session = useSession();
  return useUsages(({ focus }) => focus === name) ? (element) => takeFocus(session, element) : undefined;
}

function takeFocus(session: Session, element: HTMLElement | null): void {
  if (!element) return;
  // The dock shows a panel a moment after it is asked to.
  requestAnimationFrame(() => {
    element.focus();
    if (element instanceof HTMLInputElement) element.select();
    useUsages.of(session).setState({ focus: undefined });
  });
}
