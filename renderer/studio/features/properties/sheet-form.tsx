import { ChevronDown, ChevronRight, Minus, Plus } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import { cellRef } from '#shared/compile/problems.ts';
import { changeSheet } from '#shared/edit/core/side-sheets.ts';
import type { Sheet } from '#shared/project/document.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { Field } from '../property-model/field.ts';
import type { Form } from '../property-model/form-fields.ts';
import { FieldControl } from './editors.tsx';
import { FieldNotes, FieldRow } from './field-row.tsx';
import { SheetSharing } from './sheet-chooser.tsx';
import './sheet-form.css';

/** The items of an object's own sheet. `chooser` is the field that names the sheet. */
export function SheetFormTable({ form, chooser }: { readonly form: Form; readonly chooser: Field }): ReactElement {
  const session = useSession();
  const { sheet, noun, headings, details, rows, rest, add } = form;
  const [openKey, setOpenKey] = useState<string>();
  const edit = (label: string, change: (sheet: Sheet) => Sheet): Promise<boolean> =>
    transact(session, label, (project) => changeSheet(project, sheet.id, change));
  return (
    <>
      <SheetSharing named={form} chooser={chooser} />
      {rest && (
        <div className="range-shared">
          <span>
            The first {rows.length} of {rest.count} {noun}s are listed here.
          </span>
          <Button onClick={() => showCell(session, cellRef(sheet, rest.row, rest.column))}>Open the sheet</Button>
        </div>
      )}
      {(headings.length > 0 || add) && (
        <div className="field-line sheet-form-row">
          {headings.map((heading) => (
            <span key={heading} className="range-heading">
              {heading}
            </span>
          ))}
          {add && (
            <IconButton
              icon={Plus}
              label={`Add a ${noun}`}
              disabled={rest !== undefined}
              onClick={() => edit(`Add a ${noun}`, add)}
            />
          )}
        </div>
      )}
      {rows.map(({ key, number, caption, fields, remove }) => {
        const [main, more] = [fields.slice(0, headings.length), fields.slice(headings.length)];
        const isOpen = key === openKey;
        return (
          <Fragment key={key}>
            <div className={`field-line ${caption === undefined ? 'sheet-form-row' : 'sheet-form-caption'}`}>
              {caption !== undefined && (
                <>
                  <span>
                    {noun.replace(/^./, (first) => first.toUpperCase())} {number}
                  </span>
                  <span title={caption}>{caption}</span>
                </>
              )}
              {main.map((field) => (
                <FieldControl key={field.key} field={field} />
              ))}
              <IconButton
                icon={isOpen ? ChevronDown : ChevronRight}
                label={`${details} of ${noun} ${number}`}
                aria-expanded={isOpen}
                onClick={() => setOpenKey(isOpen ? undefined : key)}
              />
              {remove && (
                <IconButton
                  icon={Minus}
                  label={`Remove ${noun} ${number}`}
                  onClick={() => edit(`Remove a ${noun}`, remove)}
                />
              )}
              {main.map((field) => (
                <FieldNotes key={field.key} field={field} named />
              ))}
            </div>
            {more.map((field) =>
              isOpen ? <FieldRow key={field.key} field={field} /> : <FieldNotes key={field.key} field={field} named />,
            )}
          </Fragment>
        );
      })}
    </>
  );
}
