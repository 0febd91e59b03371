import type { Delta } from '../diff/delta.ts';
import type { Project } from '../project/document.ts';
import type { SideEdit } from '../project/side-file.ts';

/** The host keeps a journal of each window's unsaved edits. A window holds its journal for as long as it lives. */
export interface RecoveryApi {
  writeJournal(request: JournalRequest): { gone: boolean };
  /** A window renews its hold now and then, and gives it up when it closes. */
  holdJournal(request: { id: string; held: boolean }): { gone: boolean };
  dropJournal(request: { id: string }): Record<string, never>;
  /** Those that no other studio holds, the latest first. A damaged one is set aside, and its folder named once. */
  journals(request: { profile?: string }): { journals: JournalInfo[]; damaged: string[] };
  readJournal(request: { id: string }): { base: Project; delta: Delta; texts: readonly JournalText[] };
}

export interface JournalRequest {
  readonly id: string;
  readonly source: JournalSource;
  readonly delta: Delta;
  readonly texts?: readonly JournalText[];
  /** The browser profile of the window. Only windows of one profile can tell whether the others still live. */
  readonly profile?: string;
  /** The saved document. It is needed once for each `id`, and again if the journal is `gone`. */
  readonly base?: Project;
  /** In place of `base`, for one that the host has. If it no longer does, the journal is `gone`. */
  readonly baseAt?: { readonly handle: string; readonly revision: string };
}

/** Unsaved text: `typed` in a file's editor or in the `text-form`, or changed in a file that `followed` an edit. */
export interface JournalText extends SideEdit {
  readonly kind: 'typed' | 'text-form' | 'followed';
}

/** A project without a file has neither `path` nor `example`. */
export interface JournalSource {
  readonly name: string;
  readonly path?: string;
  readonly example?: string;
}

export interface JournalInfo {
  readonly id: string;
  readonly source: JournalSource;
  /** Of the last edit, in milliseconds since 1970. */
  readonly time: number;
}
