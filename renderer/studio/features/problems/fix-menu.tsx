import { Lightbulb } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ReactElement, type ReactNode, type SyntheticEvent, useMemo, useRef } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { shortcutOf } from '../../core/commands/keys.ts';
import { useRunAfterClose } from '../../core/commands/menu.tsx';
import { useSession } from '../../core/project/session.ts';
import { fixCommands } from './actions.ts';
import { QUICK_FIX } from './commands.ts';
import { useProblemView } from './problem-view.ts';

interface FixMenuProps {
  readonly problem: Problem;
  readonly isCurrent: boolean;
  onOpen(): void;
}

const keepFromRow = (event: SyntheticEvent): void => event.stopPropagation();

/** A row of a list box cannot hold a button, so this one is for the mouse; the keyboard has the command. */
export function FixMenu({ problem, isCurrent, onOpen }: FixMenuProps): ReactNode {
  const session = useSession();
  const commands = useMemo(() => fixCommands(session, problem), [problem, session]);
  const isOpen = useProblemView(({ isFixing }) => isFixing && isCurrent);
  const { choose, runChosen } = useRunAfterClose();
  const trigger = useRef<HTMLSpanElement>(null);
  if (commands.length === 0) return <span className="problems-fix" />;

  const setOpen = (isFixing: boolean): void => {
    if (isFixing) onOpen();
    useProblemView.of(session).setState({ isFixing });
  };
  const onClosed = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body) trigger.current?.closest<HTMLElement>('[role=listbox]')?.focus();
    runChosen();
  };
  const items = commands.map(
    (command): ReactElement => (
      <DropdownMenu.Item key={command.id} className="menu-item" onSelect={() => choose(command)}>
        <span className="menu-icon">
          <Lightbulb size={14} strokeWidth={1.75} aria-hidden />
        </span>
        <span className="menu-label truncated">{command.label}</span>
      </DropdownMenu.Item>
    ),
  );
  return (
    <DropdownMenu.Root modal={false} open={isOpen} onOpenChange={setOpen}>
      <DropdownMenu.Trigger asChild onClick={keepFromRow}>
        <span ref={trigger} className="problems-fix" title={`Quick fix (${shortcutOf(QUICK_FIX)})`} aria-hidden>
          <Lightbulb size={13} strokeWidth={1.75} />
          Fix
        </span>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          aria-label="Quick fixes"
          aria-labelledby={undefined}
          align="end"
          sideOffset={4}
          collisionPadding={8}
          loop
          onClick={keepFromRow}
          onCloseAutoFocus={onClosed}
        >
          {items}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
