import { Listeners } from '#shared/base/listeners.ts';
import type { JournalText } from '#shared/host/recovery-api.ts';
import type { Session } from './session.ts';
import { definePart } from './session.ts';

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
export const draftsOf = definePart(() => new Map<string, Draft>());

/** Tells of each change to a draft's text. */
export const onTyped = definePart(() => new Listeners());

export function unsavedTexts(session: Session): JournalText[] {
  return [...draftsOf(session).values()].flatMap((draft) => draft.unsavedText() ?? []);
}

/** Tabs' titles and the guard on closing ask again when the studio's state changes. */
export function draftChanged(session: Session): void {
  session.setState({});
  onTyped(session).emit();
}

export function hasUnsavedDrafts(session: Session): boolean {
  return [...draftsOf(session).values()].some((draft) => draft.isUnsaved());
}

export async function settleDrafts(session: Session): Promise<boolean> {
  for (const draft of draftsOf(session).values()) if (!(await draft.settle())) return false;
  return true;
}

/** Nothing unless a file of its own is in front. */
export function saveShownDraft(session: Session): Promise<boolean> | undefined {
  const { documentId = '', mode } = session.state;
  return mode === 'run' ? undefined : draftsOf(session).get(documentId)?.save?.();
}

/** Other work that would go with the project, such as a recording. */
export interface Guard {
  hasWork(): boolean;
  /** Asks what is to become of it. Resolves to whether it may go. */
  settle(): Promise<boolean>;
}

export const guardsOf = definePart(() => new Set<Guard>());
