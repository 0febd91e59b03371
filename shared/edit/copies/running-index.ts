import { nameKey } from '../../base/name-key.ts';
import type { Definitions } from '../../compile/definitions.ts';
import { TEXT_KEY } from '../../compile/each-language.ts';
import type { ObjectRow } from '../../compile/structure.ts';
import type { RowValue, RowValues } from './row-values.ts';

/** A run of digits that could be an index. */
export interface Index {
  readonly start: number;
  readonly digits: string;
  /** The word before it, in lower case: `pump` in `Pump 1` and in `/PLC/pump_1/run`. */
  readonly stem: string;
}

const FAR_STEP = 10 ** 9;
const DIGITS = /\{%\d+\}|((?<!\p{L})\p{L}+)?[ _\-#.[]?(?<!\d)(\d{1,9})(?!\d)/gu;
const UNIT_AFTER = /^\s?(%|°|(m?bar|[mk]?[VAW]|kWh|Hz|[mck]?m|k?g|m?l|m?s|min|h|rpm|[kM]?Pa|psi|Nm|K)(?!\p{L}))/u;
const UNIT_OR_FORMULA = /^([cmk]?m[23]|Nm3|(C|S|N)?O2|N2|H2)(?!\d)/;
/** Words that an amount follows, in English and German. */
const BEFORE_AMOUNT =
  /^(of|to|from|at|per|every|after|over|under|above|below|max|min|von|bis|ab|bei|pro|je|alle|nach|über|unter)$/;

export function indicesIn(text: string): Index[] {
  return [...text.matchAll(DIGITS)].flatMap(({ 0: whole, 1: word = '', 2: digits, index }) =>
    digits ? [{ start: index + whole.length - digits.length, digits, stem: word.toLowerCase() }] : [],
  );
}

/** Without quantities, times, units, and numbers that enumerate, as in `Step 1,Step 2`. */
function indicesInProse(text: string): Index[] {
  const all = indicesIn(text);
  return all.filter(({ start, digits, stem }) => {
    const [before, after] = [text.slice(0, start), text.slice(start + digits.length)];
    return (
      (stem !== '' || (after === '' && /^#?$/.test(before))) &&
      !BEFORE_AMOUNT.test(stem) &&
      !/^[.,:]\d/.test(after) &&
      !UNIT_AFTER.test(after) &&
      !UNIT_OR_FORMULA.test(text.slice(start - stem.length)) &&
      !all.some((other) => other.stem === stem && other.digits !== digits)
    );
  });
}

const keyOf = ({ stem, digits }: Index): string => `${stem} ${Number(digits)}`;

/** Leading zeros keep the width. */
export function countedUp(text: string, indices: readonly Index[], step: number): string {
  return indices.reduceRight(
    (counted, { start, digits }) =>
      counted.slice(0, start) +
      String(Number(digits) + step).padStart(digits.length, '0') +
      counted.slice(start + digits.length),
    text,
  );
}

export function hasOwnId({ name, type }: ObjectRow): boolean {
  return name !== '' && !/^(group|scrollist)$/i.test(type);
}

interface Surroundings {
  readonly values: RowValues;
  readonly definitions: Definitions;
  readonly pageNames: ReadonlySet<string>;
  /** The objects of the container that the copies go into. */
  readonly neighbours: readonly ObjectRow[];
}

/** Which number runs in each name, decided for all the objects together. */
function indexChooser(objects: readonly ObjectRow[], values: RowValues): (text: string, isProse: boolean) => Index[] {
  const own = objects.flatMap((object) => values.own(object));
  const ids = objects.filter(hasOwnId).map(({ name }) => indicesIn(name));
  const labels = own.filter(({ role }) => role === 'text').map(({ text }) => indicesInProse(text));
  const subjects = own.filter(({ column }) => column === 'VarValue').map(({ text }) => indicesIn(text));
  const anchors = [...ids, ...labels, ...subjects].filter((found) => found.length === 1).flat();
  const [keys, numbers] = [new Set(anchors.map(keyOf)), new Set(anchors.map(({ digits }) => Number(digits)))];
  const pick = (found: readonly Index[]): Index | undefined =>
    found.findLast((index) => keys.has(keyOf(index))) ??
    found.findLast(({ digits }) => numbers.has(Number(digits))) ??
    found.at(-1);
  // In /PLC/line1/pump1 the line only says where the pump is, so it stays in /PLC/line1/enable too.
  const running = new Set([...keys, ...subjects.flatMap((found) => pick(found) ?? []).map(keyOf)]);
  const fixed = new Set(subjects.flatMap((found) => found.map(keyOf).filter((key) => !running.has(key))));
  return (text, isProse) => {
    const found = (isProse ? indicesInProse(text) : indicesIn(text)).filter((index) => !fixed.has(keyOf(index)));
    const chosen = pick(found);
    return chosen ? found.filter((index) => keyOf(index) === keyOf(chosen)) : [];
  };
}

/** Copies of the objects with the next index that none of their neighbours has. */
export function withNextIndex(objects: readonly ObjectRow[], surroundings: Surroundings): ObjectRow[] {
  const { values, definitions, pageNames, neighbours } = surroundings;
  const indicesOf = indexChooser(objects, values);
  const count = ({ text, role }: RowValue, step: number): string => {
    if (role !== 'text' && role !== 'variable' && role !== 'alarm' && role !== 'page') return text;
    const counted = countedUp(text, indicesOf(text, role === 'text'), step);
    if (role === 'page') return pageNames.has(nameKey(counted)) ? counted : text;
    const translated = (own: string): number =>
      [...own.matchAll(TEXT_KEY)].filter(([, key = '']) => definitions.texts.has(key.trim())).length;
    return translated(counted) < translated(text) ? text : counted;
  };
  const idIndices = new Map(objects.map(({ name }) => [name, indicesOf(name, false)]));
  const idAt = ({ name }: ObjectRow, step: number): string => countedUp(name, idIndices.get(name) ?? [], step);
  const copyOf = (object: ObjectRow, step: number): ObjectRow => ({
    ...values.map(object, (value) => count(value, step)),
    ...(hasOwnId(object) && { name: idAt(object, step) }),
  });
  const copiesAt = (step: number): ObjectRow[] => objects.map((object) => copyOf(object, step));
  const marksOf = (rows: readonly ObjectRow[]): string[] => {
    const seen = new Set<string>();
    return rows.flatMap((row) => [
      ...(hasOwnId(row) ? [`id ${nameKey(row.name)}`] : []),
      ...values
        .expanded(row, seen)
        .filter(({ role }) => role === 'variable' || role === 'text')
        .map(({ role, text }) => `${role} ${nameKey(text)}`),
    ]);
  };

  // What even a far index leaves as it is does not run, and cannot be in the way.
  const constant = new Set(marksOf(copiesAt(FAR_STEP)));
  const taken = new Set(marksOf(neighbours).filter((mark) => !constant.has(mark)));
  const hasFreeId = (object: ObjectRow, step: number): boolean =>
    !hasOwnId(object) || !taken.has(`id ${nameKey(idAt(object, step))}`);
  const isFree = (object: ObjectRow, step: number): boolean =>
    !marksOf([copyOf(object, step)]).some((mark) => taken.has(mark));
  let step = 1;
  // The IDs first and then object by object, since the cheapest question rules out most steps.
  while (!objects.every((object) => hasFreeId(object, step)) || !objects.every((object) => isFree(object, step)))
    step++;
  return copiesAt(step);
}
