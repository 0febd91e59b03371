import { Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { type Session, useSession } from '../../core/project/session.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { useLink } from '../plant/link-state.ts';

export const closeConnections = (session: Session): void => useLink.of(session).setState({ dialog: undefined });

interface FrameProps {
  readonly title: string;
  readonly description: string;
  readonly entries: readonly { readonly id: string; readonly name: string }[];
  /** Nothing for a new connection, here and in `onChoose`. */
  readonly chosen: string | undefined;
  onChoose(id: string | undefined): void;
  /** The form of the chosen one. */
  readonly children: ReactNode;
}

export function ConnectionsFrame({
  title,
  description,
  entries,
  chosen,
  onChoose,
  children,
}: FrameProps): ReactElement {
  const session = useSession();
  return (
    <Dialog className="connections" title={title} description={description} onClose={() => closeConnections(session)}>
      <div className="connections-body">
        <nav className="connections-list" aria-label="Connections">
          {entries.map(({ id, name }) => (
            <button key={id} type="button" aria-current={id === chosen} onClick={() => onChoose(id)}>
              <span className="truncated">{name}</span>
            </button>
          ))}
          <button type="button" aria-current={chosen === undefined} onClick={() => onChoose(undefined)}>
            <Plus size={14} aria-hidden />
            New connection
          </button>
        </nav>
        {children}
      </div>
    </Dialog>
  );
}
