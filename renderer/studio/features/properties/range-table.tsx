import { Minus, Plus } from 'lucide-react';
import { type ReactElement, use } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { addRange, removeRange } from '#shared/edit/range-sheet.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Tooltip } from '../../ui/tooltip.tsx';
import { commitField, GridContext } from '../property-model/control-props.ts';
import type { Field } from '../property-model/field.ts';
import type { Ranges } from '../property-model/sheet-fields.ts';
import { boundaryKinds } from './boundary-kinds.ts';
import { FieldControl } from './editors.tsx';
import { FieldNotes } from './field-row.tsx';
import { RangeStart } from './range-start.tsx';
import { SheetSharing } from './sheet-chooser.tsx';
import { rangeStrip } from './strip/range-strip.ts';
import { StripEditor } from './strip/strip-editor.tsx';
import './range-table.css';

const HEADINGS = ['Start', 'Colour', 'Text'];
/** With a longer text, each gets a line of its own. */
const SHORT_TEXT = 4;

/** `chooser` is the field that names the sheet. */
export function RangeTable({ ranges, chooser }: { readonly ranges: Ranges; readonly chooser: Field }): ReactElement {
  const session = useSession();
  const { sheet, rows, settings } = ranges;
  const values = rows.map(({ at }) => at);
  const { subjects, ids } = use(GridContext);
  const strip = subjects[0] && rangeStrip(ranges, subjects[0]);
  const starts = rows.map(({ fields }) => fields[0]?.value ?? '');
  const texts = rows.map(({ fields }) => fields[2]?.value ?? '');
  const isWide = texts.some((text) => text.length > SHORT_TEXT);
  const scale = settings.find(({ editor }) => editor.kind === 'step');
  return (
    <>
      <SheetSharing named={ranges} chooser={chooser} />
      {strip && <StripEditor strip={strip} />}
      <div className="field-line range-row">
        {HEADINGS.slice(0, isWide ? 2 : 3).map((heading, index) => (
          <Tooltip key={heading} text={rows[0]?.fields[index]?.help ?? heading} side="top">
            <span className="range-heading">{heading}</span>
          </Tooltip>
        ))}
        <IconButton
          icon={Plus}
          label="Add a range"
          onClick={() => transact(session, 'Add a range', (project) => addRange(project, sheet.id, values))}
        />
      </div>
      {rows.map(({ id, fields, at }, index) => (
        <div key={id} className="field-line range-row" data-wide={isWide}>
          {fields.map((field) => {
            // No stretch follows the last row. A faulty colour there must still be within reach.
            if (index === rows.length - 1 && field.editor.kind === 'color' && !field.problems?.length)
              return (
                <div key={field.key} className="range-heading range-end">
                  End of the scale
                </div>
              );
            if (field.editor.kind === 'boundary')
              return <RangeStart key={field.key} field={field} kinds={boundaryKinds(starts, values, index)} at={at} />;
            return (
              <FieldControl key={field.key} field={field} hint={field.editor.kind === 'plain' ? 'Text' : undefined} />
            );
          })}
          <IconButton
            icon={Minus}
            label={`Remove range ${index + 1}`}
            disabled={rows.length <= 2}
            onClick={() => transact(session, 'Remove a range', (project) => removeRange(project, sheet.id, id))}
          />
          {fields.map((field) => (
            <FieldNotes key={field.key} field={field} named />
          ))}
        </div>
      ))}
      {scale && texts.some(Boolean) && !nameKey(scale.value).endsWith('range') && (
        <Button onClick={() => commitField(session, scale, ids, 'Range')}>Show these texts on the scale</Button>
      )}
    </>
  );
}
