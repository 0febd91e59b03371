import { parse } from 'node:path';
import { byKind } from '#shared/base/losses.ts';
import { type Problem, placeText } from '#shared/compile/problems.ts';
import type { ExportFormat } from '#shared/host/export-api.ts';
import type { LanguageCode } from '#shared/locale/language-code.ts';
import { runExport } from '../../export/run-export.ts';
import { folderOfProject } from '../../files/folder/text-files.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { countOf, mentionErrors, mentionNotices, printable } from '../support/problem-text.ts';

interface ExportOptions {
  readonly format: ExportFormat;
  readonly output: string;
  readonly force?: boolean;
  readonly language?: LanguageCode;
  readonly time?: boolean;
}

const MAX_LISTED_ERRORS = 10;
const MAX_LISTED_LOSSES = 20;

function mentionLosses(path: string, all: readonly Problem[], most: number): void {
  for (const { title, losses } of byKind(all)) {
    console.error(`${title} (${losses.length}):`);
    for (const loss of losses.slice(0, most))
      console.error(printable(`  ${path}: ${placeText(loss)}: ${loss.message} [${loss.code}]`));
    if (losses.length > most) console.error(`  and ${losses.length - most} more, which the export's notes list`);
  }
}

export async function exportProject(
  path: string,
  { format, output, force, language, time }: ExportOptions,
): Promise<ExitStatus> {
  const { project, notices } = await openUsableProject(path);
  const place = folderOfProject(path);
  const { name } = parse(path);
  const result = await runExport({
    project,
    place,
    name,
    format,
    path: output,
    force,
    language,
    withTime: time,
    overwrite: true,
  });
  if (result.outcome === 'has-errors') {
    for (const { sheet, cell, message, code } of result.errors.slice(0, MAX_LISTED_ERRORS))
      console.error(printable(`${path}: ${sheet}!${cell}: error: ${message} [${code}]`));
    console.error(
      `${path} has ${countOf(result.errors, 'error')}, so nothing was exported. --force exports it anyway.`,
    );
  }
  if (result.outcome === 'loses-protection') {
    const stopping = result.losses.filter(({ severity }) => severity === 'error');
    mentionLosses(path, stopping, Infinity);
    console.error(`${path} would not be as safe in EPAM, so nothing was exported. --force exports it anyway.`);
  }
  if (result.outcome !== 'exported') return 1;
  mentionLosses(path, result.losses ?? [], MAX_LISTED_LOSSES);
  mentionNotices([...notices, ...result.notices]);
  mentionErrors(path, result.errors);
  console.log(printable(`Exported ${result.files === 1 ? '' : `${result.files} files to `}${output}`));
  return 0;
}
