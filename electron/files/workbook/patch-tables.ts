import { cellOf } from '#shared/project/document.ts';
import { literalPattern } from '#shared/text/patterns.ts';
import { type Area, formatArea, parseArea } from './area.ts';
import { escapeCellText, unescapeCellText } from './cell-text.ts';
import { copyFormula } from './formula.ts';
import type { Parts } from './parts.ts';
import type { SheetPatch } from './patch-context.ts';
import { shiftFilters } from './patch-ranges.ts';
import type { Report } from './report.ts';
import type { Workbook } from './workbook.ts';
import { editList, findElement, findElements, RELATIONSHIP_ID, type XmlElement } from './xml.ts';

const FORMULAS = 'f|formula|formula1|formula2|definedName|calculatedColumnFormula|totalsRowFormula';
const DANGLING = 'Formulas use these tables or table columns by name, and cannot follow the change';
const DISSOLVED = 'These Excel tables lose their rows or a distinct header for each column, and become plain cells';

/** Makes the sheet's tables and pivot tables follow their rows and headers. Returns the cells that must be text. */
export function patchTables(patch: SheetPatch): Area[] {
  const { parts, report } = patch;
  const headers: Area[] = [];
  for (const { id, part } of parts.related(patch.part, 'table')) {
    let dissolved = false;
    parts.editElements(part, 'table', (table) => {
      const old = parseArea(table.get('ref'));
      if (!old) return;
      const area = shiftTable(table, old, patch);
      const hasHeader = table.get('headerRowCount') !== '0';
      dissolved = !area || (hasHeader && !renameColumns(table, old, area, patch));
      if (dissolved || !area) {
        report.reasons.add(DISSOLVED, table.get('displayName') ?? patch.name);
        return;
      }
      headers.push(...followTotals(table, area, patch));
      if (!hasHeader) return;
      headers.push({ ...area, bottom: area.top });
      if (patch.change.rows.row(old.top) !== area.top) rewriteRow(area, patch);
    });
    if (!dissolved) continue;
    parts.unrelate(patch.part, id);
    parts.edit(patch.part, (xml) =>
      editList(xml, 'tableParts', 'tablePart', (entry) => {
        if (entry.get(RELATIONSHIP_ID) === id) entry.remove();
      }),
    );
  }
  for (const { part } of parts.related(patch.part, 'pivotTable')) {
    parts.editElements(part, 'location', (location) => shiftPivotTable(location, patch));
  }
  return headers;
}

/** A row of data that has become the header may hold numbers and formulas. */
function rewriteRow({ top, left, right }: Area, { change }: SheetPatch): void {
  const columns = Array.from({ length: right - left + 1 }, (_, index) => left + index);
  change.edits.set(
    top,
    [...new Set([...(change.edits.get(top) ?? []), ...columns])].sort((a, b) => a - b),
  );
}

/** The table repeats what its totals row holds, and Excel repairs one that differs. What was typed there is a label. */
function followTotals(table: XmlElement, { bottom, left }: Area, { change }: SheetPatch): Area[] {
  const edited = table.isOn('totalsRowCount') ? (change.edits.get(bottom) ?? []) : [];
  const labels: Area[] = [];
  let column = left - 1;
  table.edit('tableColumn', (element) => {
    if (!edited.includes(++column)) return;
    const text = cellOf(change.after?.rows[bottom], column);
    element
      .set('totalsRowFunction', undefined)
      .set('totalsRowLabel', text ? escapeCellText(text).replaceAll('\n', '_x000a_') : undefined);
    element.edit('totalsRowFormula', (formula) => formula.remove());
    labels.push({ top: bottom, bottom, left: column, right: column });
  });
  return labels;
}

/** The tables of a workbook by name, each with its columns' names. */
export function tablesOf({ parts, tabs }: Pick<Workbook, 'parts' | 'tabs'>): Map<string, string[]> {
  const texts = tabs
    .flatMap(({ link }) => (link && parts.has(link.part) ? parts.related(link.part, 'table') : []))
    .map(({ part }) => parts.text(part));
  return new Map(
    texts.map((xml) => [
      findElement(xml, 'table')?.get('displayName') ?? '',
      Array.from(findElements(xml, 'tableColumn'), (column) => unescapeCellText(column.get('name') ?? '')),
    ]),
  );
}

/** Formulas name a table and its columns, so those that outlive such a name are a reason to ask. */
export function reportLostNames(
  before: ReadonlyMap<string, string[]>,
  after: ReadonlyMap<string, string[]>,
  parts: Parts,
  report: Report,
): void {
  const lost = [...before].flatMap(([table, columns]) => {
    const left = after.get(table)?.map((name) => name.toLowerCase());
    if (!left)
      return [
        {
          place: table,
          pattern: new RegExp(`(?<![\\p{L}\\p{N}_.'])${literalPattern(table)}(?![\\p{L}\\p{N}_.!(])`, 'iu'),
        },
      ];
    return columns
      .filter((name, index) => left[index] !== name.toLowerCase())
      .map((name) => ({
        place: `${table}[${name}]`,
        pattern: new RegExp(`\\[@?${literalPattern(name.replace(/[[\]#']/g, "'$&"))}\\]`, 'iu'),
      }));
  });
  if (lost.length === 0) return;
  const formulas = parts
    .names()
    .filter((part) => part.endsWith('.xml'))
    .flatMap((part) => Array.from(findElements(parts.text(part), FORMULAS), ({ text }) => text));
  for (const { place, pattern } of lost)
    if (formulas.some((text) => pattern.test(text))) report.reasons.add(DANGLING, place);
}

function shiftTable(table: XmlElement, old: Area, { change, shifter }: SheetPatch): Area | undefined {
  const { rows } = change;
  const span = rows.span(old);
  if (!span) return undefined;
  const headerRows = table.get('headerRowCount') === '0' ? 0 : 1;
  const hadTotals = table.isOn('totalsRowCount');
  const hasTotals = hadTotals && rows.row(old.bottom) === span.bottom && span.bottom > span.top + headerRows;
  if (hadTotals && !hasTotals) table.set('totalsRowCount', undefined);
  // Excel needs a table to have a row of data, even an empty one.
  const area = { ...old, top: span.top, bottom: Math.max(span.bottom, span.top + headerRows) };

  // A column's formula is written for the first row of data.
  const firstRow = old.top + headerRows;
  const down = (rows.oldRow(area.top + headerRows) ?? firstRow) - firstRow;
  table.edit('calculatedColumnFormula|totalsRowFormula', (formula) => {
    const text = formula.name === 'totalsRowFormula' ? formula.text : copyFormula(formula.text, down, 0);
    formula.text = shifter.shift(text, { tab: change });
  });
  if (!rows.moves) return old;
  table.set('ref', formatArea(area)).content = shiftFilters(table.content, rows);
  const filtered = formatArea({ ...area, bottom: area.bottom - Number(hasTotals) });
  table.edit('autoFilter', (filter) => filter.set('ref', filtered));
  return area;
}

/** Excel repairs a table whose column names differ from its header cells. False when the cells cannot be names. */
function renameColumns(table: XmlElement, old: Area, area: Area, patch: SheetPatch): boolean {
  const { before, after } = patch.change;
  const names: string[] = [];
  table.edit('tableColumn', (element) => {
    const column = area.left + names.length;
    const oldName = unescapeCellText(element.get('name') ?? '');
    const header = cellOf(after?.rows[area.top], column);
    const name = header === cellOf(before?.rows[old.top], column) ? oldName : header;
    names.push(name);
    if (name === oldName) return;
    element.set('name', escapeCellText(name).replaceAll('\n', '_x000a_'));
  });
  return !names.includes('') && new Set(names.map((name) => name.toLowerCase())).size === names.length;
}

/** A pivot table moves as a whole; Excel draws it anew over whatever stands in its way. */
function shiftPivotTable(location: XmlElement, { change, report, name }: SheetPatch): void {
  const old = parseArea(location.get('ref'));
  if (!old || !change.rows.moves) return;
  const top = change.rows.place(old.top);
  const bottom = top + old.bottom - old.top;
  if (change.rows.row(old.bottom) !== bottom) {
    report.reasons.add('Rows inside a pivot table were changed, and its next refresh overwrites them, on', name);
  }
  location.set('ref', formatArea({ ...old, top, bottom }));
}
