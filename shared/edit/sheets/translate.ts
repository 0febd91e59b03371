import { nameKey } from '../../base/name-key.ts';
import { placeholdersIn } from '../../compile/arguments.ts';
import { compileProject } from '../../compile/compile.ts';
import { placeholdersOf } from '../../locale/reason-patterns.ts';
import { COLUMNS, isCommentHeader } from '../../project/columns.ts';
import { cellOf, endOfContent, findSheet, type Project, type Sheet, widthOf } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName } from '../../project/edits.ts';
import { findProjectSheet } from '../../project/project-sheet.ts';
import { tableOf } from '../../project/table.ts';
import { bracesBalance } from '../../text/lists.ts';
import { keyColumnOf, type Phrase, textColumnOf, translationsOf } from '../../texts/phrases.ts';
import { VALUE } from '../../texts/pieces.ts';
import { sheetIn } from '../core/side-sheets.ts';
import { type CellWrite, insertEmptyRows, setCells } from './cells.ts';
import { addSheet } from './sheet-list.ts';

export interface Translation {
  readonly phrase: Phrase;
  /** An index into the table's languages. */
  readonly language: number;
  readonly text: string;
}

/** Why this text cannot stand for the phrase. */
export function translationFault({ phrase, language, text }: Translation): string | undefined {
  const numbers = (one: string): string =>
    [...new Set(placeholdersIn(one).map((number) => `{%${number}}`)), ...(one.includes(VALUE) ? [VALUE] : [])]
      .sort()
      .join(' ');
  const own = phrase.texts[0] ?? '';
  const needed = placeholdersOf(phrase.key ?? '');
  if (phrase.isOwn && text !== '' && placeholdersOf(text) !== needed)
    return needed ? `It must hold ${needed}, and no other placeholder.` : `"${phrase.key}" has no placeholder.`;
  if (phrase.home && !bracesBalance(text)) return 'Each { needs its }.';
  if (phrase.home?.isInList && text.includes(',') && (language === 0 || /[{}]/.test(text)))
    return 'Here a comma would part it.';
  if (!phrase.home || (language === 0 && !own.includes(VALUE)) || text === '' || numbers(text) === numbers(own))
    return undefined;
  return numbers(own) ? `It must hold ${numbers(own)}, as "${own}" does.` : `"${own}" has no placeholder.`;
}

/** Makes the Text sheet, and the rows, columns and keys that these need. */
export function translate(project: Project, languages: readonly string[], all: readonly Translation[]): Project {
  const changes = all.filter(({ phrase, language, text }) => phrase.texts[language] !== text);
  for (const change of changes) {
    const fault = translationFault(change);
    if (fault) throw new EditRefused(`${change.phrase.name}: ${fault}`);
  }
  const keyed = withKeys(project, changes);
  let result = project;
  for (const { id } of project.sheets) {
    const own = keyed.filter(({ phrase }) => phrase.home?.cell.sheet.id === id);
    if (own.length > 0) result = translateCells(result, sheetIn(result, id), languages, own);
  }
  for (const [index, language] of languages.entries()) {
    const mine = keyed.filter((change) => change.language === index && change.phrase.key !== undefined);
    if (mine.length > 0) result = translateKeys(withLanguage(result, languages, language), language, mine);
  }
  return result;
}

/**
 * Words get a key where their cell has no column for a language. So do those that stay as they are beside others in
 * their cell, where they could not be told from a gap, and those whose comma would part a list.
 */
function withKeys(project: Project, changes: readonly Translation[]): Translation[] {
  const needsKey = ({ phrase: { home, texts }, language, text }: Translation): boolean => {
    if (!home || language === 0 || text === '') return false;
    return (
      home.cell.headerRow === undefined ||
      (home.isInList === true && text.includes(',')) ||
      (home.cell.texts.length > 1 && text === texts[0] && !/[{}]/.test(text))
    );
  };
  const phrases = new Set(changes.filter(needsKey).map(({ phrase }) => phrase));
  const taken = phrases.size > 0 ? translationsOf(compileProject(project)).phrases.flatMap(({ key }) => key ?? []) : [];
  const keys = new Map<string, string>();
  const given = new Map(changes.map(({ phrase, language, text }) => [`${language} ${phrase.id}`, text]));
  const keyed = [...phrases].flatMap((phrase) => {
    const texts = phrase.texts.map((text, index) => given.get(`${index} ${phrase.id}`) ?? text);
    // Words that are alike in every language share their key.
    const key = keys.get(JSON.stringify(texts)) ?? freeName(keyFor(texts[0] ?? ''), taken);
    keys.set(JSON.stringify(texts), key);
    taken.push(key);
    return texts.flatMap((text, language) => (text === '' ? [] : { phrase: { ...phrase, key }, language, text }));
  });
  return [...changes.filter(({ phrase }) => !phrases.has(phrase)), ...keyed];
}

function keyFor(text: string): string {
  return (
    text
      .replace(/[\s{}%]+/g, ' ')
      .replace(/^[\s/]+/, '')
      .slice(0, 60)
      .trim() || 'Text'
  );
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
  let free = endOfContent(sheet.rows);
  const writes = changes.flatMap(({ phrase: { key = '' }, text }): CellWrite[] => {
    const known = places.get(key);
    if (known !== undefined) return [{ row: known, column, text }];
    const row = free++;
    places.set(key, row);
    return [
      { row, column: columns.Key, text: key },
      { row, column, text },
    ];
  });
  return setCells(project, sheet.id, writes);
}

/** A cell in another language is the whole cell, so it starts as a copy and is emptied when it is one again. */
function translateCells(
  project: Project,
  sheet: Sheet,
  languages: readonly string[],
  changes: readonly Translation[],
): Project {
  const isProject = sheet === findProjectSheet(project);
  const places = new Map(sheet.rows.map(({ id }, index) => [id, index]));
  const writes = new Map<string, CellWrite>();
  const read = (row: number, column: number): string =>
    writes.get(`${row} ${column}`)?.text ?? cellOf(sheet.rows[row], column);
  const write = (row: number, column: number, text: string): unknown =>
    writes.set(`${row} ${column}`, { row, column, text });
  const added = new Map<number, number>();

  for (const { phrase, language, text } of changes.toSorted(
    (a, b) => Number(!!a.phrase.key) - Number(!!b.phrase.key),
  )) {
    const row = places.get(phrase.at?.rowId ?? '');
    if (!phrase.home || row === undefined || (phrase.key && language > 0)) continue;
    const { cell, piece } = phrase.home;
    const columnOf = (index: number): number =>
      cell.headerRow === undefined ? -1 : (added.get(index) ?? textColumnOf(cell, languages[index] ?? '', isProject));
    const base = read(row, cell.column);
    if (language === 0) {
      const words = phrase.key ? `T{${phrase.key}}` : text;
      write(row, cell.column, piece.set(base, words));
      for (const other of languages.map((_, index) => columnOf(index))) {
        const follows =
          phrase.key !== undefined || (cell.texts.length > 1 && piece.get(read(row, other)) === piece.get(base));
        if (read(row, other) !== '' && follows) write(row, other, piece.set(read(row, other), words));
      }
      continue;
    }
    if (columnOf(language) < 0) {
      if (text === '') continue;
      const header = `Text:${languages[language]}`;
      if ((cell.headerRow ?? -1) < 0)
        throw new EditRefused(`${sheet.name} needs a header row to hold the column ${header}.`);
      added.set(language, Math.max(widthOf(sheet), isProject ? COLUMNS.length : 0) + added.size);
      write(cell.headerRow ?? 0, columnOf(language), header);
    }
    const translated = piece.set(read(row, columnOf(language)) || base, text || piece.get(base));
    write(row, columnOf(language), text === '' && translated === base ? '' : translated);
  }
  return setCells(project, sheet.id, [...writes.values()]);
}
