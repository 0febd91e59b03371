import type { JournalText } from '#shared/host/recovery-api.ts';
import { Listeners } from '#shared/runtime/events.ts';
import { useStudio } from '../state/studio.ts';

/** An editor's text that the project's own save does not hold. */
export interface Draft {
  isUnsaved(): boolean;
  /** For the journal, while it is unsaved. */
  unsavedText(): JournalText | undefined;
  /** Asks what is to become of it. Resolves to whether it may go. */
  settle(): Promise<boolean>;
  /** For a file of its own, which Save then writes. Nothing when it cannot be written. */
  save?(): Promise<boolean> | undefined;
}

/** By the id of its document. */
export const drafts = new Map<string, Draft>();

/** Tells of each change to a draft's text. */
export const onTyped = new Listeners();

export function unsavedTexts(): JournalText[] {
  return [...drafts.values()].flatMap((draft) => draft.unsavedText() ?? []);
}

/** Tabs' titles and the guard on closing ask again when the studio's state changes. */
export function draftChanged(): void {
  useStudio.setState({});
  onTyped.emit();
}

export function hasUnsavedDrafts(): boolean {
  return [...drafts.values()].some((draft) => draft.isUnsaved());
}

export async function settleDrafts(): Promise<boolean> {
  for (const draft of drafts.values()) if (!(await draft.settle())) return false;
  return true;
}

/** Nothing unless a file of its own is in front. */
export function saveShownDraft(): Promise<boolean> | undefined {
  const { documentId = '', mode } = useStudio.getState();
  return mode === 'run' ? undefined : drafts.get(documentId)?.save?.();
}
