import { cellOf } from '#shared/project/document.ts';
import { type Area, formatArea, parseArea } from './area.ts';
import { escapeCellText, unescapeCellText } from './cell-text.ts';
import { copyFormula } from './formula.ts';
import type { SheetPatch } from './patch-context.ts';
import { shiftFilters } from './patch-ranges.ts';
import { editList, findElements, RELATIONSHIP_ID, type XmlElement } from './xml.ts';

const DISSOLVED = 'These Excel tables lose their rows or a distinct header for each column, and become plain cells';

/** Makes the sheet's tables and pivot tables follow their rows and headers. Returns where the headers now are. */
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
      if (dissolved) report.reasons.add(DISSOLVED, table.get('displayName') ?? patch.name);
      else if (area && hasHeader) headers.push({ ...area, bottom: area.top });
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
    if (isColumnInFormulas(oldName, patch)) {
      const place = `${table.get('displayName')}[${oldName}]`;
      patch.report.reasons.add('Formulas use these table columns by name, and cannot follow the new header', place);
    }
  });
  return !names.includes('') && new Set(names.map((name) => name.toLowerCase())).size === names.length;
}

function isColumnInFormulas(name: string, { parts }: SheetPatch): boolean {
  const written = `[${name.replace(/[[\]#']/g, "'$&")}]`.toLowerCase();
  return parts
    .names()
    .filter((part) => part.endsWith('.xml'))
    .some((part) =>
      [...findElements(parts.text(part), 'f|definedName')].some(({ text }) => text.toLowerCase().includes(written)),
    );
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
