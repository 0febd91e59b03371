import { create } from 'zustand';
import type { RowId } from '#shared/project/document.ts';
import { type StudioState, showContainer, useStudio } from '../state/studio.ts';

/** The pages and definitions that have a tab above the canvas. The one on the canvas always has. */
export const useOpenTabs = create<{ readonly ids: readonly RowId[] }>(() => ({ ids: [] }));

function keepTabs({ compiled, containerId }: StudioState): void {
  const existing = new Set(compiled.scope.structure.containers.map(({ head }) => head.row.id));
  const { ids } = useOpenTabs.getState();
  const kept = [...new Set([...ids, containerId ?? ''])].filter((id) => existing.has(id));
  if (kept.join() !== ids.join()) useOpenTabs.setState({ ids: kept });
}

export function followOpenTabs(): void {
  keepTabs(useStudio.getState());
  useStudio.subscribe((state, previous) => {
    if (state.compiled !== previous.compiled || state.containerId !== previous.containerId) keepTabs(state);
  });
}

/** Shows it on the canvas, also from Run, which has none. */
export function editContainer(containerId: RowId, selection?: readonly RowId[]): void {
  if (useStudio.getState().mode === 'run') useStudio.setState({ mode: 'split' });
  showContainer(containerId, selection);
}

/** The last tab stays. */
export function closeTab(id: RowId | undefined): void {
  const { ids } = useOpenTabs.getState();
  const index = ids.indexOf(id ?? '');
  const neighbour = ids[index + 1] ?? ids[index - 1];
  if (index < 0 || neighbour === undefined) return;
  if (useStudio.getState().containerId === id) showContainer(neighbour);
  useOpenTabs.setState({ ids: ids.toSpliced(index, 1) });
}

export function closeOtherTabs(): void {
  useOpenTabs.setState(({ ids }) => ({ ids: ids.filter((id) => id === useStudio.getState().containerId) }));
}

export function stepTab(step: 1 | -1): void {
  const { ids } = useOpenTabs.getState();
  const next = ids.at((ids.indexOf(useStudio.getState().containerId ?? '') + step) % ids.length);
  if (next !== undefined) showContainer(next);
}
