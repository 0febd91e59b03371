import type { Project } from '#shared/project/document.ts';
import type { Steps } from '#shared/project/steps.ts';
import { compareTabs, formulaCells } from './changes.ts';
import { convertWorkbook, hasMacros } from './convert.ts';
import { NumberFormats } from './number-formats.ts';
import type { Parts } from './parts.ts';
import type { SheetPatch } from './patch-context.ts';
import { patchDrawings } from './patch-drawings.ts';
import { patchHead, patchTail, shiftSource } from './patch-ranges.ts';
import { patchRows } from './patch-rows.ts';
import { patchTables, reportLostNames, tablesOf } from './patch-tables.ts';
import { arrangeTabs, patchTabList } from './patch-tabs.ts';
import { Findings, type Report } from './report.ts';
import { breaksAddresses, Shifter } from './shifter.ts';
import { openWorkbook, type Workbook } from './workbook.ts';
import { findElement, findElements } from './xml.ts';

export interface Patched {
  readonly bytes: Buffer;
  readonly notices: string[];
  /** What these bytes lose or cannot keep right. */
  readonly reasons: string[];
}

/** The workbook of `parts`, which was read as `original`, changed to hold `project`, and to `type` if one is given. */
export function* patchWorkbook(
  parts: Parts,
  original: Project,
  project: Project,
  type?: 'xlsx' | 'xlsm',
): Steps<Patched> {
  const workbook = openWorkbook(parts);
  const { main } = workbook;
  const report: Report = { notices: new Findings(), reasons: new Findings() };
  const conversionNotices = type ? convertWorkbook(workbook, type) : [];

  const old = yield* compareTabs(workbook.tabs, original, project);
  const tabs = arrangeTabs(workbook, old, project);
  const reordered = old.filter(({ name }) => name !== undefined).some((change, index) => change !== tabs[index]);
  const shifter = new Shifter(old, reordered, report);
  const tables = tablesOf(workbook);
  const formats = new NumberFormats(workbook);
  for (const change of tabs) {
    const { tab, name = '', edits } = change;
    if (!tab.link || !(shifter.isNeeded || edits.size > 0)) continue;
    yield* patchSheet({ parts, part: tab.link.part, name, change, shifter, formats, report });
  }
  for (const { part } of shifter.isNeeded ? parts.related(main, 'pivotCacheDefinition') : []) {
    parts.editElements(part, 'worksheetSource|rangeSet', (source) => shiftSource(source, shifter, report));
  }
  patchTabList(workbook, old, tabs, shifter);
  reportLostNames(tables, tablesOf({ parts, tabs: tabs.map(({ tab }) => tab) }), parts, report);

  const readdressed = old.filter(breaksAddresses);
  for (const { tab } of hasMacros(workbook) ? readdressed : []) {
    report.notices.add('Macros were kept as they are, and may name rows or sheets that changed', tab.name);
  }
  if (readdressed.length > 0 || old.some(({ edits }) => edits.size > 0)) {
    if (original.sheets.some((sheet) => formulaCells(sheet).length > 0)) askToRecalculate(workbook);
    for (const sheet of project.sheets) {
      const message = `Formula results on ${sheet.name} may be out of date until Excel recalculates and saves them`;
      for (const cell of formulaCells(sheet)) report.notices.add(message, cell);
    }
  }
  const patched = yield* parts.toBytes();
  const reasons = report.reasons.lines();
  if (patched !== parts.bytes && parts.related('', 'origin').length > 0) {
    reasons.push("Saving makes the workbook's digital signature invalid.");
  }
  return { bytes: patched, notices: [...conversionNotices, ...report.notices.lines()], reasons };
}

function* patchSheet(patch: SheetPatch): Steps<void> {
  const textAreas = patchTables(patch);
  if (patch.shifter.isNeeded) patchDrawings(patch);
  const xml = yield* patch.parts.load(patch.part);
  const sheetData = findElement(xml, 'sheetData');
  if (!sheetData) return;
  const head = xml.slice(0, sheetData.start);
  yield* patchRows(sheetData, { head, textAreas }, patch);
  const patched = patchHead(head, patch) + sheetData.toString() + patchTail(xml.slice(sheetData.end), patch);
  if (patched !== xml) patch.parts.replace(patch.part, patched);
}

/** The calculation chain lists formulas by address, and Excel repairs a file whose chain is wrong. */
function askToRecalculate({ parts, main }: Workbook): void {
  for (const { id } of parts.related(main, 'calcChain')) parts.unrelate(main, id);
  parts.editElements(main, 'workbook', (root) => {
    if (!findElement(root.content, 'calcPr')) {
      // The schema fixes the order of the workbook's children.
      const at = [...findElements(root.content, 'sheets|functionGroups|externalReferences|definedNames')].at(-1)?.end;
      root.content = root.content.slice(0, at) + root.create('calcPr') + root.content.slice(at);
    }
    root.edit('calcPr', (settings) => settings.set('fullCalcOnLoad', 1));
  });
}
