import type { ReactElement } from 'react';
import type { AlarmColumn } from '#shared/compile/alarms.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { setAlarmCell } from '#shared/edit/sheets/alarms.ts';
import type { Row } from '#shared/project/document.ts';
import type { Table } from '#shared/project/table.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { named, useVariables } from '../fields/suggestions.ts';
import type { TextFieldProps } from '../fields/text-field.tsx';
import { CellField } from '../variables/cell-field.tsx';

interface AlarmFormProps {
  readonly table: Table<AlarmColumn>;
  readonly row: Row;
  readonly problems: readonly Problem[];
}

export function AlarmForm({ table, row, problems }: AlarmFormProps): ReactElement {
  const session = useSession();
  const variables = useVariables();
  const pages = useStudio(({ compiled }) => compiled.pages);
  const address = table.cell(row, 'Address');
  const classes = new Set(['Error', 'Warning', ...table.rows.map((one) => table.cell(one, 'Class')).filter(Boolean)]);

  const field = (column: AlarmColumn, span: number, more: Partial<TextFieldProps> = {}): ReactElement => (
    <CellField
      label={column}
      span={span}
      problems={problems.filter(({ at }) => at?.column === table.columns[column])}
      value={table.cell(row, column)}
      onCommit={(text) =>
        transact(session, `Set ${column} of ${address}`, (project) => ({
          project: setAlarmCell(project, row.id, column, text),
        }))
      }
      {...more}
    />
  );

  return (
    <section className="variable-form" aria-label={`The alarm ${address}`}>
      {field('Text', 7)}
      {field('Address', 5)}
      {field('Variable', 5, { suggestions: variables })}
      {field('Condition', 3, { hint: 'Such as >=90' })}
      {field('Delay', 2, { hint: 'None' })}
      {field('Deadband', 2, { hint: 'None' })}
      {field('Priority', 2, { fallback: '500' })}
      {field('Class', 2, { hint: 'None', suggestions: named(classes) })}
      {field('Display', 3, { label: 'Page', hint: 'None', suggestions: named(pages.map(({ name }) => name)) })}
      {field('Help', 5, { hint: 'The cause and the remedy' })}
    </section>
  );
}
