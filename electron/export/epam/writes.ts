import * as losses from '#shared/base/losses.ts';
import type { Message } from '#shared/base/message.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Column } from '#shared/project/columns.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { unbrace } from '#shared/text/lists.ts';
import { type Bounds, boundsFault, isBelow } from '#shared/values/bounds.ts';
import { convert } from '#shared/values/convert.ts';
import { invert } from '#shared/values/invert.ts';
import { numberOf, type Value, valueText } from '#shared/values/value.ts';
import type { Draft } from './draft.ts';
import type { Line } from './line.ts';

export interface Reporter {
  lose(column: Column, message: Message): void;
  /** The loss leaves the object locked. */
  lock(column: Column, message: Message): void;
}

/** A `SetVar` action. Without a target it writes the row's own variable. */
export interface Write {
  readonly target?: string | undefined;
  /** Such as `=1` or `+5`. Empty for a value that the operator gives. */
  readonly rest: string;
}

export interface WriteSite {
  readonly line: Line;
  readonly column: Column;
  /** The row's own value decides whether it runs. */
  readonly isByValue: boolean;
  /** Only then does a lock hold it back. */
  readonly isPressed: boolean;
  readonly draft: Draft;
  readonly reporter: Reporter;
}

export function writeIn(action: string): Write | undefined {
  const found = /^setvar\s*(?::([^=]+))?(=.*)$/is.exec(action) ?? /^setvar\s*(?::(.+?))?([+-][\d.\s]*)?$/i.exec(action);
  return found ? { target: found[1]?.trim(), rest: found[2] ?? '' } : undefined;
}

export function textOfWrite({ target, rest }: Write): string {
  return `SetVar${target ? `:${target}` : ''}${rest}`;
}

/** All that it can write, if those are constants. */
function constantsOf({ rest }: Write, { line, draft }: WriteSite): Value[] | undefined {
  const typed = rest.slice(1).trim();
  if (!rest.startsWith('=')) return undefined;
  if (/^notvar$/i.test(typed)) return [0, 1];
  const text = /^limit[12]$/i.test(typed) ? line.cells[typed.endsWith('1') ? 'Limit1' : 'Limit2'] : typed;
  return text.trim() === '' && text !== typed
    ? undefined
    : draft.variables.isVariable(text)
      ? undefined
      : [unbrace(text)];
}

/** The row's limits, the lower first. One that is no constant bounds nothing for sure. */
function limitsOf({ cells }: Line): Bounds {
  const [min, max] = [cells.Limit1, cells.Limit2].map((cell) =>
    numberOf(cell) === undefined ? undefined : cell.trim(),
  );
  return min !== undefined && max !== undefined && isBelow(max, min) ? { min: max, max: min } : { min, max };
}

/** A constant for a computed variable is one for the variable that it is computed from. */
function inverted(write: Write, name: string, site: WriteSite): Write | undefined {
  const { line, draft } = site;
  const { expression, type } = draft.variables.find(name) ?? {};
  const [constant, other] = constantsOf(write, site) ?? [];
  const value = constant !== undefined && other === undefined ? convert(constant, type) : undefined;
  const isOwn = write.target === undefined;
  if (!expression || !value?.ok) return undefined;
  if (isOwn && [line.cells.Limit1, line.cells.Limit2].some((cell) => draft.variables.isVariable(cell)))
    return undefined;
  if (isOwn && boundsFault(value.value, limitsOf(line))) return undefined;
  const raw = invert(expression, value.value, (input) => draft.variables.find(input)?.type);
  return 'value' in raw ? { target: raw.name, rest: `=${valueText(numberOf(raw.value) ?? raw.value)}` } : undefined;
}

/** An entry's limits are drawn in where they serve nothing else. */
function staysWithin(bounds: Bounds, write: Write, site: WriteSite): boolean {
  const { line, column, draft } = site;
  const { cells } = line;
  const constants = constantsOf(write, site);
  if (constants?.every((value) => boundsFault(value, bounds) === undefined)) return true;
  if (write.target !== undefined) return false;
  const { min, max } = limitsOf(line);
  const isTooLow = bounds.min !== undefined && (min === undefined || isBelow(min, bounds.min));
  const isTooHigh = bounds.max !== undefined && (max === undefined || isBelow(bounds.max, max));
  if (!isTooLow && !isTooHigh) return true;
  const isEntry = column === 'Action' && write.rest === '';
  const isUsed = (limit: 'Limit1' | 'Limit2'): boolean =>
    draft.variables.isVariable(cells[limit]) || cells[`Action${limit}`].trim() !== '';
  if (!isEntry || (isTooLow && isUsed('Limit1')) || (isTooHigh && isUsed('Limit2'))) return false;
  if (isTooLow) cells.Limit1 = valueText(bounds.min ?? '');
  if (isTooHigh) cells.Limit2 = valueText(bounds.max ?? '');
  return true;
}

/** Says whether the write can stay, in spite of the rights and bounds of this variable, which EPAM does not have. */
export function keepsProtections(write: Write, name: string, site: WriteSite): boolean {
  const { column, isPressed, draft, reporter } = site;
  for (const declared of draft.variables.declarationsOf(name)) {
    const isBounded = (declared.min ?? declared.max) === undefined || staysWithin(declared, write, site);
    if (isBounded && !declared.writeRight) continue;
    if (!isPressed) {
      reporter.lose(column, losses.unguardedWrite({ action: textOfWrite(write), name: declared.name }));
      return false;
    }
    if (!isBounded) reporter.lock(column, losses.bounds(declared));
    if (declared.writeRight) reporter.lock(column, losses.writeRight({ ...declared, right: declared.writeRight }));
  }
  return true;
}

/** The write that does the same in EPAM, or nothing. What is lost has been reported. */
export function guardedWrite(write: Write, site: WriteSite): Write | undefined {
  const { line, column, isByValue, isPressed, draft, reporter } = site;
  const { variables } = draft;
  const { VarValue, Limit1, Limit2 } = line.cells;
  const name = write.target ?? VarValue.trim();
  if (name === '') return write;
  const isComputed = (cell: string): boolean => variables.isVariable(cell) && variables.isComputed(cell);
  const leaveOut = (cause: string): undefined =>
    void reporter.lose(column, losses.computedWrite({ name: cause.trim() }));
  if (write.rest.startsWith('=') && isComputed(write.rest.slice(1))) return leaveOut(write.rest.slice(1));
  const raw = variables.isComputed(name) ? inverted(write, name, site) : write;
  if (!raw) return leaveOut(name);
  const usesLimits = write.target === undefined || column.startsWith('ActionLimit') || /^=\s*limit/i.test(write.rest);
  const condition = [...(isByValue ? [VarValue] : []), ...(usesLimits ? [Limit1, Limit2] : [])].find(isComputed);
  if (condition !== undefined && !isPressed) return leaveOut(condition);
  if (condition !== undefined) reporter.lock(column, losses.computedCondition({ name: condition.trim() }));
  if (!keepsProtections(write, name, site)) return undefined;
  return raw === write ? write : guardedWrite(raw, site);
}

/** For an object that writes the variables of its sheet. Says whether it can stay. */
export function keepsSheetWrites({ type, props }: SceneNode, { variables }: Draft, reporter: Reporter): boolean {
  const byVerbs = Object.values(type.verbs ?? {}).flatMap((verb) => verb.writes?.(props) ?? []);
  const written = [...new Set([...byVerbs, ...(type.copiesTo?.(props) ?? [])].map(({ name }) => name))];
  const listed = (names: readonly string[]): { type: string; names: string } => ({
    type: type.name,
    names: someOf(names, 3),
  });
  const computed = written.filter((name) => variables.isComputed(name));
  const guarded = written.filter((name) =>
    variables.declarationsOf(name).some(({ min, max, writeRight }) => writeRight || (min ?? max) !== undefined),
  );
  if (computed.length > 0) reporter.lose('Text', losses.computedSheet(listed(computed)));
  else if (guarded.length > 0) reporter.lose('Text', losses.unguardedSheet(listed(guarded)));
  return computed.length === 0;
}
