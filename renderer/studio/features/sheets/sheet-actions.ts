import { usagesOf } from '#shared/analysis/usages.ts';
import { sheetIn } from '#shared/edit/core/side-sheets.ts';
import { fixedNameFault } from '#shared/edit/rename/name-faults.ts';
import { addSheet, deleteSheet, KNOWN_SHEETS, nameFault } from '#shared/edit/sheets/sheet-list.ts';
import { SIDE_SHEETS } from '#shared/objects/registry.ts';
import { findSheet, type Project, type SheetId } from '#shared/project/document.ts';
import { freeName, withSheet } from '#shared/project/edits.ts';
import type { Command } from '../../core/commands/command.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { isEditing } from '../../core/commands/run.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { startRename } from '../usages/actions.ts';
import { askName } from './name-dialog.tsx';
import { sheetWithId, showSheet } from './sheet-state.ts';

function projectNow(session: Session): Project {
  return session.state.history.project;
}

async function add(session: Session, name: string, header: readonly string[] | undefined): Promise<void> {
  await transact(session, `Add sheet ${name}`, (project) => ({ project: addSheet(project, name, header) }));
  const sheet = findSheet(projectNow(session), name);
  if (sheet) showSheet(session, sheet.id);
}

function namedByUser(session: Session, kind: string, stem: string, header?: readonly string[]): Command {
  const taken = (): string[] => projectNow(session).sheets.map(({ name }) => name);
  return {
    id: `sheet.add${stem}`,
    label: `New ${kind} sheet…`,
    enabled: isEditing,
    run: (session) =>
      askName({
        title: `New ${kind} sheet`,
        initial: freeName(stem, taken()),
        verb: 'Add',
        faultOf: (name) => nameFault(projectNow(session), name),
        take: (name) => add(session, name, KNOWN_SHEETS.get(name) ?? header),
      }),
  };
}

export function newSheetEntries(session: Session): MenuEntry[] {
  const missing = [...KNOWN_SHEETS].filter(([name]) => !findSheet(projectNow(session), name));
  // Several types may share one kind.
  const kinds = new Map(
    SIDE_SHEETS.flatMap(({ blank, headers }) => (blank ? [[blank.noun, { ...blank, headers }]] : [])),
  );
  return [
    ...missing.map(
      ([name, header]): Command => ({
        id: `sheet.add${name}`,
        label: `New ${name} sheet`,
        enabled: isEditing,
        run: (session) => add(session, name, header),
      }),
    ),
    ...(missing.length > 0 ? ['separator' as const] : []),
    ...[...kinds].map(([noun, { name, headers }]) => namedByUser(session, noun, name, headers)),
    namedByUser(session, 'empty', 'Sheet'),
  ];
}

/** The objects that name the sheet follow. */
export function askSheetName(session: Session, id: SheetId): void {
  const { compiled } = session.state;
  const target = { kind: 'sheet', name: sheetWithId(id, session.state)?.name ?? '' } as const;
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
    faultOf: (name) => nameFault(projectNow(session), name, id),
    take: (name) =>
      name !== sheetWithId(id, session.state)?.name &&
      transact(session, 'Rename sheet', (project) => ({
        project: withSheet(project, { ...sheetIn(project, id), name }),
      })),
  });
}

export async function removeSheet(session: Session, id: SheetId): Promise<void> {
  const name = sheetWithId(id, session.state)?.name;
  if (await transact(session, `Delete sheet ${name}`, (project) => ({ project: deleteSheet(project, id) })))
    notify('info', `The sheet ${name} is deleted. Undo brings it back.`);
}
