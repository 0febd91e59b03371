import type { Problem } from '../compile/problems.ts';
import type { Project } from '../project/document.ts';

export const EXPORT_FORMATS = ['web', 'panel', 'atvise', 'epam', 'report', 'variables', 'texts'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What each format can be written as. '' is a folder. */
export const EXPORT_EXTENSIONS: Readonly<Record<ExportFormat, readonly string[]>> = {
  panel: [''],
  web: ['', '.zip'],
  atvise: ['', '.zip'],
  epam: ['', '.zip'],
  report: ['.html', '.htm'],
  variables: ['.xlsx', '.csv'],
  texts: ['.xlsx'],
};

/** In an exported folder. It tells the next export which files are its to replace. */
export const EXPORT_LISTING = 'export.json';

/** The host's calls that export a document, which need not be saved. */
export interface ExportApi {
  /** Answers at the end. With `job`, a name of the caller's choice, it can be followed and cancelled. */
  export(request: ExportRequest): ExportOutcome;
  /** From 0 to 1. */
  exportProgress(request: { job: string }): { fraction: number };
  cancelExport(request: { job: string }): Record<string, never>;
}

export interface ExportRequest {
  readonly job: string;
  readonly handle?: string;
  readonly project: Project;
  /** The project's, without extension. */
  readonly name: string;
  readonly format: ExportFormat;
  readonly path: string;
  /** Although the project has errors, or the export loses a protection. */
  readonly force?: boolean;
  /** Although a file of that name is there. */
  readonly overwrite?: boolean;
}

/** Only `exported` has written anything. */
export type ExportOutcome =
  | {
      readonly outcome: 'exported';
      readonly files: number;
      readonly bytes: number;
      readonly notices: readonly string[];
      readonly errors: readonly Problem[];
      readonly losses?: readonly Problem[];
    }
  | { readonly outcome: 'loses-protection'; readonly losses: readonly Problem[] }
  | { readonly outcome: 'has-errors'; readonly errors: readonly Problem[] }
  | { readonly outcome: 'exists' | 'cancelled' };
