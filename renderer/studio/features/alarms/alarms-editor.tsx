import { BellRing, Binary, ListChecks, Plus, Table2, Trash2 } from 'lucide-react';
import { type ReactElement, useDeferredValue, useMemo } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { alarmsIn, deleteAlarm } from '#shared/edit/sheets/alarms.ts';
import type { Row, RowId } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { addressKey } from '#shared/values/address.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { ItemList } from '../../ui/item-list.tsx';
import { ListFilter } from '../../ui/list-parts.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { showSheet } from '../sheets/sheet-state.ts';
import { add, useAlarmsEditor } from './actions.ts';
import { AlarmForm } from './alarm-form.tsx';
import { FromBitsDialog, FromVariablesDialog } from './make-dialogs.tsx';
import '../variables/variables.css';
import './alarms.css';

const LISTED = ['Text', 'Variable', 'Condition', 'Priority', 'Delay', 'Class'] as const;

/** The Alarms sheet as a list, with a form for the selected alarm. */
export function AlarmsEditor(): ReactElement {
  const session = useSession();
  const { project, scope } = useStudio(({ compiled }) => compiled);
  const problems = useStudio(({ settled }) => settled.problems);
  const { search, selected } = useAlarmsEditor();
  const sought = useDeferredValue(search).trim().toLowerCase();
  const table = useMemo(() => alarmsIn(project), [project]);
  const all = table?.rows ?? [];
  // As the operator reads it, in the project's first language.
  const textOf = (one: Row): string => {
    const address = table?.cell(one, 'Address').trim() ?? '';
    return Object.values(scope.definitions.alarms.get(addressKey(address))?.text ?? {})[0] || address;
  };
  const rows = all.filter((one) => [textOf(one), ...one.cells].some((cell) => cell.toLowerCase().includes(sought)));
  const problemsOf = (id: RowId): Problem[] => problems.filter(({ at }) => at?.rowId === id);
  const current = rows.findIndex(({ id }) => id === selected);
  const row = rows[current];
  const select = (index: number): void => useAlarmsEditor.of(session).setState({ selected: rows[index]?.id });
  const remove = async (): Promise<void> => {
    if (!row) return;
    const label = `Delete ${table?.cell(row, 'Address')}`;
    if (await transact(session, label, (latest) => ({ project: deleteAlarm(latest, row.id) })))
      select(current + 1 < rows.length ? current + 1 : current - 1);
  };
  const addOne = (): Promise<boolean> => add(session, [{ Address: 'Alarm', Condition: '>0', Text: 'New alarm' }]);

  return (
    <div className="variables-editor">
      <div className="list-bar">
        <ListFilter
          label="Search alarms"
          value={search}
          onChange={(text) => useAlarmsEditor.of(session).setState({ search: text })}
        />
        <span className="variables-count">
          {sought && `${rows.length} of `}
          {counted(all.length, 'alarm')}
        </span>
        <IconButton icon={Plus} label="Add an alarm" onClick={addOne} />
        <IconButton icon={Binary} label="Alarms from a word's bits…" onClick={() => showDialog(FromBitsDialog)} />
        <IconButton icon={ListChecks} label="Alarms from variables…" onClick={() => showDialog(FromVariablesDialog)} />
        <IconButton icon={Trash2} label="Delete the alarm" disabled={!row} onClick={remove} />
        <IconButton
          icon={Table2}
          label="Show as a sheet"
          disabled={!table}
          onClick={() => table && showSheet(session, table.sheet.id)}
        />
      </div>
      {!table || all.length === 0 ? (
        <EmptyState icon={BellRing} title="No alarms yet" hint="Make them from variables, or from the bits of a word.">
          <Button variant="primary" onClick={() => showDialog(FromVariablesDialog)}>
            Choose variables…
          </Button>
        </EmptyState>
      ) : (
        <>
          <div className="alarm-editor-row alarm-editor-headings" aria-hidden>
            <span />
            {LISTED.map((column) => (
              <span key={column} className="truncated">
                {column}
              </span>
            ))}
          </div>
          <ItemList
            className="alarm-editor-list"
            label="Alarms"
            items={rows}
            current={current}
            rowProps={() => ({ className: 'alarm-editor-row' })}
            onMove={select}
            onPick={select}
          >
            {(one) => {
              const [problem] = problemsOf(one.id);
              return (
                <>
                  <span title={problem?.message}>{problem && <SeverityIcon severity={problem.severity} />}</span>
                  {LISTED.map((column) => (
                    <span key={column} className="truncated">
                      {column === 'Text' ? textOf(one) : table.cell(one, column)}
                    </span>
                  ))}
                </>
              );
            }}
          </ItemList>
          {row && <AlarmForm key={row.id} table={table} row={row} problems={problemsOf(row.id)} />}
        </>
      )}
    </div>
  );
}
