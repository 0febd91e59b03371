import { columnIndex } from '#shared/project/cell-address.ts';
import { damaged } from '../disk/fault.ts';
import { SHEET_COLUMNS, SHEET_ROWS } from '../disk/limits.ts';
import { copyFormula } from './formula.ts';
import { findElement, findElements, type XmlElement } from './xml.ts';

export interface StoredRow {
  readonly index: number;
  readonly element: XmlElement;
}

export interface StoredFormula {
  readonly row: number;
  readonly column: number;
  readonly element: XmlElement;
}

/** The rows in the content of a `sheetData` element. */
export function* storedRows(xml: string): Generator<StoredRow> {
  for (let row = nextRow(xml, 0, -1); row; row = nextRow(xml, row.element.end, row.index)) yield row;
}

/** The first row at or after `from`. One without a number follows the `previous` row. */
export function nextRow(xml: string, from: number, previous: number): StoredRow | undefined {
  const element = findElement(xml, 'row', from);
  if (!element) return undefined;
  const number = element.get('r') ?? findElement(element.content, 'c')?.get('r')?.replace(/^\D+/, '');
  return { index: indexOfRow(number === undefined ? previous + 2 : Number(number)), element };
}

export function indexOfRow(number: number): number {
  if (!(Number.isInteger(number) && number >= 1 && number <= SHEET_ROWS))
    throw damaged('a row has an impossible number');
  return number - 1;
}

/** A cell without an address follows the cell before it. */
export function columnOfCell(address: string | undefined, previous: number): number {
  const column = address === undefined ? previous + 1 : columnIndex(address.replace(/[\d$]+/g, ''));
  if (!(column >= 0 && column < SHEET_COLUMNS)) throw damaged('a cell has an impossible address');
  return column;
}

export function storedCells(row: XmlElement): Map<number, XmlElement> {
  const cells = new Map<number, XmlElement>();
  let column = -1;
  for (const cell of findElements(row.content, 'c')) {
    column = columnOfCell(cell.get('r'), column);
    cells.set(column, cell);
  }
  return cells;
}

/** The key of the shared formula that a cell takes part in, if it does. */
export function sharedGroup({ element }: StoredFormula): string | undefined {
  return element.get('t') === 'shared' ? element.get('si') : undefined;
}

/** Gives the text of any of these formulas. Of the cells that share one, only the master spells it out. */
export function formulaReader(formulas: readonly StoredFormula[]): (formula: StoredFormula) => string {
  const masters = new Map(formulas.filter(({ element }) => element.content).map((each) => [sharedGroup(each), each]));
  return (formula) => {
    const group = formula.element.content ? undefined : sharedGroup(formula);
    const master = (group !== undefined && masters.get(group)) || formula;
    return copyFormula(master.element.text, formula.row - master.row, formula.column - master.column);
  };
}
