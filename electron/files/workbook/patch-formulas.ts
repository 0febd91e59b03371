import { cellAddress } from '#shared/project/cell-address.ts';
import { type Area, contains, formatArea, parseArea } from './area.ts';
import type { SheetPatch } from './patch-context.ts';
import { formulaReader, type StoredFormula, type StoredRow, sharedGroup, storedCells } from './sheet-data.ts';
import { findElement } from './xml.ts';

/** The XML of each formula element that changes, by old row and column. Empty XML leaves only the stored value. */
export type FormulaEdits = Map<number, Map<number, string>>;

export function planFormulas(formulas: readonly StoredFormula[], patch: SheetPatch): FormulaEdits {
  const { change, shifter, name } = patch;
  const textOf = formulaReader(formulas);
  const brokenGroups = new Set<string | undefined>();

  const survivors = formulas.flatMap((formula) => {
    const row = change.rows.row(formula.row);
    const place = `${name}!${cellAddress(row ?? formula.row, formula.column)}`;
    const before = formula.element.toString();
    const keepsArray = shiftArray(formula, place, patch);
    if (row === undefined || change.edits.get(row)?.includes(formula.column)) {
      brokenGroups.add(sharedGroup(formula));
      return [];
    }
    const old = textOf(formula);
    const text = keepsArray ? shifter.shift(old, { tab: change, place }) : undefined;
    if (row !== formula.row || text !== old) brokenGroups.add(sharedGroup(formula));
    return [{ formula, before, text }];
  });

  const edits: FormulaEdits = new Map();
  for (const { formula, before, text } of survivors) {
    const { element, row, column } = formula;
    if (sharedGroup(formula) !== undefined) {
      if (!brokenGroups.has(sharedGroup(formula))) continue;
      // Its cells no longer follow one pattern, or lost their master: each gets its own formula.
      element.set('t', undefined).set('si', undefined).set('ref', undefined);
      if (text === '') element.remove();
    }
    if (text === undefined) element.remove();
    else element.text = text;
    const after = element.toString();
    if (after !== before) edits.set(row, (edits.get(row) ?? new Map<number, string>()).set(column, after));
  }
  return edits;
}

export function formulasOfRow({ index, element: row }: StoredRow): StoredFormula[] {
  if (!/[<:]f[\s/>]/.test(row.content)) return [];
  return [...storedCells(row)].flatMap(([column, cell]) => {
    const element = findElement(cell.content, 'f');
    return element ? [{ row: index, column, element }] : [];
  });
}

/** Moves the range of an array formula or data table. False when the change cuts into it, which Excel forbids. */
function shiftArray({ element }: StoredFormula, place: string, { change, shifter, report }: SheetPatch): boolean {
  const area = ['array', 'dataTable'].includes(element.get('t') ?? '') ? parseArea(element.get('ref')) : undefined;
  if (!area || !change.rows.span(area)) return true;
  const top = change.rows.place(area.top);
  const moved: Area = { ...area, top, bottom: top + area.bottom - area.top };
  let whole = true;
  for (let row = top; whole && row <= moved.bottom; row++) {
    const edited = change.edits.get(row)?.some((column) => contains(moved, row, column));
    whole = !edited && change.rows.row(area.top + row - top) === row;
  }
  if (whole) {
    if (top !== area.top) element.set('ref', formatArea(moved));
    for (const input of ['r1', 'r2']) element.update(input, (cell) => shifter.shift(cell, { tab: change, place }));
  } else if (area.top < area.bottom || area.left < area.right) {
    report.reasons.add('Part of an array formula was changed, so its other cells keep only their values', place);
  }
  return whole;
}
