import { ARGUMENT_COLUMNS } from '../../compile/arguments.ts';
import { sharingOf } from '../../compile/sharing.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { literalPattern } from '../../text/patterns.ts';
import { type Edit, structureIn } from '../core/edit.ts';
import { definitionIn, rowsOf, textsOf } from '../core/group-rows.ts';
import { addParameter } from './make-parameter.ts';
import type { Slot } from './parameter-reach.ts';
import { nameParameter, rewriteDefinitions } from './parameters.ts';
import { rewriteVariables } from './variable-spans.ts';

/** A text that stands in cells of several objects, such as the `pump1` of their variables. */
export interface Part {
  readonly text: string;
  /** For a bare number: the words that it counts, such as `run` and `speed`. Without them it counts any. */
  readonly after?: readonly string[] | undefined;
  /** For its parameter. */
  readonly name?: string | undefined;
  readonly columns: readonly Column[];
  /** The cells that hold it. */
  readonly cells: readonly string[];
}

type Wanted = Pick<Part, 'text' | 'after' | 'name'>;

const NEVER_SHARED: readonly Column[] = ['Comment', 'VarType', 'Font'];

const isNumber = (text: string): boolean => /^\d+$/.test(text);

/** `pump1` is a part of `pump1Run` and `mainPump1`, but not of `pump10`; nor is `1` a part of `{%1}`. */
export function patternOf({ text, after }: Wanted): RegExp {
  if (isNumber(text)) {
    const before = after ? `(?<=${after.map(literalPattern).join('|')})` : '(?<!\\d|\\{%)';
    return new RegExp(`${before}${text}(?!\\d)`, 'gu');
  }
  const starts = /^\p{Lu}/u.test(text)
    ? /^.\p{Ll}/u.test(text)
      ? ''
      : '(?<!\\p{Lu})'
    : /^[\p{L}\p{N}]/u.test(text)
      ? '(?<![\\p{L}\\p{N}]|\\{%)'
      : '(?<!\\{)';
  const ends = /\d$/.test(text) ? '(?!\\d)' : /\p{L}$/u.test(text) ? '(?![\\p{Ll}\\p{N}])' : '';
  return new RegExp(`${starts}${literalPattern(text)}${ends}`, 'gu');
}

/** A cell with this in the part's place. A bare number is a part only of variables: `SetVar=1` is not about pump 1. */
export function withPart(cell: string, column: Column, part: Wanted, replacement: string): string {
  if (column === 'Text' && cell.trim() === part.text) return cell.replace(part.text, () => replacement);
  const replaced = (text: string): string => text.replace(patternOf(part), () => replacement);
  return isNumber(part.text) ? rewriteVariables(cell, column, replaced) : replaced(cell);
}

/** Where the objects hold this text, if anywhere. Commas and braces separate, so no part has them. */
export function findPart(
  objects: readonly ObjectRow[],
  what: string | Wanted,
  among = ARGUMENT_COLUMNS,
): Part | undefined {
  const wanted = typeof what === 'string' ? { text: what } : what;
  if (wanted.text.trim() === '' || /[,{}]/.test(wanted.text)) return undefined;
  const cellsIn = (column: Column): string[] =>
    objects
      .flatMap((object) => textsOf(object, column))
      .filter((cell) => withPart(cell, column, wanted, '\0') !== cell);
  const columns = among.filter((column) => !NEVER_SHARED.includes(column) && cellsIn(column).length > 0);
  return columns.length > 0 ? { ...wanted, columns, cells: columns.flatMap(cellsIn) } : undefined;
}

/** Makes a part a parameter in each of its columns. The instances pass it, so they look as before. */
export function makePartParameter(project: Project, id: RowId, part: Omit<Part, 'cells'>): Edit {
  const definition = definitionIn(structureIn(project), id);
  const sharing = sharingOf(structureIn(project));
  const line = [...sharing.withOpeners(definition), ...sharing.withFaceplates(definition)];
  // The instances of another group would give a shared faceplate no argument for it.
  const isOwn = (one: Container): boolean =>
    sharing.withOpeners(one).every((opener) => line.includes(opener)) &&
    sharing.callersOf(one).length === sharing.callersOf(definition).length;
  const own = sharing.withFaceplates(definition).filter(isOwn);
  const notices = sharing
    .withFaceplates(definition)
    .filter((one) => !own.includes(one) && findPart(rowsOf(one), part))
    .map(
      ({ name }) => `The faceplate ${name} keeps "${part.text}" for every instance, since it is used elsewhere too.`,
    );
  const found = findPart(own.flatMap(rowsOf), part, [
    ...new Set([...part.columns, ...(findPart(own.slice(1).flatMap(rowsOf), part)?.columns ?? [])]),
  ]);
  if (!found) throw new EditRefused(`No object of ${definition.name} holds "${part.text}".`);
  let edited = project;
  const slots: Slot[] = [];
  for (const column of found.columns) {
    const added = addParameter(edited, id, column, { text: part.text });
    slots.push({ column, number: added.number });
    edited = rewriteDefinitions(added.project, own, column, (cell) => withPart(cell, column, part, added.placeholder));
  }
  return { ...nameParameter(edited, id, slots, part.name ?? ''), notices };
}
