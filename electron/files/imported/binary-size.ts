// The library reads all cells before any can be counted. Stepping over the records refuses too many at once. It never
// counts too much; what it misses is counted after reading.
import type { Steps } from '#shared/project/steps.ts';
import { SizeBudget } from '../disk/limits.ts';

const RECORDS_PER_STEP = 50_000;

const XLS = { begin: 0x809, end: 0x0a, password: 0x2f, number: 0x203, packed: 0x27e, packedRun: 0xbd };
const XLS_WORKSHEET = 0x10;
/** Each kind of cell has a short form too, which stands right of the cell before it and leaves out its column. */
const XLSB = { row: 0, blank: 1, text: 6, sharedText: 7, textFormula: 8, shortBlank: 12, textItem: 19 };

/** The filled cells of one sheet, from the top. */
class Extent {
  private readonly budget: SizeBudget;
  private rows = 0;
  private width = 0;

  constructor(budget: SizeBudget) {
    this.budget = budget;
  }

  fill(row: number, column: number): void {
    if (row >= this.rows) {
      this.budget.addRows(row + 1 - this.rows);
      this.rows = row + 1;
      this.width = 0;
    }
    if (row < this.rows - 1 || column < this.width) return;
    this.budget.addCells(column + 1 - this.width);
    this.width = column + 1;
  }
}

/** Only numbers count: whether a text is empty would take the whole table of texts to tell. */
export function* tryXlsSize(stream: Buffer): Steps<void> {
  const budget = new SizeBudget();
  // A chart opens within its sheet, and has numbers of its own.
  const open: (Extent | undefined)[] = [];
  for (let at = 4, count = 1; at <= stream.length; count++) {
    const [type, length] = [stream.readUInt16LE(at - 4), stream.readUInt16LE(at - 2)];
    if (type === XLS.password || at + length > stream.length) return;
    if (type === XLS.end) open.pop();
    else if (length >= 4 && type === XLS.begin) {
      open.push(stream.readUInt16LE(at + 2) === XLS_WORKSHEET ? new Extent(budget) : undefined);
    } else if (length >= 4 && (type === XLS.number || type === XLS.packed || type === XLS.packedRun)) {
      const column = stream.readUInt16LE(type === XLS.packedRun ? at + length - 2 : at + 2);
      open.at(-1)?.fill(stream.readUInt16LE(at), column);
    }
    at += length + 4;
    if (count % RECORDS_PER_STEP === 0) yield 0;
  }
}

export function* tryXlsbSize(parts: ReadonlyMap<string, Buffer>): Steps<void> {
  const budget = new SizeBudget();
  const textLengths: number[] = [];
  const texts = parts.get('xl/sharedStrings.bin') ?? Buffer.alloc(0);
  yield* eachXlsbRecord(texts, (type, at, length) => {
    if (type === XLSB.textItem) textLengths.push(length < 5 ? 0 : texts.readUInt32LE(at + 1));
  });
  for (const [name, sheet] of parts) {
    if (!/^xl\/worksheets\/sheet\d+\.bin$/.test(name)) continue;
    const extent = new Extent(budget);
    let [row, column] = [0, 0];
    yield* eachXlsbRecord(sheet, (type, at, length) => {
      if (length < 4 || type >= XLSB.textItem) return;
      if (type === XLSB.row) {
        [row, column] = [sheet.readUInt32LE(at), -1];
        return;
      }
      const isShort = type >= XLSB.shortBlank;
      const kind = isShort ? type - XLSB.shortBlank + XLSB.blank : type;
      column = isShort ? column + 1 : sheet.readUInt32LE(at);
      const offset = isShort ? 4 : 8;
      const value = length < offset + 4 ? 0 : sheet.readUInt32LE(at + offset);
      if (kind === XLSB.blank || (kind === XLSB.sharedText && !textLengths[value])) return;
      if (value > 0 || (kind !== XLSB.text && kind !== XLSB.textFormula)) extent.fill(row, column);
    });
  }
}

function* eachXlsbRecord(bytes: Buffer, visit: (type: number, at: number, length: number) => void): Steps<void> {
  let at = 0;
  // Seven bits in each byte, and the eighth says that another follows.
  const number = (): number => {
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = bytes[at++] ?? 0;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return value;
  };
  for (let count = 1; at < bytes.length; count++) {
    const type = number();
    const length = number();
    if (at + length > bytes.length) return;
    visit(type, at, length);
    at += length;
    if (count % RECORDS_PER_STEP === 0) yield 0;
  }
}
