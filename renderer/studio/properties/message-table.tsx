import { ChevronDown, ChevronRight, Minus, Plus } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import { addMessage, removeMessage } from '#shared/edit/message-sheet.ts';
import type { RowId } from '#shared/project/document.ts';
import { showCell } from '../sheets/show-cell.ts';
import { transact } from '../state/transactions.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { FieldControl } from './editors.tsx';
import type { Field } from './field.ts';
import { FieldNotes, FieldRow } from './field-row.tsx';
import type { Messages } from './message-fields.ts';
import { SheetSharing } from './sheet-chooser.tsx';
import './message-table.css';

/** `chooser` is the field that names the sheet. */
export function MessageTable({
  messages,
  chooser,
}: {
  readonly messages: Messages;
  readonly chooser: Field;
}): ReactElement {
  const { sheet, rows, count, rest } = messages;
  const [openId, setOpenId] = useState<RowId>();
  return (
    <>
      <SheetSharing named={messages} chooser={chooser} />
      {rest && (
        <div className="range-shared">
          <span>
            The first {rows.length} of {count} messages are listed here.
          </span>
          <Button onClick={() => showCell(rest)}>Open the sheet</Button>
        </div>
      )}
      <div className="field-line message-row">
        <span className="range-heading">Number</span>
        <span className="range-heading">Text</span>
        <IconButton
          icon={Plus}
          label="Add a message"
          disabled={rest !== undefined}
          onClick={() => transact('Add a message', (project) => addMessage(project, sheet.id))}
        />
      </div>
      {rows.map(({ id, number, fields }) => {
        const [main, more] = [fields.slice(0, 2), fields.slice(2)];
        const isOpen = id === openId;
        return (
          <Fragment key={id}>
            <div className="field-line message-row">
              {main.map((field) => (
                <FieldControl key={field.key} field={field} />
              ))}
              <IconButton
                icon={isOpen ? ChevronDown : ChevronRight}
                label={`Colours, font and languages of message ${number}`}
                aria-expanded={isOpen}
                onClick={() => setOpenId(isOpen ? undefined : id)}
              />
              <IconButton
                icon={Minus}
                label={`Remove message ${number}`}
                onClick={() => transact('Remove a message', (project) => removeMessage(project, sheet.id, id))}
              />
              {(isOpen ? main : fields).map((field) => (
                <FieldNotes key={field.key} field={field} named />
              ))}
            </div>
            {isOpen && more.map((field) => <FieldRow key={field.key} field={field} />)}
          </Fragment>
        );
      })}
    </>
  );
}
