import { Minus, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { addRange, removeRange } from '#shared/edit/range-sheet.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import { transact } from '../state/transactions.ts';
import { IconButton } from '../ui/button.tsx';
import { Tooltip } from '../ui/tooltip.tsx';
import { FieldControl } from './editors.tsx';
import type { Field } from './field.ts';
import { FieldNotes } from './field-row.tsx';
import { SheetSharing } from './sheet-chooser.tsx';
import type { Ranges } from './sheet-fields.ts';
import './range-table.css';

const HEADINGS = ['Start', 'Colour', 'Text'];

/** `chooser` is the field that names the sheet. */
export function RangeTable({ ranges, chooser }: { readonly ranges: Ranges; readonly chooser: Field }): ReactElement {
  const { sheet, rows, stretches } = ranges;
  const values = rows.map(({ at }) => at);
  const span = stretches.reduce((sum, { from, to }) => sum + to - from, 0);
  return (
    <>
      <SheetSharing named={ranges} chooser={chooser} />
      <div className="range-strip" role="img" aria-label="The colours of the ranges">
        {stretches.map(({ from, to, color }, index) => (
          <span key={rows[index]?.id ?? from} style={{ width: `${(100 * (to - from)) / span}%`, background: color }} />
        ))}
      </div>
      <div className="field-line range-row">
        {HEADINGS.map((heading, index) => (
          <Tooltip key={heading} text={rows[0]?.fields[index]?.help ?? heading} side="top">
            <span className="range-heading">{heading}</span>
          </Tooltip>
        ))}
        <IconButton
          icon={Plus}
          label="Add a range"
          onClick={() => transact('Add a range', (project) => addRange(project, sheet.id, values))}
        />
      </div>
      {rows.map(({ id, fields, at }, index) => (
        <div key={id} className="field-line range-row">
          {fields.map((field) => {
            // No stretch follows the last row. A faulty colour there must still be within reach.
            if (index === rows.length - 1 && field.editor.kind === 'color' && !field.problems?.length)
              return (
                <div key={field.key} className="range-heading range-end">
                  End of the scale
                </div>
              );
            const resolves = field.editor.kind === 'boundary' && parseNumber(field.value) === undefined;
            const after = (): ReactElement => <span className="field-after">{at}</span>;
            return <FieldControl key={field.key} field={field} after={resolves ? after : undefined} />;
          })}
          <IconButton
            icon={Minus}
            label={`Remove range ${index + 1}`}
            disabled={rows.length <= 2}
            onClick={() => transact('Remove a range', (project) => removeRange(project, sheet.id, id))}
          />
          {fields.map((field) => (
            <FieldNotes key={field.key} field={field} named />
          ))}
        </div>
      ))}
    </>
  );
}
