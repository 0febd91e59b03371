import {
  createRow,
  createSheet,
  type Project,
  type Sheet,
  type SheetId,
  sheetNameFault,
} from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName, withSheet } from '../../project/edits.ts';
import type { Edit } from './edit.ts';

/** Leaves room for a running number within Excel's 31 characters. */
const MAX_STEM_LENGTH = 27;

/** Adds a sheet under the wanted name, or else under the next free one. */
export function addSideSheet(
  project: Project,
  wanted: string,
  rows: readonly (readonly string[])[],
): { project: Project; name: string } {
  const taken = project.sheets.map((sheet) => sheet.name);
  const name = freeName(wanted, taken) === wanted ? wanted : freeName(wanted.slice(0, MAX_STEM_LENGTH), taken);
  const fault = sheetNameFault(name);
  if (fault) throw new EditRefused(fault);
  const sheet = createSheet(
    name,
    rows.map((cells) => createRow(cells)),
  );
  return { project: withSheet(project, sheet), name };
}

export function sheetIn(project: Project, id: SheetId): Sheet {
  const sheet = project.sheets.find((candidate) => candidate.id === id);
  if (!sheet) throw new EditRefused('That sheet no longer exists.');
  return sheet;
}

export function changeSheet(project: Project, id: SheetId, change: (sheet: Sheet) => Sheet): Edit {
  const sheet = sheetIn(project, id);
  const changed = change(sheet);
  return { project: changed === sheet ? project : withSheet(project, changed) };
}
