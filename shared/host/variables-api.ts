import type { VariablesFile } from '../edit/import-variables.ts';

export const MAX_VARIABLES_MB = 20;

/** The host's calls that read a list of variables. */
export interface VariablesApi {
  readVariables(request: { name: string; base64: string }): VariablesFile;
  /** The same for a translator's workbook. */
  readTexts(request: { name: string; base64: string }): VariablesFile;
}
