import type { VariablesFile } from '../edit/import-variables.ts';
import type { TagList } from '../values/plc-tag.ts';

export const MAX_VARIABLES_MB = 20;
/** For all files of one import in the studio. */
export const MAX_TAG_FILES_MB = 100;

/** The host's calls that read a list of variables. */
export interface VariablesApi {
  readVariables(request: { name: string; base64: string }): VariablesFile;
  /** The same for a translator's workbook. */
  readTexts(request: { name: string; base64: string }): VariablesFile;
  /** A PLC's exports, which share their types. `columns` maps ours to those of a plain table. */
  readTags(request: { files: readonly { name: string; base64: string }[]; columns: Record<string, string> }): TagList;
}
