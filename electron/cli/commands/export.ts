import { dirname, parse, resolve } from 'node:path';
import type { ExportFormat } from '#shared/host/export-api.ts';
import type { LanguageCode } from '#shared/locale/language-code.ts';
import { runExport } from '../../export/run-export.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { countOf, mentionErrors, mentionNotices, printable } from '../support/problem-text.ts';

interface ExportOptions {
  readonly format: ExportFormat;
  readonly output: string;
  readonly force?: boolean;
  readonly language?: LanguageCode;
}

const MAX_LISTED_ERRORS = 10;

export async function exportProject(
  path: string,
  { format, output, force, language }: ExportOptions,
): Promise<ExitStatus> {
  const { project, notices } = await openUsableProject(path);
  const place = { folder: dirname(resolve(path)), projectFile: resolve(path) };
  const { name } = parse(path);
  const result = await runExport({ project, place, name, format, path: output, force, language, overwrite: true });
  if (result.outcome === 'has-errors') {
    for (const { sheet, cell, message, code } of result.errors.slice(0, MAX_LISTED_ERRORS))
      console.error(printable(`${path}: ${sheet}!${cell}: error: ${message} [${code}]`));
    console.error(
      `${path} has ${countOf(result.errors, 'error')}, so nothing was exported. --force exports it anyway.`,
    );
  }
  if (result.outcome !== 'exported') return 1;
  mentionNotices([...notices, ...result.notices]);
  mentionErrors(path, result.errors);
  console.log(printable(`Exported ${result.files === 1 ? '' : `${result.files} files to `}${output}`));
  return 0;
}
