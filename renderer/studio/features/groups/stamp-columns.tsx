import type { ReactElement } from 'react';
import { named } from '../fields/suggestions.ts';
import { TextField } from '../fields/text-field.tsx';
import type { BadCell, Choice, Table } from './stamp-table.ts';

const LEFT_OUT = 'Leave out';
const MAX_SHOWN_ROWS = 100;

interface Props {
  readonly header: readonly string[];
  readonly rows: Table;
  readonly choices: readonly Choice[];
  readonly matched: readonly (Choice | undefined)[];
  readonly badCells: readonly BadCell[];
  onMatch(matched: (Choice | undefined)[]): void;
}

/** The pasted table, with what each column goes to above it. */
export function StampColumns({ header, rows, choices, matched, badCells, onMatch }: Props): ReactElement {
  const labels = named([...choices.map(({ label }) => label), LEFT_OUT]);
  const columns = [...matched.keys()];
  const match = async (column: number, label: string): Promise<boolean> => {
    const choice = choices.find((one) => one.label === label);
    onMatch(matched.map((other, at) => (at === column ? choice : other === choice ? undefined : other)));
    return true;
  };
  return (
    <div className="groups-table">
      <table aria-label="Instances">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map((column) => (
              <th key={column} scope="col">
                {header[column]}
                <div className="field-line">
                  <TextField
                    label={`Column ${column + 1}`}
                    value={matched[column]?.label ?? LEFT_OUT}
                    lists="only"
                    suggestions={labels}
                    onCommit={(label) => match(column, label)}
                  />
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.slice(0, MAX_SHOWN_ROWS).entries()].map(([row, cells]) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {columns.map((column) => (
                <td
                  key={column}
                  data-unused={!matched[column]}
                  data-bad={badCells.some((bad) => bad.row === row && bad.column === column)}
                >
                  {cells[column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MAX_SHOWN_ROWS && <p className="groups-muted">and {rows.length - MAX_SHOWN_ROWS} more</p>}
    </div>
  );
}
