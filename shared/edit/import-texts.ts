import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { cellAddress } from '../project/cell-address.ts';
import { isCommentHeader } from '../project/columns.ts';
import { cellOf } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { tableOf } from '../project/table.ts';
import { type Phrase, translationsOf } from '../texts/phrases.ts';
import type { VariablesFile, VariablesImport } from './import-variables.ts';
import { languageFault, type Translation, translate, translationFault, withLanguage } from './sheets/translate.ts';

/** The first column of a translator's workbook. Each further one is a language, and the first of those the source. */
export const WHERE = 'Where';

/** What a translator translates from. A key without a text of its own is shown as it is. */
export function sourceOf({ texts, key }: Phrase): string {
  return texts[0] || (key ?? '');
}

const plain = (text: string): string => text.replace(/\r\n?/g, '\n').trim();

/** Rows are found by their source text, so the workbook may be sorted and the project may have moved on. */
export function importTexts(compiled: CompiledProject, { sheet }: Pick<VariablesFile, 'sheet'>): VariablesImport {
  const own = translationsOf(compiled, true);
  const { headerRow, columns } = tableOf(sheet, [WHERE]);
  const faults: { cell: string; message: string }[] = [];
  const languages = [...own.languages];
  const given = (sheet.rows[headerRow]?.cells ?? []).flatMap((header, column) => {
    const name = header.trim();
    if (column === columns.Where || name === '' || isCommentHeader(name)) return [];
    const known = languages.findIndex((language) => nameKey(language) === nameKey(name));
    const fault = known < 0 ? languageFault(languages, name) : undefined;
    if (fault) faults.push({ cell: cellAddress(headerRow, column), message: fault });
    return fault ? [] : [{ column, language: known < 0 ? languages.push(name) - 1 : known }];
  });
  const source = given.find(({ language }) => language === 0)?.column;
  if (source === undefined) {
    const message = `No column is headed ${languages[0]}, the language that is translated from.`;
    return {
      project: compiled.project,
      changes: [],
      unchanged: 0,
      faults: [{ cell: cellAddress(headerRow, 0), message }],
    };
  }

  const bySource = new Map<string, Phrase[]>();
  for (const phrase of own.phrases) {
    const text = plain(sourceOf(phrase));
    const padded = { ...phrase, texts: languages.map((_, index) => phrase.texts[index] ?? '') };
    if (!bySource.get(text)?.push(padded)) bySource.set(text, [padded]);
  }
  const done = new Set<Phrase>();
  const translations: Translation[] = [];
  const changes: VariablesImport['changes'][number][] = [];
  let unchanged = 0;
  for (const [index, row] of sheet.rows.entries()) {
    const [where, text] = [cellOf(row, columns.Where).trim(), plain(cellOf(row, source))];
    const filled = given.filter(({ column, language }) => language > 0 && cellOf(row, column).trim() !== '');
    if (index <= headerRow || (where === '' && text === '')) continue;
    const open = (bySource.get(text) ?? []).filter((one) => !done.has(one));
    // A caption that has moved must not be taken for the player's phrase of the same words.
    const moved = open.filter(({ at, isOwn }) => at || !isOwn);
    const phrase =
      open.find(({ name }) => name === where) ?? (filled.length > 0 && moved.length === 1 ? moved[0] : undefined);
    if (!phrase) {
      if (filled.length > 0)
        faults.push({ cell: cellAddress(index, source), message: `The project has no text "${text}" at ${where}.` });
      continue;
    }
    done.add(phrase);
    const cells = filled.flatMap(({ column, language }) => {
      const change = { phrase, language, text: cellOf(row, column) };
      const [from = '', fault] = [phrase.texts[language], translationFault(change)];
      if (fault) faults.push({ cell: cellAddress(index, column), message: fault });
      if (fault || plain(from) === plain(change.text)) return [];
      translations.push(change);
      return [{ column: languages[language] ?? '', from, to: change.text }];
    });
    if (cells.length === 0) unchanged++;
    else changes.push({ name: `${phrase.name}: ${text}`, isNew: cells.every(({ from }) => from === ''), cells });
  }
  const fresh = languages.filter(
    (_, index) => index >= own.languages.length && translations.some((one) => one.language === index),
  );
  try {
    const translated = translate(compiled.project, languages, translations);
    return {
      project: fresh.reduce((sofar, name) => withLanguage(sofar, languages, name), translated),
      changes,
      unchanged,
      faults,
    };
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    return {
      project: compiled.project,
      changes: [],
      unchanged,
      faults: [{ cell: sheet.name, message: error.message }],
    };
  }
}
