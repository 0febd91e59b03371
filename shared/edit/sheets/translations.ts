import type { CompiledProject } from '../../compile/compile.ts';
import { type CellRef, cellRef } from '../../compile/problems.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { OBJECT_TYPES } from '../../objects/registry.ts';
import { isImageName, isTextFileName } from '../../paint/painter.ts';
import { isCommentHeader, languageOfHeader } from '../../project/columns.ts';
import { cellOf, findSheet, nameKey, type Project, type Row, type Sheet } from '../../project/document.ts';
import { tableOf } from '../../project/table.ts';

/** A `T{key}`, or the text of an object or a message. */
export interface Phrase {
  readonly id: string;
  /** Nothing for a text that is translated in its own row. */
  readonly key: string | undefined;
  /** The key, or the object. */
  readonly name: string;
  /** Its own cell, or the first that uses the key. Nothing for an unused key. */
  readonly at: CellRef | undefined;
  /** One for each language. An empty one is a gap. */
  readonly texts: readonly string[];
}

export interface TranslationTable {
  /** The first is the language of the cells themselves. */
  readonly languages: readonly string[];
  readonly phrases: readonly Phrase[];
}

const KEY = /T\{([^{}]*)\}/g;
/** Keys, placeholders, variables and number formats. */
const NOT_WORDS = /T\{(?:[^{}]|\{%\d+\})*\}|\{%\d+\}|%\/[^%]*%|%[-+ #0-9.]*l*[a-z]/gi;

/** Where the Text sheet keeps a language, or -1. */
export function keyColumnOf(header: Row | undefined, first: number, language: string): number {
  return (header?.cells ?? []).findIndex(
    (cell, column) => column > first && nameKey(languageOfHeader(cell)?.language ?? cell) === nameKey(language),
  );
}

/** Where a sheet has `Text:<language>`, or -1. */
export function textColumnOf(header: Row | undefined, language: string): number {
  return (header?.cells ?? []).findIndex((cell) => {
    const named = languageOfHeader(cell);
    return named?.column === 'Text' && nameKey(named.language) === nameKey(language);
  });
}

export function languagesOf({ languages, scope }: CompiledProject): string[] {
  const named = languages.filter((language) => !isCommentHeader(language));
  if (scope.definitions.languages.some((language) => !isCommentHeader(language))) return named;
  return [named.some((language) => nameKey(language) === 'en') ? 'default' : 'en', ...named];
}

export function translationsOf(compiled: CompiledProject): TranslationTable {
  const languages = languagesOf(compiled);
  const phrases = [keyPhrases, objectPhrases, messagePhrases].flatMap((list) => list(compiled, languages));
  return { languages, phrases };
}

function keyPhrases(compiled: CompiledProject, languages: readonly string[]): Phrase[] {
  const uses = keyUses(compiled);
  const sheet = findSheet(compiled.project, 'Text');
  const table = sheet && tableOf(sheet, ['Key']);
  const rows = new Map(table?.rows.map((row) => [table.cell(row, 'Key').trim(), row]));
  const columns = languages.map((language) =>
    table ? keyColumnOf(sheet.rows[table.headerRow], table.columns.Key, language) : -1,
  );
  // In the order of the alphabet, so that a key stays in its place when it gets its row.
  return [...new Set([...rows.keys(), ...uses.keys()])].sort(new Intl.Collator('en').compare).map((key) => ({
    id: `T{${key}}`,
    key,
    name: `T{${key}}`,
    at: uses.get(key),
    texts: columns.map((column, index) => cellOf(rows.get(key), column) || builtInText(key, languages[index] ?? '')),
  }));
}

/** An object's own words are English already, so they leave no gap there. */
function builtInText(key: string, language: string): string {
  return /^(en|english)\b/i.test(language) && OBJECT_TYPES.some(({ words }) => words?.includes(key)) ? key : '';
}

function keyUses({ project, units, scope: { structure } }: CompiledProject): Map<string, CellRef> {
  const uses = new Map<string, CellRef>();
  const note = (text: string, at: () => CellRef): void => {
    if (!text.includes('T{')) return;
    for (const [, found = ''] of text.matchAll(KEY)) {
      const key = found.trim();
      if (key !== '' && !key.includes('{%') && !uses.has(key)) uses.set(key, at());
    }
  };
  for (const sheet of project.sheets) {
    const comments = sheet === structure.sheet ? structure.layout.columns.Comment : -1;
    for (const row of sheet.rows) {
      if (cellOf(row, 0).trimStart().startsWith('//')) continue;
      for (const [column, cell] of row.cells.entries())
        if (column !== comments) note(cell, () => cellRef(sheet, row, column));
    }
  }
  // A group's argument may spell a key, and a control has keys for the labels that it was not given.
  const visit = ({ rowId, type, props, children }: SceneNode): void => {
    const at = (): CellRef => ({ sheetId: structure.sheet.id, rowId, column: structure.layout.columns.Text });
    for (const value of Object.values(props).flat()) {
      const { base } = Object(value) as { base?: unknown };
      for (const text of [base].flat()) if (typeof text === 'string') note(text, at);
    }
    for (const word of type.words ?? []) note(`T{${word}}`, at);
    children.forEach(visit);
  };
  for (const { root } of units.values()) visit(root);
  return uses;
}

function hasWords(project: Project, text: string): boolean {
  if (isImageName(text) || isTextFileName(text)) return false;
  return /\p{L}/u.test(text.replace(NOT_WORDS, '')) && !findSheet(project, text);
}

function objectPhrases({ project, scope: { structure } }: CompiledProject, languages: readonly string[]): Phrase[] {
  const { sheet, layout, containers } = structure;
  return containers.flatMap(({ name, members }) =>
    members
      .filter(({ cells, translations }) => translations?.Text || hasWords(project, cells.Text))
      .map(({ row, cells, translations }) => ({
        id: row.id,
        key: undefined,
        name: `${name}: ${cells.Object.trim()}`,
        at: cellRef(sheet, row, layout.columns.Text),
        texts: languages.map((language, index) =>
          index === 0 ? cells.Text : (translations?.Text?.get(nameKey(language)) ?? ''),
        ),
      })),
  );
}

function messagePhrases({ project, scope }: CompiledProject, languages: readonly string[]): Phrase[] {
  return scope.definitions.sheets.flatMap((sheet: Sheet) => {
    const { rows, headerRow, columns, cell } = tableOf(sheet, ['Number', 'Text']);
    if (headerRow < 0 || columns.Text < 0) return [];
    const places = languages.map((name, index) =>
      index === 0 ? columns.Text : textColumnOf(sheet.rows[headerRow], name),
    );
    return rows
      .filter((row) => hasWords(project, cell(row, 'Text')))
      .map((row) => ({
        id: row.id,
        key: undefined,
        name: `${sheet.name}: ${cell(row, 'Number')}`,
        at: cellRef(sheet, row, columns.Text),
        texts: places.map((column) => cellOf(row, column)),
      }));
  });
}
