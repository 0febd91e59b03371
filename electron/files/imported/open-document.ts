// Read here rather than by the library for .xls, which builds every repeated cell before any limit.
import type { CellNote, Sheet } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps, stretch } from '#shared/project/steps.ts';
import { damaged, FileFault } from '../disk/fault.ts';
import { CELL_CHARACTERS, SHEET_COLUMNS, SizeBudget } from '../disk/limits.ts';
import type { Area } from '../workbook/area.ts';
import { isoDateText, numberText } from '../workbook/number-formats.ts';
import type { Parts } from '../workbook/parts.ts';
import { mergeRemarks } from '../workbook/remarks.ts';
import { SheetBuilder } from '../workbook/sheet-builder.ts';
import { editElements, findElement, findElements, unescapeXml, type XmlElement } from '../workbook/xml.ts';
import { tryTableSize } from './open-document-size.ts';
import type { ImportedSource } from './source.ts';

const attribute = (element: XmlElement, name: string): string | undefined => element.getInAnyNamespace(name);

export function* readOpenDocument(parts: Parts): Steps<ImportedSource> {
  const xml = yield* parts.load('content.xml');
  yield 0;
  const { content: body = '', start } = findElement(xml, 'spreadsheet') ?? {};
  yield 0;
  const percentStyles = percentStylesOf(findElement(xml.slice(0, start), 'automatic-styles')?.content ?? '');
  const tables: [string, XmlElement][] = [];
  const trial = new SizeBudget();
  for (const table of findElements(body, 'table')) {
    // The last values of a link to another program are a table too, without a name.
    const name = attribute(table, 'name');
    if (name === undefined) continue;
    tables.push([name, table]);
    yield* tryTableSize(table.content, trial);
  }
  const budget = new SizeBudget();
  const merges = new Map<Sheet, Area[]>();
  for (const [name, table] of tables) {
    const areas: Area[] = [];
    const steps = readTable(table, new SheetBuilder(name, budget), areas, percentStyles);
    merges.set(yield* stretch(steps, table.start / body.length, table.end / body.length), areas);
  }
  if (merges.size === 0) throw damaged('it has no sheets');
  const project = { sheets: [...merges.keys()] };
  const extras = [
    ...(parts.names().some((name) => /^(basic|scripts)\/.+\/(?!script-l)./.test(name)) ? ['macros'] : []),
    ...(xml.includes(':annotation') ? ['comments'] : []),
    ...(xml.includes(':frame') ? ['pictures and charts'] : []),
    'formatting',
  ];
  const description = 'an OpenDocument spreadsheet (.ods)';
  return { kind: 'imported', description, extras, project, remarks: mergeRemarks(project, merges) };
}

function percentStylesOf(styles: string): Set<string | undefined> {
  const formats = new Set(Array.from(findElements(styles, 'percentage-style'), (format) => attribute(format, 'name')));
  const using = [...findElements(styles, 'style')].filter((style) => formats.has(attribute(style, 'data-style-name')));
  return new Set(using.map((style) => attribute(style, 'name') ?? ''));
}

function* readTable(
  { content }: XmlElement,
  builder: SheetBuilder,
  merges: Area[],
  percentStyles: ReadonlySet<string | undefined>,
): Steps<Sheet> {
  let top = 0;
  let stored = 0;
  for (const row of findElements(content, 'table-row')) {
    const height = countOf(row, 'number-rows-repeated');
    let left = 0;
    for (const cell of findElements(row.content, 'table-cell|covered-table-cell')) {
      const width = countOf(cell, 'number-columns-repeated');
      const { text, note } = readCell(cell, percentStyles.has(attribute(cell, 'style-name')));
      if ((text || note) && left + width > SHEET_COLUMNS) throw damaged('a cell has an impossible address');
      if (text || note) builder.budget.checkBlock(height, text ? width : 1);
      if (note) builder.budget.addRepeatedNotes(height * (text ? width : 1) - 1);
      for (let down = 0; (text || note) && down < height; down++) {
        for (let across = 0; across < width; across++) {
          builder.put(top + down, left + across, text);
          if (note && (text || across === 0)) builder.note(top + down, left + across, note);
        }
      }
      const [rows, columns] = [countOf(cell, 'number-rows-spanned'), countOf(cell, 'number-columns-spanned')];
      if (rows * columns > 1) merges.push({ top, left, bottom: top + rows - 1, right: left + columns - 1 });
      left += width;
    }
    top += height;
    if (++stored % ROWS_PER_STEP === 0) yield (0.9 * row.end) / content.length;
  }
  return yield* stretch(builder.build(), 0.9, 1);
}

function countOf(element: XmlElement, name: string): number {
  const count = Number(attribute(element, name) ?? 1);
  if (!(Number.isInteger(count) && count >= 1))
    throw damaged('a row or cell is repeated an impossible number of times');
  return count;
}

function readCell(cell: XmlElement, looksLikePercent: boolean): { text: string; note: CellNote | undefined } {
  const stated = attribute(cell, 'value-type');
  const type = stated === 'float' && looksLikePercent ? 'percentage' : stated;
  const text = textOf(cell, type);
  const formula = attribute(cell, 'formula');
  if (formula === undefined && type !== 'percentage') return { text, note: undefined };
  const note: CellNote = {
    ...(formula !== undefined && { formula: excelFormula(formula) }),
    ...(formula !== undefined && type === undefined && !findElement(cell.content, 'p') && { noResult: true }),
    ...(type === 'percentage' && { percent: true }),
  };
  return { text, note };
}

function textOf(cell: XmlElement, type: string | undefined): string {
  if (type === 'float' || type === 'currency' || type === 'percentage') {
    return numberText(attribute(cell, 'value') ?? '', type === 'percentage' ? 'percent' : 'plain');
  }
  if (type === 'boolean') return attribute(cell, 'boolean-value') === 'true' ? 'TRUE' : 'FALSE';
  if (type === 'date') return isoDateText(attribute(cell, 'date-value') ?? '');
  const time = type === 'time' && /^PT(\d+)H(\d+)M([\d.]+)S$/.exec(attribute(cell, 'time-value') ?? '');
  if (time) return numberText(String(Number(time[1]) / 24 + Number(time[2]) / 1440 + Number(time[3]) / 86_400), 'time');
  return (type && attribute(cell, 'string-value')) || paragraphs(cell.content);
}

function paragraphs(xml: string): string {
  if (xml === '') return '';
  const own = editElements(xml, 'annotation|frame|custom-shape|rect|ellipse|line', (other) => other.remove());
  let remaining = CELL_CHARACTERS;
  const spaced = (_: string, closing: string, name: string, attributes: string): string => {
    const spacing = closing ? '' : spacingOfTag(name, attributes);
    remaining -= spacing.length;
    if (remaining < 0)
      throw new FileFault(`too large: a cell holds at most ${CELL_CHARACTERS.toLocaleString('en')} characters.`);
    return spacing;
  };
  return Array.from(findElements(own, 'p'), ({ content }) =>
    unescapeXml(content.replace(/<(\/?)(?:[\w.-]+:)?([\w-]+)(?![\w-])([^<>]*)>/g, spaced)),
  ).join('\n');
}

function spacingOfTag(name: string, attributes: string): string {
  if (name === 's') return ' '.repeat(Math.min(CELL_CHARACTERS + 1, Number(/["'](\d+)/.exec(attributes)?.[1] ?? 1)));
  if (name === 'tab') return '\t';
  return name === 'line-break' ? '\n' : '';
}

/** `of:=SUM([$Main.A1:.A3];1)` is `SUM(Main!A1:A3,1)`. */
function excelFormula(formula: string): string {
  return formula.replace(/^\w*:?=/, '').replace(/"[^"]*"|;|\[([^[\]]*)\]/g, (whole, reference?: string) => {
    if (reference === undefined) return whole === ';' ? ',' : whole;
    return reference.replace(/(^|:)\$?('[^']*'|[^.:']*)\./g, (_, start, sheet) => start + (sheet && `${sheet}!`));
  });
}
