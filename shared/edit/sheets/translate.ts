import { COLUMNS, isCommentHeader } from '../../project/columns.ts';
import { findSheet, nameKey, type Project, type Sheet } from '../../project/document.ts';
import { findProjectSheet, layoutOf } from '../../project/project-sheet.ts';
import { tableOf } from '../../project/table.ts';
import { EditRefused } from '../edit.ts';
import { type CellWrite, insertEmptyRows, setCells, sheetIn, widthOf } from './cells.ts';
import { addSheet } from './sheet-list.ts';
import { keyColumnOf, type Phrase, textColumnOf } from './translations.ts';

export interface Translation {
  readonly phrase: Phrase;
  /** An index into the table's languages. */
  readonly language: number;
  readonly text: string;
}

/** Makes the Text sheet, and the rows and columns that these need. */
export function translate(project: Project, languages: readonly string[], all: readonly Translation[]): Project {
  const changes = all.filter(({ phrase, language, text }) => phrase.texts[language] !== text);
  let result = project;
  for (const [index, language] of languages.entries()) {
    const mine = changes.filter((change) => change.language === index);
    const keyed = mine.filter(({ phrase }) => phrase.key !== undefined);
    if (keyed.length > 0) result = translateKeys(withLanguage(result, languages, language), language, keyed);
    for (const { id } of project.sheets) {
      const own = mine.filter(({ phrase }) => phrase.key === undefined && phrase.at?.sheetId === id);
      if (own.length > 0) result = translateRows(result, sheetIn(result, id), index === 0 ? undefined : language, own);
    }
  }
  return result;
}

export function languageFault(languages: readonly string[], name: string): string | undefined {
  if (name === '') return 'A language needs a name, such as de.';
  if (!/^[\p{L}\p{N}_ -]+$/u.test(name)) return 'A language’s name has only letters, digits, spaces, - and _.';
  if (isCommentHeader(name) || nameKey(name) === 'key') return `A column named ${name} is not read as a language.`;
  return languages.some((other) => nameKey(other) === nameKey(name)) ? `The project already has ${name}.` : undefined;
}

/** Gives the Text sheet a column for it, after one for the first language. */
export function withLanguage(project: Project, [first = 'en']: readonly string[], language: string): Project {
  let result = findSheet(project, 'Text') ? project : addSheet(project, 'Text', ['Key']);
  const { id } = textSheetOf(result);
  if (tableOf(textSheetOf(result), ['Key']).headerRow < 0)
    result = setCells(insertEmptyRows(result, id, 0, 1), id, [
      { row: 0, column: 0, text: 'Key' },
      { row: 0, column: 1, text: first },
    ]);
  for (const name of [first, language]) {
    const { sheet, headerRow, columns } = tableOf(textSheetOf(result), ['Key']);
    if (keyColumnOf(sheet.rows[headerRow], columns.Key, name) < 0)
      result = setCells(result, id, [{ row: headerRow, column: widthOf(sheet), text: name }]);
  }
  return result;
}

function textSheetOf(project: Project): Sheet {
  const sheet = findSheet(project, 'Text');
  if (!sheet) throw new EditRefused('There is no Text sheet.');
  return sheet;
}

function translateKeys(project: Project, language: string, changes: readonly Translation[]): Project {
  const { sheet, headerRow, columns, cell } = tableOf(textSheetOf(project), ['Key']);
  const column = keyColumnOf(sheet.rows[headerRow], columns.Key, language);
  const places = new Map(sheet.rows.map((row, index) => [index > headerRow ? cell(row, 'Key').trim() : '', index]));
  let free = sheet.rows.findLastIndex(({ cells }) => cells.length > 0) + 1;
  const writes = changes.flatMap(({ phrase: { key = '' }, text }): CellWrite[] => {
    const known = places.get(key);
    if (known !== undefined) return [{ row: known, column, text }];
    const row = free++;
    return [
      { row, column: columns.Key, text: key },
      { row, column, text },
    ];
  });
  return setCells(project, sheet.id, writes);
}

/** Without a language, the text's own cell is meant. */
function translateRows(
  project: Project,
  sheet: Sheet,
  language: string | undefined,
  changes: readonly Translation[],
): Project {
  const writes: CellWrite[] = [];
  let column: number | undefined;
  if (language !== undefined) {
    const holdsPages = sheet === findProjectSheet(project);
    const known = holdsPages ? layoutOf(sheet).headerRow : tableOf(sheet, ['Number']).headerRow;
    const headerRow = known >= 0 ? known : sheet.rows.findIndex((row) => textColumnOf(row, language) >= 0);
    if (headerRow < 0) throw new EditRefused(`${sheet.name} needs a header row to hold the column Text:${language}.`);
    column = textColumnOf(sheet.rows[headerRow], language);
    if (column < 0) {
      column = Math.max(widthOf(sheet), holdsPages ? COLUMNS.length : 0);
      writes.push({ row: headerRow, column, text: `Text:${language}` });
    }
  }
  const places = new Map(sheet.rows.map(({ id }, index) => [id, index]));
  for (const { phrase, text } of changes) {
    const row = places.get(phrase.id);
    if (row !== undefined && phrase.at) writes.push({ row, column: column ?? phrase.at.column, text });
  }
  return setCells(project, sheet.id, writes);
}
