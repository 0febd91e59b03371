import type { Delta } from '../diff/delta.ts';
import type { Project } from '../project/document.ts';

/** The host keeps a journal of each window's unsaved edits. A window holds its journal for as long as it lives. */
export interface RecoveryApi {
  writeJournal(request: JournalRequest): { gone: boolean };
  /** A window renews its hold now and then, and gives it up when it closes. */
  holdJournal(request: { id: string; held: boolean }): { gone: boolean };
  dropJournal(request: { id: string }): Record<string, never>;
  /** Those that no other studio holds, the latest first. A damaged one is set aside, and its folder named once. */
  journals(request: Record<string, never>): { journals: JournalInfo[]; damaged: string[] };
  readJournal(request: { id: string }): { base: Project; delta: Delta };
}

export interface JournalRequest {
  readonly id: string;
  readonly source: JournalSource;
  readonly delta: Delta;
  /** The saved document. It is needed once for each `id`, and again if the journal is `gone`. */
  readonly base?: Project;
  /** In place of `base`, for one that the host has. If it no longer does, the journal is `gone`. */
  readonly baseAt?: { readonly handle: string; readonly revision: string };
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
