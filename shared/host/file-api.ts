import type { Remark } from '../checks/remarks.ts';
import type { UnusableFile } from '../compile/compile.ts';
import type { Delta } from '../diff/delta.ts';
import type { Project } from '../project/document.ts';
import type { RecoveryApi } from './recovery-api.ts';

/** The host's calls on projects and their folders. */
export interface FileApi extends RecoveryApi {
  /** With `job`, a name of the caller's choice, the reading can be followed and cancelled. */
  open(request: { path: string; job?: string }): OpenedProject;
  /** From 0 to 1. */
  openProgress(request: { job: string }): { fraction: number };
  cancelOpen(request: { job: string }): Record<string, never>;
  /** Answers at once; the studio asks again and again. */
  fileState(request: { handle: string }): FileState;
  /**
   * Reads the file again, unless it is as we left it. Rows that are recognised keep their ids. Saves patch the old
   * bytes until `adoptReread`.
   */
  reread(request: { handle: string }): { project?: Project; remarks?: readonly Remark[] };
  adoptReread(request: { handle: string }): Record<string, never>;
  /** A copy of a bundled example that has no file yet, so that saving it asks where. */
  openExample(request: { name: string }): OpenedProject;
  /** Without `path`, saves in place. With one, saves as that file, of the type that its extension names. */
  save(request: SaveRequest): SaveOutcome;
  /** The same without sending all of a large project. Nothing is written if the host holds another revision. */
  saveEdits(request: SaveEditsRequest): SaveOutcome | { outcome: 'other-revision' };
  /** The studio has let go of this project. */
  close(request: { handle: string }): Record<string, never>;
  /** The images in the project's folder, as paths from there, and which of the named files cannot be shown. */
  images(request: { handle: string; names: readonly string[] }): {
    available: string[];
    missing: UnusableFile[];
    /** By name, for the named images. Another one after each write. */
    stamps: Record<string, string>;
  };
  /** For the studio's own file dialog: folders and project files. Without a path, a fitting start folder. */
  browse(request: { path?: string }): FolderListing;
  makeFolder(request: { path: string }): FolderListing;
  /** Shows the shell's native dialog. No `path` when the user cancels. Only when `Session.nativeShell`. */
  pickFile(request: { purpose: 'open' | 'save'; suggestedName?: string }): { path?: string };
  recentFiles(request: Record<string, never>): { paths: string[] };
}

export type StartProject = { readonly path: string } | { readonly example: string };

export interface OpenedProject {
  /** Names this open project in later calls. Its images are at `/files/<handle>/<path>`. */
  readonly handle: string;
  /** Absent for an example. */
  readonly path?: string;
  /** The file's name without its folder. */
  readonly name: string;
  readonly example?: string;
  /** Its type can only be read, so a save needs another name. */
  readonly needsNewName?: boolean;
  /** What the reader wants the user to know. */
  readonly notices: readonly string[];
  /** The same, cell by cell, for the list of problems. */
  readonly remarks: readonly Remark[];
  readonly project: Project;
  /** Names `project` in `saveEdits`. */
  readonly revision: string;
}

/** The file compared with what was last read or written. It is `settling` while someone may still be writing it. */
export interface FileState {
  readonly state: 'same' | 'different' | 'missing' | 'settling';
  /** Another one after each write. */
  readonly stamp: string;
}

export interface SaveRequest {
  readonly handle?: string;
  readonly project: Project;
  readonly path?: string;
  readonly overwrite?: boolean;
  /** `overwrite` does not extend to what another program has changed in the open file. */
  readonly sparesOthers?: boolean;
}

export interface SaveEditsRequest extends Omit<SaveRequest, 'project'> {
  readonly handle: string;
  readonly revision: string;
  /** From the project that `revision` names. */
  readonly delta: Delta;
}

export type SaveOutcome =
  | {
      readonly outcome: 'saved';
      readonly handle: string;
      readonly path: string;
      readonly name: string;
      /** Names the project that was saved. */
      readonly revision: string;
      /** What the user should know, such as formula results that may be out of date. */
      readonly notices: readonly string[];
    }
  /** Nothing was written. Asking again with `overwrite` writes all the same. */
  | { readonly outcome: 'needs-consent'; readonly reasons: readonly string[]; readonly changedOnDisk?: true };

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  /** The path's separator on this system. */
  readonly separator: string;
  /** The home folder and, on Windows, the drives. */
  readonly places: readonly { readonly name: string; readonly path: string }[];
  readonly entries: readonly { readonly name: string; readonly path: string; readonly folder: boolean }[];
}
