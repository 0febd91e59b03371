import { Trash2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { useAddedAccount } from './actions.ts';

export interface AccountRow {
  readonly key: string;
  /** What its Remove button names. */
  readonly name: string;
  /** One for each heading. */
  readonly fields: readonly ReactNode[];
  readonly warning: string | undefined;
  remove(): void;
}

interface AccountTableProps {
  readonly kind: 'passwords' | 'users';
  readonly headings: readonly string[];
  readonly rows: readonly AccountRow[];
}

/** Passwords or users, a line each. */
export function AccountTable({ kind, headings, rows }: AccountTableProps): ReactElement {
  const list = useRef<HTMLUListElement>(null);
  const known = useRef(rows);
  // A row that was just added wants its password next.
  useEffect(() => {
    const added = rows.findIndex(({ key }) => !known.current.some((row) => row.key === key));
    if (rows.length > known.current.length)
      list.current?.children[added]?.querySelector<HTMLElement>('input[type="password"]')?.focus();
    known.current = rows;
  });
  const session = useSession();
  const isAdded = useAddedAccount((added) => added.kind === kind);
  // A password that is typed next must not land in the field that had the focus before.
  useEffect(() => {
    if (!isAdded) return;
    useAddedAccount.of(session).setState({ kind: undefined });
    if (!list.current?.contains(document.activeElement))
      list.current?.lastElementChild?.querySelector<HTMLElement>('input[type="password"]')?.focus();
  }, [isAdded, session]);
  return (
    <div data-kind={kind} hidden={rows.length === 0}>
      <div className="security-account security-headings" aria-hidden>
        {headings.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <ul ref={list} aria-label={`The ${kind}`}>
        {rows.map(({ key, name, fields, warning, remove }) => (
          <li key={key} className="security-account">
            {headings.map((heading, index) => (
              <div key={heading} className="field-line">
                {fields[index]}
              </div>
            ))}
            <IconButton icon={Trash2} label={`Remove ${name}`} onClick={remove} />
            {warning && (
              <p className="field-message" data-severity="warning">
                {warning}
              </p>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
