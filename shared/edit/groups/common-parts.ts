import { ARGUMENT_COLUMNS } from '../../compile/arguments.ts';
import type { ObjectRow } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { literalPattern } from '../../text/patterns.ts';
import { type Edit, EditRefused, structureIn } from '../edit.ts';
import { addParameter } from '../make-parameter.ts';
import { rewriteDefinition } from './parameters.ts';
import { definitionIn, rowsOf, textsOf } from './rows.ts';

/** A text that stands in cells of several objects, such as the `pump1` of their variables. */
export interface Part {
  readonly text: string;
  readonly columns: readonly Column[];
  /** The cells that hold it. */
  readonly cells: readonly string[];
}

const VARIABLE = /(?<![\p{L}\p{N}}<])(?:\/|AGENT\.|SYSTEM\.)[^\s,&=]+/giu;
const NUMBERED = /(?<!\p{L})\p{L}+[_-]?\d+(?![\p{L}\p{N}])/gu;
const NEVER_SHARED: readonly Column[] = ['Comment', 'VarType', 'Font'];

/** `pump1` is no part of `pump10`, nor `1` of `{%1}`. */
function patternOf(text: string): RegExp {
  const literal = literalPattern(text);
  const before = /^[\p{L}\p{N}]/u.test(text) ? '(?<![\\p{L}\\p{N}]|\\{%)' : '(?<!\\{)';
  const after = /[\p{L}\p{N}]$/u.test(text) ? '(?![\\p{L}\\p{N}])' : '';
  return new RegExp(`${before}${literal}${after}`, 'gu');
}

/** Where the objects hold this text, if anywhere. Commas and braces separate, so no part has them. */
export function findPart(objects: readonly ObjectRow[], text: string, among = ARGUMENT_COLUMNS): Part | undefined {
  if (text.trim() === '' || /[,{}]/.test(text)) return undefined;
  const pattern = patternOf(text);
  const cellsIn = (column: Column): string[] =>
    objects.flatMap((object) => textsOf(object, column)).filter((cell) => cell.search(pattern) >= 0);
  const columns = among.filter((column) => !NEVER_SHARED.includes(column) && cellsIn(column).length > 0);
  return columns.length > 0 ? { text, columns, cells: columns.flatMap(cellsIn) } : undefined;
}

/** The numbered parts of variables that would differ from one instance to the next, the most used first. */
export function sharedParts(objects: readonly ObjectRow[]): Part[] {
  // A Text cell can name a sheet or an image, which must not follow the variables.
  const columns = ARGUMENT_COLUMNS.filter((column) => column !== 'Text');
  const names = objects.flatMap(({ cells }) =>
    columns.flatMap((column) =>
      column === 'VarValue' || column === 'VarState' ? cells[column].split(',') : (cells[column].match(VARIABLE) ?? []),
    ),
  );
  const texts = new Set(names.flatMap((name) => name.match(NUMBERED) ?? []));
  const isFolder = (text: string): boolean => names.some((name) => name.includes(`${text}/`));
  return [...texts]
    .flatMap((text) => findPart(objects, text, columns) ?? [])
    .filter(({ text, cells }) => cells.length > 1 || isFolder(text))
    .sort((a, b) => b.cells.length - a.cells.length);
}

/** The captions that hold the number of a part, such as `Pump 1` beside `pump1`. */
export function numberedCaptions(objects: readonly ObjectRow[], { text }: Part): Part[] {
  const number = new RegExp(`(?<!\\d)0*${Number(/(?<!\d)\d+$/.exec(text)?.[0])}(?!\\d)`);
  const captions = objects.filter(({ translations }) => !translations?.Text).map(({ cells }) => cells.Text.trim());
  return [...new Set(captions)]
    .filter((caption) => number.test(caption) && !/\.\w{3,4}$/.test(caption))
    .flatMap((caption) => findPart(objects, caption, ['Text']) ?? []);
}

/** A cell of the part, with this in the part's place. */
export function withPart(cell: string, { text }: Pick<Part, 'text'>, replacement: string): string {
  return cell.replace(patternOf(text), () => replacement);
}

/** Makes a part a parameter in each of its columns. The instances pass it, so they look as before. */
export function makePartParameter(project: Project, id: RowId, part: Pick<Part, 'text' | 'columns'>): Edit {
  const definition = definitionIn(structureIn(project), id);
  const found = findPart(rowsOf(definition), part.text, part.columns);
  if (!found) throw new EditRefused(`No object of ${definition.name} holds "${part.text}".`);
  let edited = project;
  for (const column of found.columns) {
    const added = addParameter(edited, id, column, { text: part.text });
    edited = rewriteDefinition(added.project, definitionIn(structureIn(added.project), id), column, (cell) =>
      withPart(cell, part, added.placeholder),
    );
  }
  return { project: edited };
}
