import { CLOSE_COMMAND, type MenuDescription, type MenuItemDescription } from '#shared/host/shell-bridge.ts';
import { shell } from '../workbench/shell.ts';
import { commitTyping, isOverlayOpen } from './dispatch.ts';
import { workingKeys } from './keys.ts';
import type { Menu, MenuEntry } from './menu-entries.ts';
import { allCommands, mainMenus } from './menus.ts';
import { isEnabled, runCommand } from './run.ts';

/** A command may read any state, and a native menu does not say when it opens. So the commands are asked in turn. */
const REFRESH_INTERVAL = 200;

function describeMenu({ label, entries }: Menu): MenuDescription {
  return { label, items: entries.map(describeEntry) };
}

function describeEntry(entry: MenuEntry): MenuItemDescription {
  if (entry === 'separator') return { kind: 'separator' };
  if ('entries' in entry) return { kind: 'submenu', ...describeMenu(entry) };
  const { id, label } = entry;
  return {
    kind: 'command',
    id,
    label,
    key: workingKeys(entry)[0],
    enabled: isEnabled(entry),
    checked: entry.checked?.(),
  };
}

/** In the shell, keeps the native menu true to the commands and runs what is chosen there. */
export function followNativeMenu(): void {
  const bridge = shell;
  if (!bridge) return;
  let shown = '';
  const refresh = (): void => {
    const menus = mainMenus().map(describeMenu);
    const text = JSON.stringify(menus);
    if (text !== shown) bridge.setMenus(menus);
    shown = text;
  };
  refresh();
  setInterval(refresh, REFRESH_INTERVAL);

  bridge.onCommand((id) => {
    const command = allCommands().find((candidate) => candidate.id === id);
    if (command && (id === CLOSE_COMMAND || !isOverlayOpen())) {
      // The page's own menu takes the focus, which commits a half-typed value. A native one does not.
      commitTyping();
      void runCommand(command);
    }
    // A click has ticked or unticked the native item, whatever the command did.
    shown = '';
    refresh();
  });
}
