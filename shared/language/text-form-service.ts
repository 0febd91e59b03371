import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { DEFINITION_SHEETS } from '../compile/definitions.ts';
import type { CellRef } from '../compile/problems.ts';
import { findSheet, isComment } from '../project/document.ts';
import { formatWord } from '../project/text-form/words.ts';
import { objectGrammar } from './object-slots.ts';
import { sheetAt } from './sheet-at.ts';
import { sheetGrammar } from './sheet-slots.ts';
import type { Slot } from './slots.ts';
import { type CellSpan, columnOfSpan, isHeading, type Span, spansOf, textOf } from './spans.ts';
import { colorTerms, type Term, valueTerms, variableTerms } from './terms.ts';

/** A caret in a text, both counted from 0, and the project that the text is about. */
export interface Query {
  readonly lines: readonly string[];
  readonly line: number;
  readonly offset: number;
  readonly compiled: CompiledProject;
}

/** `insert` replaces the span. */
export interface Completion extends Span {
  readonly term: Term;
  readonly insert: string;
}

export interface Hover extends Span {
  readonly terms: readonly Term[];
}

function slotAt({ lines, line: index, offset, compiled }: Query): (Slot & { cell?: CellSpan }) | undefined {
  const line = lines[index] ?? '';
  if (isComment(line)) return undefined;
  if (isHeading(line)) {
    const [start, end] = [line.indexOf('[') + 1, `${line}]`.indexOf(']')];
    const missing = DEFINITION_SHEETS.filter((name) => !findSheet(compiled.project, name));
    return offset >= start && offset <= end ? { start, end, terms: valueTerms(missing, 'sheet') } : undefined;
  }
  const place = sheetAt(lines, index, compiled.project);
  if (!place) return undefined;
  const { keys, sheet } = place;
  const spans = spansOf(line);
  const first = textOf(line, spans[0]?.value);
  const isProject = sheet === compiled.scope.structure.sheet;
  const grammar = isProject ? objectGrammar(first, compiled) : sheetGrammar(first, keys.names, compiled);
  const cell = spans.find(({ start, end }) => start <= offset && offset <= end);

  if (cell?.value && offset >= cell.value.start) {
    const cursor = { ...cell.value, line, offset: Math.min(offset, cell.value.end), compiled };
    if (cell.key === undefined) return { ...grammar.first(cursor), cell };
    const column = columnOfSpan(cell, keys);
    return column === undefined ? undefined : { ...grammar.value(cursor, keys.keyOf(column)), cell };
  }
  const [start, end] = cell ? [cell.start, cell.start + (cell.key?.length ?? 0)] : [offset, offset];
  if (start <= (spans[0]?.start ?? start)) return grammar.first({ start, end, line, offset, compiled });
  const used = new Set(spans.filter((span) => span !== cell).map((span) => columnOfSpan(span, keys)));
  const free = keys.names.filter((text) => !used.has(keys.columnOf({ text, quoted: true })));
  // What the row's type reads comes first, but any column may be filled.
  const others = free.filter((name) => !grammar.key(name)).map((name): Term => ({ name, kind: 'key', suffix: '=' }));
  return { start, end, terms: [...free.flatMap((name) => grammar.key(name) ?? []), ...others] };
}

export function completionsAt(query: Query): Completion[] {
  const slot = slotAt(query);
  if (!slot) return [];
  const { start, end, cell } = slot;
  const line = query.lines[query.line] ?? '';
  const distinct = new Map(slot.terms.map((term) => [term.name + (term.suffix ?? ''), term]));
  return [...distinct.values()].map((term): Completion => {
    const suffix = line[end] === term.suffix ? '' : (term.suffix ?? '');
    if (!cell?.value) return { term, start, end, insert: formatWord(term.name) + suffix };
    if (cell.quoted) return { term, start, end, insert: JSON.stringify(term.name).slice(1, -1) + suffix };
    if (formatWord(term.name) === term.name) return { term, start, end, insert: term.name + suffix };
    const whole = line.slice(cell.value.start, start) + term.name + suffix + line.slice(end, cell.value.end);
    return { term, ...cell.value, insert: formatWord(whole) };
  });
}

function termIn(slot: Slot, { lines, line, compiled }: Query): Term | undefined {
  const text = lines[line] ?? '';
  const word = nameKey(textOf(text, slot));
  const named = (terms: readonly Term[], key = word): Term[] => terms.filter(({ name }) => nameKey(name) === key);
  const found = named(slot.terms);
  return (
    found.find(({ suffix }) => suffix === text[slot.end]) ??
    found[0] ??
    // A sheet named as a file, an array's element, a numbered range.
    named(slot.terms, word.replace(/\.txt$|\[\d+\]$|(?<=^#range)\d+$/, ''))[0] ??
    // A variable may stand in place of most constants.
    named([...variableTerms(compiled), ...colorTerms(compiled).filter(({ definition }) => definition)])[0]
  );
}

export function hoverAt(query: Query): Hover | undefined {
  const slot = slotAt(query);
  if (!slot) return undefined;
  const terms = [termIn(slot, query), slot.about].flatMap((term) => (term?.detail || term?.help ? term : []));
  return terms.length > 0 ? { start: slot.start, end: slot.end, terms } : undefined;
}

export function definitionAt(query: Query): (Span & { readonly cell: CellRef }) | undefined {
  const slot = slotAt(query);
  const cell = slot && termIn(slot, query)?.definition;
  return cell && { start: slot.start, end: slot.end, cell };
}
