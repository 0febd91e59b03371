import type { LucideIcon } from 'lucide-react';
import { containerOf } from '#shared/compile/container-scene.ts';
import type { RowId } from '#shared/project/document.ts';
import { commitTyping } from '../../ui/focus.ts';
import { roleOf, titleOf } from '../project/container-look.ts';
import type { Session } from '../project/session.ts';
import { defineStore } from '../project/session.ts';
import { showContainer } from '../project/studio.ts';
import type { ShownState } from '../project/studio-state.ts';
import { closeDocument, type EditorDocument, useDocuments } from './documents.ts';

interface OpenTabs {
  /** From left to right: pages and definitions by their row's id, and documents. What is shown always has one. */
  readonly ids: readonly string[];
  /** Those that have been in front, the latest first. */
  readonly recent: readonly string[];
}

export const useOpenTabs = defineStore<OpenTabs>(() => ({ ids: [], recent: [] }));

export interface Tab {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
}

const tabIdOf = (documentId: string): string => `document:${documentId}`;

function documentOf(session: Session, tabId: string): EditorDocument | undefined {
  return useDocuments
    .of(session)
    .getState()
    .open.find(({ id }) => tabIdOf(id) === tabId);
}

export function shownTabId({ documentId, containerId }: ShownState): string {
  return documentId === undefined ? (containerId ?? '') : tabIdOf(documentId);
}

export function tabWithId(session: Session, id: string, state: ShownState): Tab | undefined {
  const document = documentOf(session, id);
  if (document) return { id, title: document.title(state) ?? '', icon: document.icon };
  const container = containerOf(state.compiled, id);
  return container && { id, title: titleOf(container), icon: roleOf(state.compiled, container).icon };
}

function keepTabs(session: Session): void {
  const state = session.state;
  const before = useOpenTabs.of(session).getState();
  const documents = useDocuments
    .of(session)
    .getState()
    .open.map(({ id }) => tabIdOf(id));
  const existing = (ids: readonly string[]): string[] =>
    [...new Set(ids)].filter((id) => tabWithId(session, id, state));
  const ids = existing([...before.ids, shownTabId(state), ...documents]);
  const recent = existing([shownTabId(state), ...before.recent]);
  if (`${ids} ${recent}` !== `${before.ids} ${before.recent}`) useOpenTabs.of(session).setState({ ids, recent });
}

export function followOpenTabs(session: Session): void {
  keepTabs(session);
  useDocuments.of(session).subscribe(() => keepTabs(session));
  session.subscribe((state, previous) => {
    if (state.compiled !== previous.compiled || shownTabId(state) !== shownTabId(previous)) keepTabs(session);
  });
}

/** Shows it on the canvas, also from Run, which has none. */
export function editContainer(session: Session, containerId: RowId, selection?: readonly RowId[]): void {
  if (session.state.mode === 'run') session.setState({ mode: 'split' });
  showContainer(session, containerId, selection);
}

export function showTab(session: Session, id: string): void {
  if (id === shownTabId(session.state)) return;
  commitTyping();
  const documentId = documentOf(session, id)?.id;
  // The canvas keeps the selection that it shared with a document.
  if (documentId !== undefined || id === session.state.containerId) session.setState({ documentId });
  else showContainer(session, id);
}

/** The last tab stays. The one that was in front before takes the place of one that closes. */
export async function closeTab(session: Session, id: string): Promise<void> {
  commitTyping();
  const { ids, recent } = useOpenTabs.of(session).getState();
  const others = ids.filter((other) => other !== id);
  const next = recent.find((other) => others.includes(other)) ?? others[0];
  if (next === undefined) return;
  const wasShown = id === shownTabId(session.state);
  const document = documentOf(session, id);
  if (document && !(await closeDocument(session, document.id))) return;
  if (wasShown) showTab(session, next);
  // The canvas shows for a moment behind a closing document, which must not give it a tab.
  useOpenTabs.of(session).setState((tabs) => ({ ids: tabs.ids.filter((other) => others.includes(other)) }));
}

export async function closeOtherTabs(session: Session): Promise<void> {
  const kept = shownTabId(session.state);
  for (const id of useOpenTabs.of(session).getState().ids) if (id !== kept) await closeTab(session, id);
}

export function stepTab(session: Session, step: 1 | -1): void {
  const { ids } = useOpenTabs.of(session).getState();
  const next = ids.at((ids.indexOf(shownTabId(session.state)) + step) % ids.length);
  if (next !== undefined) showTab(session, next);
}
