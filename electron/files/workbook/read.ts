import { cellAddress } from '#shared/project/cell-address.ts';
import type { Sheet } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps, stretch } from '#shared/project/steps.ts';
import { damaged } from '../disk/fault.ts';
import { SHEET_ROWS, SizeBudget } from '../disk/limits.ts';
import { type Area, parseArea } from './area.ts';
import { stringText, unescapeCellText } from './cell-text.ts';
import { isoDateText, NumberFormats } from './number-formats.ts';
import type { Parts } from './parts.ts';
import { mergeRemarks, type Reading } from './remarks.ts';
import { SheetBuilder } from './sheet-builder.ts';
import { columnOfCell, formulaReader, indexOfRow, nextRow, type StoredFormula } from './sheet-data.ts';
import { isUsualCell, UsualCell, usualRowAt } from './usual-cell.ts';
import { isWorksheet, openWorkbook, relatedXml } from './workbook.ts';
import { findElement, findElements } from './xml.ts';

const [CELL_END, ROW_END] = ['</c>', '</row>'];
const CELL_TAG = /<([\w.-]+:)?c[\s/>]/;
const ROW_TAG = /<([\w.-]+:)?row[\s/>]/;

interface Context {
  readonly strings: readonly string[];
  readonly formats: NumberFormats;
  readonly budget: SizeBudget;
}

interface StoredSheet {
  readonly name: string;
  readonly size: number;
  /** The XML of its rows, and that after them. */
  readonly rows: string;
  readonly rest: string;
}

export function* readWorkbook(parts: Parts): Steps<Reading> {
  const workbook = openWorkbook(parts);
  const strings: string[] = [];
  for (const item of findElements(findElement(relatedXml(workbook, 'sharedStrings'), 'sst')?.content ?? '', 'si')) {
    if (strings.push(stringText(item.content)) % ROWS_PER_STEP === 0) yield 0;
  }
  const context = { strings, formats: new NumberFormats(workbook), budget: new SizeBudget() };
  const sheets: StoredSheet[] = [];
  for (const { name, link } of workbook.tabs.filter(isWorksheet)) sheets.push(yield* loadSheet(parts, name, link.part));
  trySize(sheets, context);
  const total = sheets.reduce((sum, { size }) => sum + size, 0);
  const merges = new Map<Sheet, Area[]>();
  let done = 0;
  for (const sheet of sheets) {
    const from = done / total;
    done += sheet.size;
    const reader = new SheetReader(sheet.name, context);
    merges.set(yield* stretch(reader.read(sheet), from, done / total), reader.merges);
  }
  const project = { sheets: [...merges.keys()] };
  return { project, remarks: mergeRemarks(project, merges) };
}

function* loadSheet(parts: Parts, name: string, part: string): Steps<StoredSheet> {
  const xml = yield* parts.load(part);
  yield 0;
  const root = findElement(xml, 'worksheet');
  if (!root) throw damaged(`the sheet ${JSON.stringify(name)} cannot be read`);
  const sheetData = findElement(root.content, 'sheetData');
  yield 0;
  return { name, size: xml.length, rows: sheetData?.content ?? '', rest: root.content.slice(sheetData?.end) };
}

/**
 * Reads only the cells that tell the sheets' sizes, so that a workbook past a limit is refused at once, and not after
 * all that is within it. What this misses is counted while reading.
 */
function trySize(sheets: readonly StoredSheet[], context: Context): void {
  const corners = { ...context, budget: new SizeBudget() };
  const cells = sheets.reduce((sum, { name, rows }) => sum + new SheetReader(name, corners).readCorner(rows), 0);
  if (context.budget.hasCells(cells)) return;
  const edges = { ...context, budget: new SizeBudget() };
  for (const { name, rows } of sheets) new SheetReader(name, edges).readRightEdge(rows);
}

class SheetReader extends SheetBuilder {
  readonly merges: Area[] = [];
  private readonly context: Context;
  private readonly formulas: StoredFormula[] = [];
  private readonly usual = new UsualCell();
  /** The row that was read last. */
  private row = -1;

  constructor(name: string, context: Context) {
    super(name, context.budget);
    this.context = context;
  }

  *read({ rows, rest }: StoredSheet): Steps<Sheet> {
    for (let at = this.readRows(rows, 0); at >= 0; at = this.readRows(rows, at)) yield (0.9 * at) / rows.length;
    for (const merge of findElements(rest, 'mergeCell')) {
      const area = parseArea(merge.get('ref'));
      if (area) this.merges.push(area);
    }
    yield* this.noteFormulas();
    return yield* stretch(this.build(), 0.9, 1);
  }

  /** Reads the last cell alone, and gives the cells that the sheet has if all rows are as long. */
  readCorner(rows: string): number {
    this.readLastCell(rows.slice(0, rows.lastIndexOf(CELL_END) + CELL_END.length));
    return this.rows.length * (this.rows.at(-1)?.length ?? 0);
  }

  readRightEdge(rows: string): void {
    for (let from = 0, end = rows.indexOf(ROW_END); end >= 0; from = end, end = rows.indexOf(ROW_END, end + 1)) {
      this.readLastCell(rows.slice(from, end));
    }
  }

  private readLastCell(xml: string): void {
    const cell = xml.slice(xml.lastIndexOf('<c r="'));
    const number = Number(/^<c r="[A-Z]+(\d+)"/.exec(cell)?.[1]);
    if (number > 0 && number <= SHEET_ROWS && !ROW_TAG.test(cell)) this.readRow(number - 1, cell);
  }

  /** Reads one step's rows, and gives where the next one starts, or -1 after the last. */
  private readRows(xml: string, from: number): number {
    let at = from;
    for (let count = 0; count < ROWS_PER_STEP; count++) {
      const usual = usualRowAt(xml, at);
      if (usual) {
        this.row = indexOfRow(usual.number);
        for (at = usual.from; at < usual.to; ) at = this.readUsualCell(this.row, xml, at);
        at = usual.end;
        continue;
      }
      const stored = nextRow(xml, at, this.row);
      if (!stored) return -1;
      this.row = stored.index;
      this.readRow(this.row, stored.element.content);
      at = stored.element.end;
    }
    return at;
  }

  private readUsualCell(row: number, xml: string, at: number): number {
    const end = this.usual.read(xml, at);
    const { column, content, type, style } = this.usual;
    if (content === '') return end;
    this.put(row, column, type ? this.textOf(row, column, content, type, style) : unescapeCellText(content));
    return end;
  }

  private readRow(row: number, content: string): void {
    let column = -1;
    for (let at = 0; at < content.length; ) {
      if (isUsualCell(content, at)) {
        at = this.readUsualCell(row, content, at);
        column = this.usual.column;
        continue;
      }
      const cell = findElement(content, 'c', at);
      if (cell?.start !== at && ROW_TAG.test(content.slice(at, cell?.start))) {
        throw damaged(`a row of the sheet ${JSON.stringify(this.name)} is never closed`);
      }
      if (!cell) return;
      at = cell.end;
      column = columnOfCell(cell.get('r'), column);
      if (CELL_TAG.test(cell.content)) throw damaged(`the cell ${this.address(row, column)} is never closed`);

      const type = cell.get('t');
      const inline = type === 'inlineStr' ? findElement(cell.content, 'is') : undefined;
      const value = inline ? undefined : findElement(cell.content, 'v')?.text;
      if (inline) this.put(row, column, stringText(inline.content));
      else if (value) this.put(row, column, this.textOf(row, column, value, type, cell.get('s')));

      const element = findElement(cell.content, 'f');
      if (!element) continue;
      this.formulas.push({ row, column, element });
      if (!inline && (type === 'str' ? value === undefined : !value)) this.note(row, column, { noResult: true });
    }
  }

  private textOf(row: number, column: number, value: string, type = 'n', style?: string | number): string {
    const { strings, formats } = this.context;
    if (type === 's') {
      const text = strings[Number(value)];
      if (text === undefined) throw damaged(`the text of the cell ${this.address(row, column)} is missing`);
      return text;
    }
    if (type === 'b') return /^\s*(1|true)\s*$/i.test(value) ? 'TRUE' : 'FALSE';
    if (type === 'd') return isoDateText(value);
    if (type !== 'n') return unescapeCellText(value);
    const kind = formats.kindOf(style);
    if (kind === 'percent') this.note(row, column, { percent: true });
    return formats.textOf(value, kind);
  }

  private *noteFormulas(): Steps<void> {
    const textOf = formulaReader(this.formulas);
    for (const [index, stored] of this.formulas.entries()) {
      if (index % ROWS_PER_STEP === 0) yield 0.9;
      const type = stored.element.get('t');
      const note = { formula: type === 'dataTable' ? 'TABLE()' : textOf(stored) };
      this.note(stored.row, stored.column, note);
      // An array formula is stored in its first cell only, but computes them all.
      const area = type === 'array' || type === 'dataTable' ? parseArea(stored.element.get('ref')) : undefined;
      if (!area) continue;
      for (let row = area.top; row <= Math.min(area.bottom, this.rows.length - 1); row++) {
        const right = Math.min(area.right, (this.rows[row]?.length ?? 0) - 1);
        for (let column = area.left; column <= right; column++) this.note(row, column, note);
      }
    }
  }

  private address(row: number, column: number): string {
    return `${this.name}!${cellAddress(row, column)}`;
  }
}
