import { usagesOf } from '#shared/analysis/usages.ts';
import { fixedNameFault } from '#shared/edit/rename/name-faults.ts';
import { sheetIn } from '#shared/edit/sheets/cells.ts';
import { addSheet, deleteSheet, KNOWN_SHEETS, nameFault } from '#shared/edit/sheets/sheet-list.ts';
import { MESSAGE_HEADERS } from '#shared/objects/message/message-sheet.ts';
import { RANGE_SHEET_HEADERS } from '#shared/objects/vbar/range-sheet.ts';
import { findSheet, type Project, type SheetId } from '#shared/project/document.ts';
import { freeName, withSheet } from '#shared/project/edits.ts';
import type { Command } from '../commands/command.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { isEditing } from '../commands/run.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { startRename } from '../usages/actions.ts';
import { askName } from './name-dialog.tsx';
import { sheetWithId } from './sheet-state.ts';
import { showSheet } from './show-cell.ts';

function projectNow(): Project {
  return useStudio.getState().history.project;
}

async function add(name: string, header: readonly string[] | undefined): Promise<void> {
  await transact(`Add sheet ${name}`, (project) => ({ project: addSheet(project, name, header) }));
  const sheet = findSheet(projectNow(), name);
  if (sheet) showSheet(sheet.id);
}

function namedByUser(kind: string, stem: string, header?: readonly string[]): Command {
  const taken = (): string[] => projectNow().sheets.map(({ name }) => name);
  return {
    id: `sheet.add${stem}`,
    label: `New ${kind} sheet…`,
    enabled: isEditing,
    run: () =>
      askName({
        title: `New ${kind} sheet`,
        initial: freeName(stem, taken()),
        verb: 'Add',
        faultOf: (name) => nameFault(projectNow(), name),
        take: (name) => add(name, KNOWN_SHEETS.get(name) ?? header),
      }),
  };
}

export function newSheetEntries(): MenuEntry[] {
  const missing = [...KNOWN_SHEETS].filter(([name]) => !findSheet(projectNow(), name));
  return [
    ...missing.map(([name, header]) => ({
      id: `sheet.add${name}`,
      label: `New ${name} sheet`,
      enabled: isEditing,
      run: () => add(name, header),
    })),
    ...(missing.length > 0 ? ['separator' as const] : []),
    namedByUser('range', 'Ranges', RANGE_SHEET_HEADERS),
    namedByUser('message', 'Messages', MESSAGE_HEADERS),
    namedByUser('empty', 'Sheet'),
  ];
}

/** The objects that name the sheet follow. */
export function askSheetName(id: SheetId): void {
  const { compiled } = useStudio.getState();
  const target = { kind: 'sheet', name: sheetWithId(id)?.name ?? '' } as const;
  const isUsed = usagesOf(compiled, target).some(({ access }) => access !== 'defines');
  if (isUsed && fixedNameFault(compiled, target) === undefined) {
    startRename(target);
    return;
  }
  askName({
    title: 'Rename sheet',
    description: KNOWN_SHEETS.has(target.name) ? `The project reads ${target.name} only under this name.` : undefined,
    initial: target.name,
    verb: 'Rename',
    faultOf: (name) => nameFault(projectNow(), name, id),
    take: (name) =>
      name !== sheetWithId(id)?.name &&
      transact('Rename sheet', (project) => ({ project: withSheet(project, { ...sheetIn(project, id), name }) })),
  });
}

export async function removeSheet(id: SheetId): Promise<void> {
  const name = sheetWithId(id)?.name;
  if (await transact(`Delete sheet ${name}`, (project) => ({ project: deleteSheet(project, id) })))
    notify('info', `The sheet ${name} is deleted. Undo brings it back.`);
}
