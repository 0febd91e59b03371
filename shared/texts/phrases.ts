import { nameKey } from '../base/name-key.ts';
import type { BegunProject } from '../compile/begun-project.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { TEXT_KEY } from '../compile/each-language.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import { builtInPhrase } from '../locale/locale.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { isCommentHeader, languageOfHeader } from '../project/columns.ts';
import { cellOf, findSheet, isComment, type Row, type RowId, type Sheet } from '../project/document.ts';
import { eachInSteps, finish, type Steps, stretch } from '../project/steps.ts';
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
  return finish(translationsInSteps(compiled, withOwn));
}

export function* translationsInSteps(compiled: CompiledProject, withOwn: boolean): Steps<TranslationTable> {
  const languages = languagesOf(compiled);
  const uses = yield* stretch(keyUses(compiled), 0, 0.5);
  const [keys, own] = yield* stretch(keyPhrases(compiled, languages, uses, withOwn), 0.5, 0.6);
  const cells = yield* stretch(spokenCells(compiled), 0.6, 0.9);
  const inCells = yield* stretch(cellPhrases(compiled, languages, cells), 0.9, 1);
  return { languages, phrases: [...keys, ...inCells, ...own] };
}

interface KeyTexts {
  /** Those that have a row. */
  readonly keys: readonly string[];
  textsOf(key: string, isOwn: boolean): string[];
}

/** What the Text sheet, or else the player, says for each key. */
export function keyTexts({ project, scope }: BegunProject, languages: readonly string[]): KeyTexts {
  const sheet = findSheet(project, 'Text');
  const table = sheet && tableOf(sheet, ['Key']);
  const rows = new Map(table?.rows.map((row) => [table.cell(row, 'Key').trim(), row]));
  const columns = languages.map((language) =>
    table ? keyColumnOf(sheet.rows[table.headerRow], table.columns.Key, language) : -1,
  );
  const textsOf = (key: string, isOwn: boolean): string[] => {
    const staysEnglish =
      scope.definitions.conventions.size === 0 &&
      OBJECT_TYPES.some((type) => type.staysEnglish && type.words?.includes(key));
    const builtIn = (index: number): string => {
      const text = (isOwn && builtInPhrase(key, languages[index] ?? '')) || '';
      return staysEnglish && text !== key ? '' : text;
    };
    return columns.map((column, index) => cellOf(rows.get(key), column) || builtIn(index));
  };
  return { keys: [...rows.keys()], textsOf };
}

/** Those of the project, and those that only the player uses. */
function* keyPhrases(
  compiled: CompiledProject,
  languages: readonly string[],
  uses: ReadonlyMap<string, CellRef>,
  withOwn: boolean,
): Steps<[Phrase[], Phrase[]]> {
  const { keys: listed, textsOf } = keyTexts(compiled, languages);
  const own = ownPhrases();
  const phraseOf = (key: string): Phrase => {
    // A cell that happens to use one of the player's phrases as its key does not get the player's translation.
    const isOwn = own.has(key) && (!uses.has(key) || OBJECT_TYPES.some(({ words }) => words?.includes(key)));
    const texts = textsOf(key, isOwn);
    return { id: `T{${key}}`, key, name: `T{${key}}`, at: uses.get(key), texts, ...(isOwn && { isOwn }) };
  };
  // In the order of the alphabet, so that a key stays in its place when it gets its row.
  const sorted = (keys: Iterable<string>): string[] => [...keys].sort(new Intl.Collator('en').compare);
  const apart = new Set(withOwn ? [...own].filter((key) => !uses.has(key)) : []);
  const phrases: Phrase[] = [];
  const all = sorted(new Set([...listed, ...uses.keys()].filter((key) => !apart.has(key))));
  yield* eachInSteps(all, (key) => phrases.push(phraseOf(key)));
  return [phrases, sorted(apart).map(phraseOf)];
}

function keysIn(text: string): string[] {
  if (!text.includes('T{')) return [];
  const keys = Array.from(text.matchAll(TEXT_KEY), ([, found = '']) => found.trim());
  return keys.filter((key) => key !== '' && !key.includes('{%'));
}

// An edit keeps the roots of the pages that it does not touch.
const keysByRoot = new WeakMap<SceneNode, ReadonlyMap<string, RowId>>();

/** Each with the first object that has it. A group's argument may spell a key, and a control has keys for the labels that it was not given. */
function keysBelow(root: SceneNode): ReadonlyMap<string, RowId> {
  const known = keysByRoot.get(root);
  if (known) return known;
  const keys = new Map<string, RowId>();
  const visit = (node: SceneNode): void => {
    const note = (text: string): void => {
      for (const key of keysIn(text)) if (!keys.has(key)) keys.set(key, node.rowId);
    };
    for (const value of Object.values(node.props).flat()) {
      const { base } = Object(value) as { base?: unknown };
      if (base !== undefined) for (const text of [base].flat()) if (typeof text === 'string') note(text);
    }
    for (const word of node.type.words ?? []) note(`T{${word}}`);
    heldBy(node).forEach(visit);
  };
  visit(root);
  keysByRoot.set(root, keys);
  return keys;
}

function* keyUses({ project, units, scope: { structure } }: CompiledProject): Steps<Map<string, CellRef>> {
  const uses = new Map<string, CellRef>();
  for (const sheet of project.sheets) {
    const comments = sheet === structure.sheet ? structure.layout.columns.Comment : -1;
    const rows = eachInSteps(sheet.rows, (row) => {
      if (isComment(cellOf(row, 0))) return;
      row.cells.forEach((cell, column) => {
        if (column === comments) return;
        for (const key of keysIn(cell)) if (!uses.has(key)) uses.set(key, cellRef(sheet, row, column));
      });
    });
    yield* stretch(rows, 0, 0);
  }
  for (const [index, { root }] of [...units.values()].entries()) {
    for (const [key, rowId] of keysBelow(root))
      if (!uses.has(key)) uses.set(key, { sheetId: structure.sheet.id, rowId, column: structure.layout.columns.Text });
    yield index / units.size;
  }
  return uses;
}

/** A piece of a cell in each language. `places` are the columns of these. */
export function pieceTexts({ row, column, texts }: SpokenCell, piece: Piece, places: readonly number[]): string[] {
  const own = piece.get(cellOf(row, column));
  return places.map((place, index) => {
    const text = index === 0 ? own : piece.get(cellOf(row, place));
    // A translated cell repeats those of its texts that are not translated yet.
    return index > 0 && text === own && texts.length > 1 ? '' : text;
  });
}

/** Gives each language's column for a cell, or -1. */
export function languageColumns({ scope }: BegunProject, languages: readonly string[]): (cell: SpokenCell) => number[] {
  const bySheet = new Map<Sheet, number[]>();
  const none = languages.map(() => -1);
  return (cell) => {
    if (cell.headerRow === undefined) return none;
    const isProject = cell.sheet === scope.structure.sheet;
    const places = bySheet.get(cell.sheet) ?? languages.map((language) => textColumnOf(cell, language, isProject));
    bySheet.set(cell.sheet, places);
    return places;
  };
}

function* cellPhrases(
  compiled: CompiledProject,
  languages: readonly string[],
  cells: readonly SpokenCell[],
): Steps<Phrase[]> {
  const placesOf = languageColumns(compiled, languages);
  const phrases: Phrase[] = [];
  yield* eachInSteps(cells, (cell) => {
    const { sheet, row, column, texts } = cell;
    for (const [number, { name, piece, isInList }] of texts.entries())
      phrases.push({
        id: `${row.id} ${column} ${name} ${number}`,
        key: undefined,
        name,
        at: cellRef(sheet, row, column),
        texts: pieceTexts(cell, piece, placesOf(cell)),
        home: { cell, piece, isInList },
      });
  });
  return phrases;
}
