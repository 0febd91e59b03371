import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { TEXT_KEY } from '../compile/each-language.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import { builtInPhrase } from '../locale/locale.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { isCommentHeader, languageOfHeader } from '../project/columns.ts';
import { cellOf, findSheet, isComment, type Row, type Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { ownPhrases } from './own-phrases.ts';
import type { Piece } from './pieces.ts';
import { type SpokenCell, spokenCells } from './spoken-cells.ts';

/** One text that an operator can read: a `T{key}`, or words in a cell. */
export interface Phrase {
  readonly id: string;
  /** Nothing for words in a cell. */
  readonly key: string | undefined;
  /** The key, or where the words stand. */
  readonly name: string;
  /** Its own cell, or the first that uses the key. Nothing for an unused key. */
  readonly at: CellRef | undefined;
  /** The player says it of its own accord, so it is in use without a cell. */
  readonly isOwn?: boolean;
  /** One for each language. An empty one is a gap. */
  readonly texts: readonly string[];
  readonly home?: { readonly cell: SpokenCell; readonly piece: Piece; readonly isInList?: boolean | undefined };
}

export interface TranslationTable {
  /** The first is the language of the cells themselves. */
  readonly languages: readonly string[];
  readonly phrases: readonly Phrase[];
}

/** The column after `first` that a language heads, as in the Text sheet, or -1. */
export function keyColumnOf(header: Row | undefined, first: number, language: string): number {
  return (header?.cells ?? []).findIndex(
    (cell, column) => column > first && nameKey(languageOfHeader(cell)?.language ?? cell) === nameKey(language),
  );
}

/** Where a cell's sheet has it in a language, or -1. The Project sheet needs `Text:de`; others take `de` too. */
export function textColumnOf(
  { sheet, headerRow = -1, column }: SpokenCell,
  language: string,
  isProject: boolean,
): number {
  const isNamed = (header: string, index: number): boolean => {
    const named = languageOfHeader(header);
    if (named) return named.column === 'Text' && nameKey(named.language) === nameKey(language);
    return !isProject && index > column && nameKey(header) === nameKey(language);
  };
  const header = sheet.rows[headerRow] ?? sheet.rows.find(({ cells }) => isProject && cells.some(isNamed));
  return header?.cells.findIndex(isNamed) ?? -1;
}

export function languagesOf({ languages, scope }: CompiledProject): string[] {
  const named = languages.filter((language) => !isCommentHeader(language));
  if (scope.definitions.languages.some((language) => !isCommentHeader(language))) return named;
  return [named.some((language) => nameKey(language) === 'en') ? 'default' : 'en', ...named];
}

/** Every text of the project that an operator can read, in every language, and if asked the player's own after them. */
export function translationsOf(compiled: CompiledProject, withOwn = false): TranslationTable {
  const languages = languagesOf(compiled);
  const [keys, own] = keyPhrases(compiled, languages, withOwn);
  return { languages, phrases: [...keys, ...cellPhrases(compiled, languages), ...own] };
}

/** Those of the project, and those that only the player uses. */
function keyPhrases(compiled: CompiledProject, languages: readonly string[], withOwn: boolean): [Phrase[], Phrase[]] {
  const uses = keyUses(compiled);
  const sheet = findSheet(compiled.project, 'Text');
  const table = sheet && tableOf(sheet, ['Key']);
  const rows = new Map(table?.rows.map((row) => [table.cell(row, 'Key').trim(), row]));
  const columns = languages.map((language) =>
    table ? keyColumnOf(sheet.rows[table.headerRow], table.columns.Key, language) : -1,
  );
  const own = ownPhrases();
  const phraseOf = (key: string): Phrase => {
    // A cell that happens to use one of the player's phrases as its key does not get the player's translation.
    const isOwn = own.has(key) && (!uses.has(key) || OBJECT_TYPES.some(({ words }) => words?.includes(key)));
    const staysEnglish =
      compiled.scope.definitions.conventions.size === 0 &&
      OBJECT_TYPES.some((type) => type.staysEnglish && type.words?.includes(key));
    const builtIn = (index: number): string => {
      const text = (isOwn && builtInPhrase(key, languages[index] ?? '')) || '';
      return staysEnglish && text !== key ? '' : text;
    };
    const texts = columns.map((column, index) => cellOf(rows.get(key), column) || builtIn(index));
    return { id: `T{${key}}`, key, name: `T{${key}}`, at: uses.get(key), texts, ...(isOwn && { isOwn }) };
  };
  // In the order of the alphabet, so that a key stays in its place when it gets its row.
  const sorted = (keys: Iterable<string>): Phrase[] => [...keys].sort(new Intl.Collator('en').compare).map(phraseOf);
  const apart = new Set(withOwn ? [...own].filter((key) => !uses.has(key)) : []);
  return [sorted(new Set([...rows.keys(), ...uses.keys()].filter((key) => !apart.has(key)))), sorted(apart)];
}

function keyUses({ project, units, scope: { structure } }: CompiledProject): Map<string, CellRef> {
  const uses = new Map<string, CellRef>();
  const note = (text: string, at: () => CellRef): void => {
    if (!text.includes('T{')) return;
    for (const [, found = ''] of text.matchAll(TEXT_KEY)) {
      const key = found.trim();
      if (key !== '' && !key.includes('{%') && !uses.has(key)) uses.set(key, at());
    }
  };
  for (const sheet of project.sheets) {
    const comments = sheet === structure.sheet ? structure.layout.columns.Comment : -1;
    for (const row of sheet.rows) {
      if (isComment(cellOf(row, 0))) continue;
      for (const [column, cell] of row.cells.entries())
        if (column !== comments) note(cell, () => cellRef(sheet, row, column));
    }
  }
  // A group's argument may spell a key, and a control has keys for the labels that it was not given.
  const visit = (node: SceneNode): void => {
    const { rowId, type, props } = node;
    const at = (): CellRef => ({ sheetId: structure.sheet.id, rowId, column: structure.layout.columns.Text });
    for (const value of Object.values(props).flat()) {
      const { base } = Object(value) as { base?: unknown };
      for (const text of [base].flat()) if (typeof text === 'string') note(text, at);
    }
    for (const word of type.words ?? []) note(`T{${word}}`, at);
    heldBy(node).forEach(visit);
  };
  for (const { root } of units.values()) visit(root);
  return uses;
}

function cellPhrases(compiled: CompiledProject, languages: readonly string[]): Phrase[] {
  const columns = new Map<Sheet, number[]>();
  return spokenCells(compiled).flatMap((cell) => {
    const { sheet, row, column, headerRow, texts } = cell;
    const isProject = sheet === compiled.scope.structure.sheet;
    if (headerRow !== undefined && !columns.has(sheet))
      columns.set(
        sheet,
        languages.map((language) => textColumnOf(cell, language, isProject)),
      );
    const places = headerRow === undefined ? [] : (columns.get(sheet) ?? []);
    return texts.map(({ name, piece, isInList }, number): Phrase => {
      const own = piece.get(cellOf(row, column));
      const inLanguage = (index: number): string => {
        const text = piece.get(cellOf(row, places[index] ?? -1));
        // A translated cell repeats those of its texts that are not translated yet.
        return text === own && texts.length > 1 ? '' : text;
      };
      return {
        id: `${row.id} ${column} ${name} ${number}`,
        key: undefined,
        name,
        at: cellRef(sheet, row, column),
        texts: languages.map((_, index) => (index === 0 ? own : inLanguage(index))),
        home: { cell, piece, isInList },
      };
    });
  });
}
