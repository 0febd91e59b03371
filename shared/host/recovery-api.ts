import type { Delta } from '../diff/delta.ts';
import type { Project } from '../project/document.ts';

/** The host keeps a journal of each window's unsaved edits. A window holds its journal for as long as it lives. */
export interface RecoveryApi {
  /** `base` is the saved document. It is needed once for each `id`, and again if the journal is `gone`. */
  writeJournal(request: { id: string; source: JournalSource; base?: Project; delta: Delta }): { gone: boolean };
  /** A window renews its hold now and then, and gives it up when it closes. */
  holdJournal(request: { id: string; held: boolean }): { gone: boolean };
  dropJournal(request: { id: string }): Record<string, never>;
  /** Those that no other studio holds, the latest first. A damaged one is set aside, and its folder named once. */
  journals(request: Record<string, never>): { journals: JournalInfo[]; damaged: string[] };
  readJournal(request: { id: string }): { base: Project; delta: Delta };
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
