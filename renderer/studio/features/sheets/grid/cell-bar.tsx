import { type KeyboardEvent, type ReactElement, type ReactNode, useState } from 'react';
import { cellAddress, columnIndex } from '#shared/project/cell-address.ts';
import { notify } from '../../../core/host/messages.ts';
import { useSession } from '../../../core/project/session.ts';
import { SeverityIcon } from '../../../ui/severity-icon.tsx';
import { type GridModel, selectCells } from './model.ts';
import { isOneCell, only, rangeOf, type Selection, within } from './range.ts';

interface CellBarProps {
  readonly model: GridModel;
  readonly selection: Selection;
  /** Stands in for the cell's text while that is edited here. */
  readonly editor: ReactNode;
  onEdit(): void;
  onLeave(): void;
}

function addressOf(selection: Selection): string {
  const { top, left, bottom, right } = rangeOf(selection);
  return cellAddress(top, left) + (isOneCell(selection) ? '' : `:${cellAddress(bottom, right)}`);
}

/** The address, which takes another to go to, and the whole of the active cell. */
export function CellBar({ model, selection, editor, onEdit, onLeave }: CellBarProps): ReactElement {
  const session = useSession();
  const [typed, setTyped] = useState<string>();
  const { text, note, severity } = model.look(selection.active);

  const goTo = (address: string): void => {
    const [anchor, reach] = address.split(':', 2).map((part) => {
      const [, letters, digits] = /^\s*([a-z]{1,3})(\d{1,7})\s*$/i.exec(part) ?? [];
      return letters ? within(model.size, { row: Number(digits) - 1, column: columnIndex(letters) }) : undefined;
    });
    if (anchor) selectCells(session, model, { ...only(anchor), reach: reach ?? anchor });
    else notify('error', `“${address}” is no address, such as K12 or A2:C9.`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Enter' && typed !== undefined) goTo(typed);
    onLeave();
  };

  return (
    <div className="cell-bar">
      <input
        className="cell-bar-address"
        aria-label="Cell address"
        spellCheck={false}
        value={typed ?? addressOf(selection)}
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => target.select()}
        onBlur={() => setTyped(undefined)}
        onKeyDown={onKeyDown}
      />
      <div className="cell-bar-content">
        {editor || (
          <button type="button" className="cell-bar-text truncated" aria-label={`Edit cell: ${text}`} onClick={onEdit}>
            {text}
          </button>
        )}
      </div>
      {note && (
        <span className="cell-bar-note" title={note}>
          {severity && <SeverityIcon severity={severity} />}
          <span className="truncated">{note}</span>
        </span>
      )}
    </div>
  );
}
