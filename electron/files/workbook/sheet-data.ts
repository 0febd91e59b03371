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

/** The rows in the content of a `sheetData` element. One without a number follows the row before it. */
export function* storedRows(xml: string): Generator<StoredRow> {
  let index = -1;
  for (const element of findElements(xml, 'row')) {
    const number = element.get('r') ?? findElement(element.content, 'c')?.get('r')?.replace(/^\D+/, '');
    index = number === undefined ? index + 1 : Number(number) - 1;
    if (!(Number.isInteger(index) && index >= 0 && index < SHEET_ROWS)) throw damaged('a row has an impossible number');
    yield { index, element };
  }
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
