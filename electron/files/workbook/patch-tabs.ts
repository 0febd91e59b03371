// Adding, removing, renaming and reordering sheets.
import { posix } from 'node:path';
import { createSheet, type Project, type Sheet, sheetNameFault } from '#shared/project/document.ts';
import { finish } from '#shared/project/steps.ts';
import { FileFault } from '../disk/fault.ts';
import { escapeCellText } from './cell-text.ts';
import { compareSheets, type TabChange } from './changes.ts';
import { BROKEN } from './formula.ts';
import type { Shifter } from './shifter.ts';
import { isWorksheet, type Workbook } from './workbook.ts';
import { editList, findElement, XmlElement } from './xml.ts';

const WORKSHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml';

/** The tabs in their new order, with an empty part for each new sheet. Chart sheets keep their place among the rest. */
export function arrangeTabs(workbook: Workbook, old: readonly TabChange[], project: Project): TabChange[] {
  let lastId = Math.max(...old.map(({ tab }) => Number(tab.element.get('sheetId')) || 0));
  const sheets = project.sheets.map(
    (sheet) => old.find(({ after }) => after === sheet) ?? addSheet(workbook, sheet, ++lastId),
  );
  const kept = old.filter(({ name }) => name !== undefined);
  const tabs = [...kept.flatMap((change) => (isWorksheet(change.tab) ? sheets.splice(0, 1) : change)), ...sheets];
  checkNames(tabs);
  return tabs;
}

function checkNames(tabs: readonly TabChange[]): void {
  for (const change of tabs) {
    const { name = '', tab } = change;
    if (name === tab.element.get('name')) continue;
    const isTaken = tabs.some((other) => other !== change && other.name?.toLowerCase() === name.toLowerCase());
    const fault = isTaken ? 'Another sheet has the same name.' : sheetNameFault(name);
    if (fault) throw new FileFault(`a workbook cannot hold the sheet ${JSON.stringify(name)}. ${fault}`);
  }
}

function addSheet({ parts, main }: Workbook, sheet: Sheet, sheetId: number): TabChange {
  const partOf = (number: number): string => posix.join(posix.dirname(main), `worksheets/sheet${number}.xml`);
  let number = sheetId;
  while (parts.has(partOf(number))) number++;
  const part = partOf(number);

  // Strict workbooks have other namespaces, so both are taken from the workbook itself.
  const root = findElement(parts.text(main), 'workbook') ?? new XmlElement('', 'workbook');
  const namespace = root.get(root.prefix ? `xmlns:${root.prefix.slice(0, -1)}` : 'xmlns');
  const relationships = (parts.related('', 'officeDocument')[0]?.type ?? '').replace(/\/officeDocument$/, '');
  const worksheet = new XmlElement('', 'worksheet', undefined, '<sheetData/>').set('xmlns', namespace);
  parts.add(part, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${worksheet}`, WORKSHEET_TYPE);
  const type = `${relationships}/worksheet`;
  const link = { id: parts.relate(main, type, part), kind: 'worksheet', type, part };
  const element = root.create('sheet').set('sheetId', sheetId);
  if (root.get('xmlns:r') !== relationships) element.set('xmlns:r', relationships);
  const tab = { name: sheet.name, element: element.set('r:id', link.id), link };
  return finish(compareSheets(tab, createSheet(''), sheet));
}

/** Writes the new list of tabs, and all in the workbook's own part that refers to tabs or rows. */
export function patchTabList(
  { parts, main }: Workbook,
  old: readonly TabChange[],
  tabs: readonly TabChange[],
  shifter: Shifter,
): void {
  const newIndices = old.map((change) => tabs.indexOf(change));
  const newIndex = (index: string): number => newIndices[Number(index)] ?? -1;
  parts.edit(main, (xml) =>
    editList(xml, 'definedNames', 'definedName', (name) => {
      const scope = name.get('localSheetId');
      if (scope !== undefined && newIndex(scope) < 0) return name.remove();
      const label = name.get('name') ?? '';
      // Excel's own names, such as the print area, are settings: nothing computes with them.
      const isSetting = label.startsWith('_xlnm.');
      const text = shifter.shift(name.text, { fixedOnly: true, ...(!isSetting && { place: `the name ${label}` }) });
      if (isSetting && text !== name.text && text.includes(BROKEN)) name.remove();
      name.update('localSheetId', newIndex).text = text;
    }),
  );
  if (tabs.length === old.length && tabs.every((each, index) => each === old[index] && each.name === each.tab.name)) {
    return;
  }

  const elements = tabs.map(({ tab, name = '' }) => tab.element.set('name', escapeCellText(name)));
  const isVisible = (element: XmlElement | undefined): boolean =>
    element !== undefined && (element.get('state') ?? 'visible') === 'visible';
  if (!elements.some(isVisible)) elements[0]?.set('state', undefined);
  parts.editElements(main, 'sheets', (list) => {
    list.content = elements.join('');
  });
  parts.editElements(main, 'workbookView', (view) => {
    const active = newIndex(view.get('activeTab') ?? '0');
    view.set('activeTab', (isVisible(elements[active]) ? active : elements.findIndex(isVisible)) || undefined);
    view.set('firstSheet', undefined);
  });
  for (const { tab, name } of old) if (name === undefined && tab.link) parts.unrelate(main, tab.link.id);
}
