import { Check, ChevronRight } from 'lucide-react';
import { ContextMenu, DropdownMenu, Menubar } from 'radix-ui';
import { type KeyboardEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { useSession } from '../project/session.ts';
import { useStudio } from '../project/studio.ts';
import type { Command } from './command.ts';
import { shortcutOf } from './keys.ts';
import type { Menu, MenuEntry } from './menu-entries.ts';
import { isEnabled, labelOf, runCommand } from './run.ts';
import './menu.css';

type MenuParts = typeof ContextMenu | typeof DropdownMenu | typeof Menubar;

interface ItemsProps {
  readonly parts: MenuParts;
  readonly entries: readonly MenuEntry[];
  choose(command: Command): void;
}

function Items({ parts, entries, choose }: ItemsProps): ReactNode {
  const session = useSession();
  const { Item, CheckboxItem, Separator, Sub, SubTrigger, SubContent, Portal } = parts;
  return entries.map((entry, index) => {
    // biome-ignore lint/suspicious/noArrayIndexKey: a separator has only its place
    if (entry === 'separator') return <Separator key={index} className="menu-separator" />;
    if ('entries' in entry) {
      return (
        <Sub key={entry.label}>
          <SubTrigger className="menu-item" disabled={entry.entries.length === 0}>
            <span className="menu-icon" />
            <span className="menu-label truncated">{entry.label}</span>
            <ChevronRight size={14} aria-hidden />
          </SubTrigger>
          <Portal>
            <SubContent className="menu" sideOffset={4} alignOffset={-4} collisionPadding={8}>
              <Items parts={parts} entries={entry.entries} choose={choose} />
            </SubContent>
          </Portal>
        </Sub>
      );
    }
    const checked = entry.checked?.(session);
    const Icon = checked === undefined ? entry.icon : checked && Check;
    const props = {
      className: 'menu-item',
      disabled: !isEnabled(session, entry),
      onSelect: () => choose(entry),
      children: (
        <>
          <span className="menu-icon">{Icon && <Icon size={14} strokeWidth={1.75} aria-hidden />}</span>
          <span className="menu-label truncated">{labelOf(session, entry)}</span>
          <kbd className="menu-key" aria-hidden>
            {shortcutOf(entry)}
          </kbd>
        </>
      ),
    };
    return checked === undefined ? (
      <Item key={entry.id} {...props} />
    ) : (
      <CheckboxItem key={entry.id} checked={checked} {...props} />
    );
  });
}

/** A closing menu takes the focus back, so its command waits for that: it may open a dialog or a text field. */
export function useRunAfterClose(): { choose(command: Command): void; runChosen(): void } {
  const session = useSession();
  const chosen = useRef<Command>(undefined);
  return {
    choose(command) {
      chosen.current = command;
    },
    runChosen() {
      const command = chosen.current;
      chosen.current = undefined;
      if (command) queueMicrotask(() => runCommand(session, command));
    },
  };
}

interface CommandMenuProps {
  readonly commands: readonly MenuEntry[];
  /** One element that takes a ref and event handlers. */
  readonly children: ReactElement;
}

interface ContextMenuProps extends Omit<CommandMenuProps, 'commands'> {
  /** A function is asked only when the menu opens. */
  readonly commands: readonly MenuEntry[] | (() => readonly MenuEntry[]);
}

export function CommandContextMenu({ commands, children }: ContextMenuProps): ReactElement {
  const { choose, runChosen } = useRunAfterClose();
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="menu" collisionPadding={8} loop onCloseAutoFocus={runChosen}>
          <ContextItems commands={commands} choose={choose} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

function ContextItems({
  commands,
  choose,
}: Pick<ContextMenuProps, 'commands'> & Pick<ItemsProps, 'choose'>): ReactElement {
  // A right click elsewhere selects that, and moves the open menu there.
  useStudio((state) => state);
  return <Items parts={ContextMenu} entries={typeof commands === 'function' ? commands() : commands} choose={choose} />;
}

export function CommandDropdown({ commands, children }: CommandMenuProps): ReactElement {
  const { choose, runChosen } = useRunAfterClose();
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" sideOffset={4} collisionPadding={8} loop onCloseAutoFocus={runChosen}>
          <Items parts={DropdownMenu} entries={commands} choose={choose} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** The menus are made anew whenever one opens. */
export function CommandMenuBar({ menus }: { menus(): readonly Menu[] }): ReactElement {
  const [shown, setShown] = useState(menus);
  const { choose, runChosen } = useRunAfterClose();
  const workedIn = useRef<Element>(null);
  const isOpen = useRef(false);

  const noteFocus = (element: Element | null): void => {
    if (element && !element.closest('.menu-bar, .menu')) workedIn.current = element;
  };
  const onValueChange = (openMenu: string): void => {
    noteFocus(document.activeElement);
    isOpen.current = openMenu !== '';
    if (isOpen.current) setShown(menus());
  };
  const leave = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    (document.activeElement as HTMLElement).blur();
    if (workedIn.current instanceof HTMLElement) workedIn.current.focus();
  };
  // The focus goes back to the work, where arrow keys nudge, rather than to the menu's title.
  const returnFocus = (event: Event): void => {
    event.preventDefault();
    if (!isOpen.current && document.activeElement === document.body && workedIn.current instanceof HTMLElement)
      workedIn.current.focus();
    runChosen();
  };

  return (
    <Menubar.Root
      className="menu-bar"
      aria-label="Main menu"
      loop
      onValueChange={onValueChange}
      onFocus={(event) => noteFocus(event.relatedTarget)}
      onKeyDown={leave}
    >
      {shown.map(({ label, entries }) => (
        <Menubar.Menu key={label} value={label}>
          <Menubar.Trigger className="menu-title">{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" sideOffset={4} collisionPadding={8} loop onCloseAutoFocus={returnFocus}>
              <Items parts={Menubar} entries={entries} choose={choose} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
