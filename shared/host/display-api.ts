import type { Project } from '../project/document.ts';

/** The host's call that reads atvise displays. */
export interface DisplayApi {
  /**
   * Gives the displays as a project of their own, and what did not carry over. Their images and scripts are put beside the project
   * of `handle`; displays with any are refused when that has no folder of its own. `pages` are the names that are taken.
   */
  importDisplays(request: {
    handle?: string | undefined;
    pages?: string[] | undefined;
    files: { path: string; base64: string }[];
  }): {
    project: Project;
    losses: readonly string[];
  };
}

export const MAX_DISPLAY_MB = 32;
export const MAX_DISPLAY_FILES = 5000;
/** All the files that the studio sends in one call. */
export const MAX_IMPORT_MB = 64;
