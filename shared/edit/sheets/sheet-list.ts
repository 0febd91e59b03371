import { ALARM_COLUMNS } from '../../compile/alarms.ts';
import { CONNECTION_HEADERS } from '../../compile/connections.ts';
import { LANGUAGES_HEADERS } from '../../compile/languages-sheet.ts';
import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import { USER_HEADERS } from '../../compile/users.ts';
import {
  createRow,
  createSheet,
  findSheet,
  type Project,
  type SheetId,
  sheetNameFault,
} from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { withSheet } from '../../project/edits.ts';
import { findProjectSheet } from '../../project/project-sheet.ts';
import { sheetIn } from '../core/side-sheets.ts';

/** The header that each sheet starts with which a project reads by its name. */
export const KNOWN_SHEETS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ['UserVar', USER_VAR_HEADERS],
  ['UserColor', ['Name', 'Color']],
  ['Globals', ['Name', 'Value']],
  ['Fontmap', ['Name', 'Family', 'Size', 'Style']],
  ['Indications', ['List', 'State', 'Color', 'Blink']],
  ['Users', USER_HEADERS],
  ['Alarms', ALARM_COLUMNS],
  ['Text', ['Key', 'en']],
  ['Languages', LANGUAGES_HEADERS],
  ['ServerScripts', ['Name', 'File', 'Interval', 'Right']],
  ['Connections', CONNECTION_HEADERS],
]);

/** Why a new sheet, or the one with this id, cannot have this name. */
export function nameFault(project: Project, name: string, id?: SheetId): string | undefined {
  const other = findSheet(project, name);
  if (other && other.id !== id) return `There is already a sheet named ${other.name}.`;
  const fault = sheetNameFault(name);
  if (fault !== undefined) return fault;
  const holder = findProjectSheet(project);
  const sheet = id === undefined ? createSheet(name) : { ...sheetIn(project, id), name };
  if (holder && findProjectSheet(withSheet(project, sheet))?.id !== holder.id)
    return `With that name, the pages would no longer be read from ${holder.name}.`;
  return undefined;
}

export function addSheet(project: Project, name: string, header: readonly string[] = []): Project {
  const fault = nameFault(project, name);
  if (fault !== undefined) throw new EditRefused(fault);
  return withSheet(project, createSheet(name, header.length > 0 ? [createRow(header)] : []));
}

export function deleteSheet(project: Project, id: SheetId): Project {
  const sheet = sheetIn(project, id);
  if (sheet === findProjectSheet(project)) throw new EditRefused(`${sheet.name} holds the pages, so it stays.`);
  return { sheets: project.sheets.filter((other) => other !== sheet) };
}
