import { addAlarms, alarmsIn, type NewAlarm } from '#shared/edit/sheets/alarms.ts';
import type { RowId } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { defineStore, type Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';

export const useAlarmsEditor = defineStore<{ readonly search: string; readonly selected: RowId | undefined }>(() => ({
  search: '',
  selected: undefined,
}));

/** One undo step, after which the first of them is selected. */
export async function add(session: Session, alarms: readonly NewAlarm[]): Promise<boolean> {
  const label = `Add ${counted(alarms.length, 'alarm')}`;
  const isDone = await transact(session, label, (project) => ({ project: addAlarms(project, alarms) }));
  const selected = alarmsIn(session.state.compiled.project)?.rows.at(-alarms.length)?.id;
  if (isDone) useAlarmsEditor.of(session).setState({ search: '', selected });
  return isDone;
}
