import { CLOSE_COMMAND, type MenuDescription, type MenuItemDescription } from '#shared/host/shell-bridge.ts';
import { workingKeys } from '../core/commands/keys.ts';
import type { Menu, MenuEntry } from '../core/commands/menu-entries.ts';
import { isEnabled, labelOf, runCommand } from '../core/commands/run.ts';
import { shell } from '../core/host/shell.ts';
import { currentSession } from '../core/project/current-session.ts';
import type { Session } from '../core/project/session.ts';
import { commitTyping, isOverlayOpen } from '../ui/focus.ts';
import { allCommands, mainMenus } from './menus.ts';

/** A command may read any state, and a native menu does not say when it opens. So the commands are asked in turn. */
const REFRESH_INTERVAL = 200;

function describeMenu(session: Session, { label, entries }: Menu): MenuDescription {
  return { label, items: entries.map((entry) => describeEntry(session, entry)) };
}

function describeEntry(session: Session, entry: MenuEntry): MenuItemDescription {
  if (entry === 'separator') return { kind: 'separator' };
  if ('entries' in entry) return { kind: 'submenu', ...describeMenu(session, entry) };
  return {
    kind: 'command',
    id: entry.id,
    label: labelOf(session, entry),
    key: workingKeys(entry)[0],
    enabled: isEnabled(session, entry),
    checked: entry.checked?.(session),
  };
}

/** In the shell, keeps the native menu true to the commands and runs what is chosen there. */
export function followNativeMenu(): void {
  const bridge = shell;
  if (!bridge) return;
  let shown = '';
  const refresh = (): void => {
    const session = currentSession();
    const menus = mainMenus(session).map((given) => describeMenu(session, given));
    const text = JSON.stringify(menus);
    if (text !== shown) bridge.setMenus(menus);
    shown = text;
  };
  refresh();
  setInterval(refresh, REFRESH_INTERVAL);

  bridge.onCommand((id) => {
    const session = currentSession();
    const command = allCommands(session).find((candidate) => candidate.id === id);
    if (command && (id === CLOSE_COMMAND || !isOverlayOpen())) {
      // The page's own menu takes the focus, which commits a half-typed value. A native one does not.
      commitTyping();
      void runCommand(session, command);
    }
    // A click has ticked or unticked the native item, whatever the command did.
    shown = '';
    refresh();
  });
}
