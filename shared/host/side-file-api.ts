import type { Project } from '../project/document.ts';
import type { SideEdit } from '../project/side-file.ts';
import { sideFileKind } from '../project/side-file.ts';

/** The host's calls on the scripts and screen tests in a project's folder. Names are paths from there, with `/`. */
export interface SideFileApi {
  sideFiles(request: { handle: string }): { names: string[] };
  readSideFiles(request: { handle: string }): { files: SideFile[] };
  /** Scripts run and are exported with these edits, which wait for the project's save. */
  setSideEdits(request: { handle: string; edits: readonly SideEdit[] }): Record<string, never>;
  /** Nothing when there is no such file. */
  readSideFile(request: { handle: string; name: string }): { file?: SideFile };
  /**
   * Writes only over the version that `stamp` names; without one, only a file that is not there yet. Refused for an
   * example, which has no folder of its own.
   */
  writeSideFile(request: { handle: string; name: string; text: string; stamp?: string }): SideFileOutcome;
  /** Tries a screen test's text in the runner, on `project` as it is in the studio. It writes nothing in the folder. */
  checkScreenTest(request: { handle: string; name: string; text: string; project: Project }): { faults: TestFinding[] };
}

/** A `failure` is an expectation that is not met. `line` counts from 1. */
export interface TestFinding {
  readonly kind: 'error' | 'failure';
  readonly line: number;
  readonly message: string;
}

export interface SideFile {
  /** As the folder spells it. */
  readonly name: string;
  /** With LF line ends. A save restores the file's own. */
  readonly text: string;
  /** Another one for other content. */
  readonly stamp: string;
}

/** `changed`: nothing was written, because the file on disk is not the expected one. */
export type SideFileOutcome = { readonly outcome: 'saved'; readonly stamp: string } | { readonly outcome: 'changed' };

export const NO_FOLDER =
  'This project has no folder of its own yet. Save it first: scripts and tests are files beside it.';

/** Why no script or test may be given this name, if so. Projects travel to Windows, so its rules hold everywhere. */
export function sideFileNameFault(name: string): string | undefined {
  if (!sideFileKind(name)) return "A script's name ends in .js, and a screen test's in .test.yaml.";
  if (/[\\:*?"<>|\p{Cc}]/u.test(name)) return 'A name cannot hold \\ : * ? " < > or |';
  const parts = name.split('/');
  if (parts.some((part) => part === '' || part === '..')) return "The file must lie inside the project's folder.";
  if (parts.some((part) => /^[. ]|[. ]$/.test(part))) return 'A name cannot start or end with a dot or a space.';
  return undefined;
}
