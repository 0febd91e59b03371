import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';
import { containerOf } from '#shared/compile/container-scene.ts';
import type { RowId } from '#shared/project/document.ts';
import { commitTyping } from '../commands/dispatch.ts';
import { closeDocument, type EditorDocument, useDocuments } from '../documents/documents.ts';
import { roleOf, titleOf } from '../pages/container-look.ts';
import { type StudioState, showContainer, useStudio } from '../state/studio.ts';

interface OpenTabs {
  /** From left to right: pages and definitions by their row's id, and documents. What is shown always has one. */
  readonly ids: readonly string[];
  /** Those that have been in front, the latest first. */
  readonly recent: readonly string[];
}

export const useOpenTabs = create<OpenTabs>(() => ({ ids: [], recent: [] }));

export interface Tab {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
}

const tabIdOf = (documentId: string): string => `document:${documentId}`;

function documentOf(tabId: string): EditorDocument | undefined {
  return useDocuments.getState().open.find(({ id }) => tabIdOf(id) === tabId);
}

export function shownTabId({ documentId, containerId }: StudioState = useStudio.getState()): string {
  return documentId === undefined ? (containerId ?? '') : tabIdOf(documentId);
}

export function tabWithId(id: string, state: StudioState): Tab | undefined {
  const document = documentOf(id);
  if (document) return { id, title: document.title(state) ?? '', icon: document.icon };
  const container = containerOf(state.compiled, id);
  return container && { id, title: titleOf(container), icon: roleOf(state.compiled, container).icon };
}

function keepTabs(): void {
  const state = useStudio.getState();
  const before = useOpenTabs.getState();
  const documents = useDocuments.getState().open.map(({ id }) => tabIdOf(id));
  const existing = (ids: readonly string[]): string[] => [...new Set(ids)].filter((id) => tabWithId(id, state));
  const ids = existing([...before.ids, shownTabId(state), ...documents]);
  const recent = existing([shownTabId(state), ...before.recent]);
  if (`${ids} ${recent}` !== `${before.ids} ${before.recent}`) useOpenTabs.setState({ ids, recent });
}

export function followOpenTabs(): void {
  keepTabs();
  useDocuments.subscribe(keepTabs);
  useStudio.subscribe((state, previous) => {
    if (state.compiled !== previous.compiled || shownTabId(state) !== shownTabId(previous)) keepTabs();
  });
}

/** Shows it on the canvas, also from Run, which has none. */
export function editContainer(containerId: RowId, selection?: readonly RowId[]): void {
  if (useStudio.getState().mode === 'run') useStudio.setState({ mode: 'split' });
  showContainer(containerId, selection);
}

export function showTab(id: string): void {
  if (id === shownTabId()) return;
  commitTyping();
  const documentId = documentOf(id)?.id;
  // The canvas keeps the selection that it shared with a document.
  if (documentId !== undefined || id === useStudio.getState().containerId) useStudio.setState({ documentId });
  else showContainer(id);
}

/** The last tab stays. The one that was in front before takes the place of one that closes. */
export async function closeTab(id: string): Promise<void> {
  commitTyping();
  const { ids, recent } = useOpenTabs.getState();
  const others = ids.filter((other) => other !== id);
  const next = recent.find((other) => others.includes(other)) ?? others[0];
  if (next === undefined) return;
  const wasShown = id === shownTabId();
  const document = documentOf(id);
  if (document && !(await closeDocument(document.id))) return;
  if (wasShown) showTab(next);
  // The canvas shows for a moment behind a closing document, which must not give it a tab.
  useOpenTabs.setState((tabs) => ({ ids: tabs.ids.filter((other) => others.includes(other)) }));
}

export async function closeOtherTabs(): Promise<void> {
  const kept = shownTabId();
  for (const id of useOpenTabs.getState().ids) if (id !== kept) await closeTab(id);
}

export function stepTab(step: 1 | -1): void {
  const { ids } = useOpenTabs.getState();
  const next = ids.at((ids.indexOf(shownTabId()) + step) % ids.length);
  if (next !== undefined) showTab(next);
}
