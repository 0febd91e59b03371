import { ChevronDown, ChevronRight } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import { IconButton } from '../ui/button.tsx';
import type { Field } from './field.ts';
import { FieldNotes, FieldRow } from './field-row.tsx';
import { SheetSharing } from './sheet-chooser.tsx';
import type { Curves } from './trend-fields.ts';
import './curve-table.css';

/** `chooser` is the field that names the sheet. */
export function CurveTable({ curves, chooser }: { readonly curves: Curves; readonly chooser: Field }): ReactElement {
  const [open, setOpen] = useState<number>();
  const shown = curves.rows.filter(
    ({ variable, fields }) => variable !== '' || fields.some(({ value }) => value !== ''),
  );
  return (
    <>
      <SheetSharing named={curves} chooser={chooser} />
      {shown.map(({ number, variable, fields }) => {
        const isOpen = number === open;
        return (
          <Fragment key={number}>
            <div className="field-line curve-row">
              <span>Curve {number}</span>
              <span title={variable}>{variable || 'No variable'}</span>
              <IconButton
                icon={isOpen ? ChevronDown : ChevronRight}
                label={`Name, colour and scale of curve ${number}`}
                aria-expanded={isOpen}
                onClick={() => setOpen(isOpen ? undefined : number)}
              />
            </div>
            {fields.map((field) =>
              isOpen ? <FieldRow key={field.key} field={field} /> : <FieldNotes key={field.key} field={field} named />,
            )}
          </Fragment>
        );
      })}
    </>
  );
}
