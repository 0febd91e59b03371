// The ranges and formulas that a sheet holds outside its cells.
import { type Area, formatArea, parseArea } from './area.ts';
import { copyFormula } from './formula.ts';
import type { SheetPatch } from './patch-context.ts';
import { shiftAnchor } from './patch-drawings.ts';
import type { Report } from './report.ts';
import type { RowMap } from './row-map.ts';
import type { Shifter } from './shifter.ts';
import { editElements, editList, findElement, findElements, RELATIONSHIP_ID, type XmlElement } from './xml.ts';

/** Moves the range in an attribute, and removes the element when all of its rows were deleted. */
function shiftRange(element: XmlElement, rows: RowMap, attribute = 'ref'): Area | undefined {
  const area = parseArea(element.get(attribute));
  if (!area) return undefined;
  const span = rows.span(area);
  if (!span) {
    element.remove();
    return undefined;
  }
  const moved = { ...area, top: span.top, bottom: span.bottom };
  if (moved.top !== area.top || moved.bottom !== area.bottom) element.set(attribute, formatArea(moved));
  return moved;
}

export function shiftFilters(xml: string, rows: RowMap): string {
  return ['sortCondition', 'sortState', 'autoFilter'].reduce(
    (shifted, name) => editElements(shifted, name, (element) => shiftRange(element, rows)),
    xml,
  );
}

/** The XML before `sheetData`. */
export function patchHead(xml: string, { change }: SheetPatch): string {
  const { rows, edits } = change;
  const sized = editElements(xml, 'dimension', (dimension) => {
    const old = parseArea(dimension.get('ref'));
    if (!old) return;
    const pieces = rows.pieces(old);
    let { left, right } = old;
    let [top, bottom] = [pieces[0]?.top ?? 0, pieces.at(-1)?.bottom ?? 0];
    for (const [row, columns] of edits) {
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
      [left, right] = [Math.min(left, ...columns), Math.max(right, ...columns)];
    }
    const area = formatArea({ top, left, bottom, right });
    if (area !== formatArea(old)) dimension.set('ref', area);
  });
  return editElements(sized, 'pane', (pane) => {
    const frozen = Number(pane.get('ySplit'));
    if (!frozen || !pane.get('state')?.startsWith('frozen') || rows.reorders) return;
    const count = (rows.span({ top: 0, bottom: frozen - 1 })?.bottom ?? frozen - 1) + 1;
    if (count !== frozen)
      pane.set('ySplit', count).update('topLeftCell', (cell) => cell.replace(/\d+/, `${count + 1}`));
  });
}

/** The XML after `sheetData`. */
export function patchTail(tail: string, patch: SheetPatch): string {
  const { change, shifter, name } = patch;
  const { rows } = change;
  if (!shifter.isNeeded) return tail;
  const follow = (formula: string): string => shifter.shift(formula, { tab: change });
  const rule = (element: XmlElement): void => shiftRule(element, patch);
  let xml = editList(tail, 'dataValidations', 'dataValidation', rule);
  xml = editElements(xml, 'conditionalFormatting', rule);
  xml = editList(xml, 'protectedRanges', 'protectedRange', rule);
  xml = editList(xml, 'ignoredErrors', 'ignoredError', rule);
  xml = editList(xml, 'sparklineGroups', 'sparklineGroup', (group) => {
    group.edit('f', (formula) => {
      formula.text = shifter.shift(formula.text, { tab: change, place: `a sparkline on ${name}` });
    });
    group.content = editList(group.content, 'sparklines', 'sparkline', (line) => shiftRangeList(line, rows));
    if (!findElement(group.content, 'sparkline')) group.remove();
  });
  xml = editList(xml, 'hyperlinks', 'hyperlink', (link) => {
    // With a relationship, the location lies in another file.
    if (!link.get(RELATIONSHIP_ID)) link.update('location', follow);
    shiftRange(link, rows);
  });
  xml = editElements(xml, 'controlPr', (control) =>
    control.update('linkedCell', follow).update('listFillRange', follow),
  );
  xml = editElements(xml, 'dataRef', (source) => shiftSource(source, patch.shifter, patch.report));
  if (!rows.moves) return xml;

  xml = editList(xml, 'mergeCells', 'mergeCell', (merge) => shiftMerge(merge, patch));
  xml = editList(xml, 'cellWatches', 'cellWatch', (watch) => shiftRange(watch, rows, 'r'));
  xml = editList(xml, 'scenarios', 'inputCells', (input) => input.update('r', (cell) => placeCell(cell, rows)));
  xml = editElements(xml, 'rowBreaks', (breaks) => shiftPageBreaks(breaks, rows));
  xml = editElements(xml, 'anchor', (anchor) => shiftAnchor(anchor, rows, anchor.isOn('sizeWithCells')));
  return withoutEmptyExtensions(shiftFilters(xml, rows));
}

/** The range that a pivot table or a consolidation reads: a sheet's name and a range, as two attributes. */
export function shiftSource(source: XmlElement, shifter: Shifter, report: Report): void {
  const target = source.get(RELATIONSHIP_ID) ? undefined : shifter.tabNamed(source.get('sheet') ?? '');
  if (!target) return;
  const area = parseArea(source.get('ref'));
  if (target.name === undefined || (area && !target.rows.span(area))) {
    report.reasons.add('A pivot table or consolidation loses the rows that it reads on', target.tab.name);
  } else {
    shiftRange(source.set('sheet', target.name), target.rows);
  }
}

function placeCell(address: string, rows: RowMap): string {
  return address.replace(/\d+/, (number) => String(rows.place(Number(number) - 1) + 1));
}

function shiftMerge(merge: XmlElement, { change, report, name }: SheetPatch): void {
  const old = parseArea(merge.get('ref'));
  if (old && change.rows.pieces(old).length > 1) {
    report.reasons.add('Merged cells whose rows were moved apart will be unmerged', `${name}!${formatArea(old)}`);
    merge.remove();
    return;
  }
  const area = shiftRange(merge, change.rows);
  if (area && area.top === area.bottom && area.left === area.right) merge.remove();
}

function shiftPageBreaks(breaks: XmlElement, rows: RowMap): void {
  const all = [...findElements(breaks.content, 'brk')];
  const byRow = new Map(all.map((each) => [rows.place(Number(each.get('id') ?? 0)), each]));
  const kept = [...byRow].filter(([row]) => row > 0).sort(([a], [b]) => a - b);
  breaks.content = kept.map(([row, each]) => each.set('id', row)).join('');
  breaks.update('count', () => kept.length);
  breaks.update('manualBreakCount', () => kept.filter(([, each]) => each.isOn('man')).length);
  if (kept.length === 0) breaks.remove();
}

/** A rule's formulas are written for its first cell. When another cell becomes the first, they are rewritten for it. */
function shiftRule(rule: XmlElement, { change, shifter, name }: SheetPatch): void {
  const moved = shiftRangeList(rule, change.rows);
  if (!moved) return;
  const place = `a ${rule.name === 'dataValidation' ? 'validation' : 'conditional format'} on ${name}`;
  const follow = (formula: string): string =>
    shifter.shift(copyFormula(formula, moved.down, moved.right), { tab: change, place });
  const followText = (formula: XmlElement): void => {
    if (findElement(formula.content, 'f')) formula.edit('f', followText);
    else formula.text = follow(formula.text);
  };
  rule.edit('formula|formula1|formula2|f', followText).edit('cfvo', (limit) => limit.update('val', follow));
}

/** Moves an element's list of ranges, and says how far from the old first cell the new one stood before. */
function shiftRangeList(element: XmlElement, rows: RowMap): { down: number; right: number } | undefined {
  const list = (element.get('sqref') ?? findElement(element.content, 'sqref')?.text ?? '').trim().split(/\s+/);
  const before = list.flatMap((range) => parseArea(range) ?? []);
  const after = before.flatMap((area) => rows.pieces(area).map((piece) => ({ ...area, ...piece })));
  if (after.map(formatArea).join() === before.map(formatArea).join()) return { down: 0, right: 0 };

  const wholeColumns = list.filter((range) => !parseArea(range));
  const text = [...wholeColumns, ...after.sort((a, b) => a.top - b.top).map(formatArea)].join(' ');
  if (text === '') {
    element.remove();
    return undefined;
  }
  element.update('sqref', () => text);
  element.edit('sqref', (ranges) => {
    ranges.text = text;
  });
  if (wholeColumns.length > 0) return { down: 0, right: 0 };
  const least = (areas: readonly Area[], side: 'top' | 'left'): number =>
    areas.reduce((min, area) => Math.min(min, area[side]), Number.POSITIVE_INFINITY);
  const oldTop = least(before, 'top');
  return {
    down: (rows.oldRow(least(after, 'top')) ?? oldTop) - oldTop,
    right: least(after, 'left') - least(before, 'left'),
  };
}

function withoutEmptyExtensions(xml: string): string {
  return ['conditionalFormattings', 'ext', 'extLst'].reduce(
    (rest, name) => rest.replace(new RegExp(`<((?:[\\w.-]+:)?${name})(?:\\s[^<>]*[^/<>])?>\\s*</\\1>`, 'g'), ''),
    xml,
  );
}
