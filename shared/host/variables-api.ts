import type { Sheet } from '../project/document.ts';

export const MAX_VARIABLES_MB = 20;

/** The table of variables in a file. */
export interface VariablesFile {
  readonly sheet: Sheet;
  /** It is CSV or the like, where an apostrophe guards what looks like a formula. */
  readonly isText: boolean;
  readonly notices: readonly string[];
}

/** The host's calls that read a list of variables. */
export interface VariablesApi {
  readVariables(request: { name: string; base64: string }): VariablesFile;
  /** The same for a translator's workbook. */
  readTexts(request: { name: string; base64: string }): VariablesFile;
}
