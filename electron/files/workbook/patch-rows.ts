import { cellAddress } from '#shared/project/cell-address.ts';
import { cellOf } from '#shared/project/document.ts';
import { layoutOf } from '#shared/project/project-sheet.ts';
import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import { FileFault } from '../disk/fault.ts';
import { CELL_CHARACTERS, SHEET_COLUMNS } from '../disk/limits.ts';
import { type Area, contains } from './area.ts';
import { escapeCellText } from './cell-text.ts';
import { isExactNumber } from './number-formats.ts';
import type { SheetPatch } from './patch-context.ts';
import { formulasOfRow, planFormulas } from './patch-formulas.ts';
import { type StoredFormula, type StoredRow, storedCells, storedRows } from './sheet-data.ts';
import { escapeXml, findElements, type XmlElement } from './xml.ts';

const CELL_ROW_NUMBER = /(<(?:[\w.-]+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["'][$A-Za-z]+)\d+/g;

/** What the rest of the sheet decides about how a cell is written. */
export interface CellSetting {
  /** The XML before `sheetData`, which holds the columns' styles. */
  readonly head: string;
  /** Cells that Excel needs to be text: the headers of tables. */
  readonly textAreas: readonly Area[];
}

/** Moves, removes and adds the rows in `sheetData`, and writes the edited cells. */
export function* patchRows(sheetData: XmlElement, setting: CellSetting, patch: SheetPatch): Steps<void> {
  const { change } = patch;
  const stored: StoredRow[] = [];
  const formulas: StoredFormula[] = [];
  for (const row of storedRows(sheetData.content)) {
    for (const formula of formulasOfRow(row)) formulas.push(formula);
    if (stored.push(row) % ROWS_PER_STEP === 0) yield 0;
  }
  const formulaEdits = planFormulas(formulas, patch);
  if (!change.rows.moves && change.edits.size === 0 && formulaEdits.size === 0) return;

  const kept: StoredRow[] = [];
  for (const { index: old, element } of stored) {
    const index = change.rows.row(old);
    if (index === undefined) continue;
    const edited = formulaEdits.get(old);
    if (edited) replaceFormulas(element, edited);
    if (index !== old) element.content = element.content.replace(CELL_ROW_NUMBER, (_, start) => start + (index + 1));
    if (kept.push({ index, element: element.set('r', index + 1) }) % ROWS_PER_STEP === 0) yield 0;
  }
  const rows = [...kept, ...newRows(sheetData, kept, patch)].sort((a, b) => a.index - b.index);
  const writer = new CellWriter(setting, patch);
  const written: string[] = [];
  for (const row of rows) {
    writer.writeRow(row);
    if (written.push(row.element.toString()) % ROWS_PER_STEP === 0) yield 0;
  }
  sheetData.content = written.join('');
  yield 0;
}

function replaceFormulas(row: XmlElement, formulas: ReadonlyMap<number, string>): void {
  const cells = storedCells(row);
  for (const [column, xml] of formulas) {
    const cell = cells.get(column)?.edit('f', (formula) => formula.remove());
    if (!cell) continue;
    cell.content = xml + cell.content;
    if (!xml) cell.set('cm', undefined);
  }
  row.content = [...cells.values()].join('');
}

/** Empty elements for the rows that need one. A row that is new to the document looks like its neighbour. */
function newRows(sheetData: XmlElement, kept: readonly StoredRow[], { change }: SheetPatch): StoredRow[] {
  if (!change.before || !change.after) return [];
  const elements = new Map(kept.map(({ index, element }) => [index, element]));
  const oldRows = new Set(change.before.rows.map((_, old) => change.rows.row(old)));
  const firstDataRow = Math.max(0, layoutOf(change.after).headerRow) + 1;
  const added: StoredRow[] = [];
  let model: XmlElement | undefined;
  for (let index = 0; index < change.after.rows.length; index++) {
    const isInserted = index < change.rows.tailStart && !oldRows.has(index);
    if (elements.has(index) || !(isInserted || change.edits.has(index))) {
      model = index < firstDataRow ? undefined : elements.get(index);
      continue;
    }
    if (oldRows.has(index)) model = undefined;
    else if (index === firstDataRow && isInserted) {
      // The header is no model for the row below it; the next old row is.
      let below = index;
      while (!oldRows.has(below)) below++;
      model = elements.get(below);
    }
    const element = model ? emptyRowLike(model, index) : sheetData.create('row').set('r', index + 1);
    if (model || change.edits.has(index)) added.push({ index, element });
  }
  return added;
}

function emptyRowLike(model: XmlElement, index: number): XmlElement {
  const row = model.emptyCopy().set('r', index + 1);
  row.set('hidden', undefined).set('collapsed', undefined);
  for (const [column, cell] of storedCells(model)) {
    const style = cell.get('s');
    if (style) row.content += row.create('c').set('r', cellAddress(index, column)).set('s', style);
  }
  return row;
}

class CellWriter {
  private readonly patch: SheetPatch;
  private readonly textAreas: readonly Area[];
  private readonly columnStyles: (string | undefined)[] = new Array(SHEET_COLUMNS);

  constructor({ head, textAreas }: CellSetting, patch: SheetPatch) {
    this.patch = patch;
    this.textAreas = textAreas;
    for (const columns of findElements(head, 'col')) {
      this.columnStyles.fill(columns.get('style'), Number(columns.get('min')) - 1, Number(columns.get('max')));
    }
  }

  writeRow({ index, element }: StoredRow): void {
    const { change, name, report } = this.patch;
    const columns = change.edits.get(index);
    if (!columns) return;
    const row = change.after?.rows[index];
    const rowStyle = element.isOn('customFormat') ? element.get('s') : undefined;
    const cells = storedCells(element);
    for (const [column, cell] of cells) cell.set('r', cellAddress(index, column));
    for (const column of columns) {
      const address = cellAddress(index, column);
      const text = cellOf(row, column);
      if (column >= SHEET_COLUMNS) throw new FileFault(`${name}!${address} is beyond Excel's last column, XFD.`);
      if (text.length > CELL_CHARACTERS) {
        throw new FileFault(
          `${name}!${address} has ${text.length} characters; Excel holds ${CELL_CHARACTERS} in a cell.`,
        );
      }
      if (row?.notes?.[column]?.formula) {
        report.notices.add('Copied formulas were saved as their values', `${name}!${address}`);
      }
      const old = cells.get(column);
      const style = old ? old.get('s') : (rowStyle ?? this.columnStyles[column]);
      const mustBeText = this.textAreas.some((area) => contains(area, index, column));
      const cell = element.create('c').set('r', address).set('s', style);
      if (text) this.fill(cell, text, mustBeText, old?.get('t') === 'b');
      cells.set(column, cell);
    }
    element.set('spans', undefined).content = [...cells]
      .sort(([a], [b]) => a - b)
      .map(([, cell]) => cell.toString())
      .join('');
  }

  private fill(cell: XmlElement, text: string, mustBeText: boolean, wasBoolean: boolean): void {
    // Under a percent or date format, 5 would read as 500% or as a day in 1900.
    if (!mustBeText && isExactNumber(text) && this.patch.formats.kindOf(cell.get('s')) === 'plain') {
      cell.content = cell.create('v', text).toString();
    } else if (!mustBeText && wasBoolean && (text === 'TRUE' || text === 'FALSE')) {
      cell.set('t', 'b').content = cell.create('v', text === 'TRUE' ? '1' : '0').toString();
    } else {
      // An inline string leaves the shared strings, which every sheet uses, as they are.
      const run = cell.create('t', escapeXml(escapeCellText(text)));
      if (/^\s|\s$|[\t\n]|\s\s/.test(text)) run.set('xml:space', 'preserve');
      cell.set('t', 'inlineStr').content = cell.create('is', run.toString()).toString();
    }
  }
}
