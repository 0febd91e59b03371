import { Passwords } from '#shared/analysis/security/passwords.ts';
import { sourceOf, WHERE } from '#shared/edit/import-texts.ts';
import type { VariablesFile } from '#shared/edit/import-variables.ts';
import { MAX_VARIABLES_MB } from '#shared/host/variables-api.ts';
import { tableOf } from '#shared/project/table.ts';
import { translationsOf } from '#shared/texts/phrases.ts';
import { FileFault, withFileName } from '../files/disk/fault.ts';
import { checkBytes } from '../files/disk/limits.ts';
import { readProject } from '../files/read-project.ts';
import { sheetOf } from '../files/sheet-of.ts';
import { createWorkbook } from '../files/workbook/create.ts';
import type { Exported, ExportJob } from './output/exporter.ts';

/** For a translator: a row for each text that an operator can read, and a column for each language. */
export async function exportTexts({ compiled }: ExportJob): Promise<Exported> {
  // The player's own words are several hundred rows, which only a project with a Languages sheet gets.
  const { languages, phrases } = translationsOf(compiled, compiled.scope.definitions.conventions.size > 0);
  const passwords = new Passwords(compiled);
  const used = phrases.filter(({ at, isOwn }) => at || isOwn);
  const safe = used.filter(({ texts }) => texts.every((text) => passwords.mask(text) === text));
  const rows = [
    [WHERE, ...languages],
    ...safe.map((phrase) => [phrase.name, sourceOf(phrase), ...phrase.texts.slice(1)]),
  ];
  const sheet = sheetOf('Texts', rows);
  return {
    files: new Map([['texts.xlsx', await createWorkbook({ sheets: [sheet] })]]),
    notices: safe.length < used.length ? ['Texts that hold a password are left out.'] : [],
  };
}

export async function readTexts(bytes: Buffer, fileName: string): Promise<VariablesFile> {
  try {
    checkBytes(bytes.length, MAX_VARIABLES_MB * 2 ** 20, 'the file has');
    const { project } = await readProject(bytes, fileName);
    const sheet = project.sheets.find((one) => tableOf(one, [WHERE]).headerRow >= 0);
    if (!sheet) throw new FileFault(`no column is headed ${WHERE}, so this is no export of texts.`);
    return { sheet, isText: false, notices: [] };
  } catch (error) {
    throw withFileName(error, fileName);
  }
}
