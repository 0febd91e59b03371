import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { create } from 'zustand';
import { type StudioState, useStudio } from '../state/studio.ts';

/** A tab of the editor area that is not the canvas. */
export interface EditorDocument {
  readonly id: string;
  readonly icon: LucideIcon;
  /** Nothing when what it shows is gone, which closes the tab. */
  title(state: StudioState): string | undefined;
  readonly View: ComponentType;
  /** For one that may hold work of its own. */
  mayClose?(): Promise<boolean>;
}

export const useDocuments = create<{ readonly open: readonly EditorDocument[] }>(() => ({ open: [] }));

/** Gives it a tab, and leaves in front what is there. */
export function addDocument(document: EditorDocument): void {
  useDocuments.setState(({ open }) => ({
    open: open.some(({ id }) => id === document.id) ? open : [...open, document],
  }));
}

export function openDocument(document: EditorDocument): void {
  addDocument(document);
  useStudio.setState(({ mode }) => ({ documentId: document.id, mode: mode === 'run' ? 'split' : mode }));
}

/** Resolves to whether it is gone. */
export async function closeDocument(id: string): Promise<boolean> {
  const document = useDocuments.getState().open.find((one) => one.id === id);
  if (document?.mayClose && !(await document.mayClose())) return false;
  drop(document ? [document] : []);
  return true;
}

export function isCanvasShown({ mode, documentId }: StudioState = useStudio.getState()): boolean {
  return mode !== 'run' && documentId === undefined;
}

/** Documents end with their project, and with what they show. */
export function followDocuments(): void {
  useStudio.subscribe((state, previous) => {
    if (state.compiled === previous.compiled) return;
    const isGone = (document: EditorDocument): boolean =>
      state.opened !== previous.opened || document.title(state) === undefined;
    drop(useDocuments.getState().open.filter(isGone));
  });
}

function drop(documents: readonly EditorDocument[]): void {
  if (documents.length === 0) return;
  useDocuments.setState(({ open }) => ({ open: open.filter((document) => !documents.includes(document)) }));
  if (documents.some(({ id }) => id === useStudio.getState().documentId)) useStudio.setState({ documentId: undefined });
}
