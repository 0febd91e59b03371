import { Portal } from 'radix-ui';
import { Popper } from 'radix-ui/internal';
import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import type { Container } from '#shared/compile/structure.ts';
import { renameContainer } from '#shared/edit/pages/containers.ts';
import { containerNameFault } from '#shared/edit/rename/name-faults.ts';
import { notify } from '../../core/host/messages.ts';
import { titleOf } from '../../core/project/container-look.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { useRenaming } from './commands.ts';

interface RenameFieldProps {
  readonly container: Container;
  /** Enter or Escape ended it, so the focus needs a new home. */
  onKeyEnd(): void;
}

export function RenameField({ container, onKeyEnd }: RenameFieldProps): ReactElement {
  const session = useSession();
  const faultId = useId();
  const field = useRef<HTMLInputElement>(null);
  const isCancelled = useRef(false);
  const [name, setName] = useState(container.name);
  const project = useStudio((studio) => studio.history.project);
  const { id } = container.head.row;
  const isChanged = name.trim() !== container.name;
  const fault = isChanged ? containerNameFault(project, container.kind, name, id) : undefined;

  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);

  const finish = (): void => {
    useRenaming.of(session).setState({ id: undefined });
    if (isCancelled.current || !isChanged) return;
    if (fault) notify('warning', `${titleOf(container)} keeps its name. ${fault}`);
    else void transact(session, `Rename ${titleOf(container)}`, (current) => renameContainer(current, id, name));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    isCancelled.current = event.key === 'Escape';
    if (isCancelled.current || !fault) onKeyEnd();
  };

  return (
    <Popper.Root>
      <Popper.Anchor asChild>
        <input
          ref={field}
          className="pages-rename"
          aria-label={`Name of the ${container.kind}`}
          aria-invalid={fault !== undefined}
          aria-describedby={fault && faultId}
          spellCheck={false}
          value={name}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={onKeyDown}
          onBlur={finish}
        />
      </Popper.Anchor>
      {fault && (
        <Portal.Root>
          <Popper.Content id={faultId} className="pages-fault" role="alert" align="start" sideOffset={4}>
            {fault}
          </Popper.Content>
        </Portal.Root>
      )}
    </Popper.Root>
  );
}
