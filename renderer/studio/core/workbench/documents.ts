import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { commitTyping, focusedTextField } from '../../ui/focus.ts';
import type { Session } from '../project/session.ts';
import { defineStore } from '../project/session.ts';
import type { ShownState, StudioState } from '../project/studio-state.ts';

/** A tab of the editor area that is not the canvas. */
export interface EditorDocument {
  readonly id: string;
  readonly icon: LucideIcon;
  /** Nothing when what it shows is gone, which closes the tab. */
  title(state: ShownState): string | undefined;
  readonly View: ComponentType;
  /** For one that may hold work of its own. */
  mayClose?(): Promise<boolean>;
}

export const useDocuments = defineStore<{ readonly open: readonly EditorDocument[] }>(() => ({ open: [] }));

/** Gives it a tab, and leaves in front what is there. */
export function addDocument(session: Session, document: EditorDocument): void {
  useDocuments.of(session).setState(({ open }) => ({
    open: open.some(({ id }) => id === document.id) ? open : [...open, document],
  }));
}

export function openDocument(session: Session, document: EditorDocument): void {
  // The tab in front is about to go, and would take along what is being typed there.
  if (document.id !== session.state.documentId && focusedTextField()?.closest('.editor-area')) commitTyping();
  addDocument(session, document);
  session.setState(({ mode }) => ({ documentId: document.id, mode: mode === 'run' ? 'split' : mode }));
}

/** Resolves to whether it is gone. */
export async function closeDocument(session: Session, id: string): Promise<boolean> {
  const document = useDocuments
    .of(session)
    .getState()
    .open.find((one) => one.id === id);
  if (document?.mayClose && !(await document.mayClose())) return false;
  drop(session, document ? [document] : []);
  return true;
}

export function isCanvasShown({ mode, documentId }: StudioState): boolean {
  return mode !== 'run' && documentId === undefined;
}

/** Documents end with what they show. */
export function followDocuments(session: Session): void {
  session.subscribe((state, previous) => {
    if (state.compiled === previous.compiled) return;
    const isGone = (document: EditorDocument): boolean => document.title(state) === undefined;
    drop(session, useDocuments.of(session).getState().open.filter(isGone));
  });
}

function drop(session: Session, documents: readonly EditorDocument[]): void {
  if (documents.length === 0) return;
  useDocuments.of(session).setState(({ open }) => ({ open: open.filter((document) => !documents.includes(document)) }));
  if (documents.some(({ id }) => id === session.state.documentId)) session.setState({ documentId: undefined });
}
