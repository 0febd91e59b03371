import type { MenuItemConstructorOptions } from 'electron';
import type { MenuDescription, MenuItemDescription } from '#shared/host/shell-bridge.ts';

type TextAction = 'cut' | 'copy' | 'paste' | 'selectAll' | 'undo' | 'redo';

export interface MenuTarget {
  runCommand(commandId: string): void;
  editText(action: TextAction): void;
}

/** On macOS a text field gets these keys only through a menu. */
const TEXT_KEYS: ReadonlyMap<string, TextAction> = new Map([
  ['Mod+X', 'cut'],
  ['Mod+C', 'copy'],
  ['Mod+V', 'paste'],
  ['Mod+A', 'selectAll'],
  ['Mod+Z', 'undo'],
  ['Mod+Shift+Z', 'redo'],
]);

function acceleratorOf(key: string): string {
  return key
    .replace(/\bMod\b/, 'CommandOrControl')
    .replace(/\bArrow(?=[A-Z])/, '')
    .replace(/(^|\+)\+$/, '$1Plus');
}

/** A single `&` would underline the next letter, and file names appear in menus. */
const labelOf = (text: string): string => text.replaceAll('&', '&&');

export function menuTemplate(
  menus: readonly MenuDescription[],
  target: MenuTarget,
  platform: string,
): MenuItemConstructorOptions[] {
  const isMac = platform === 'darwin';
  const unclaimed = new Set(TEXT_KEYS.values());

  function menuOf({ label, items }: MenuDescription): MenuItemConstructorOptions {
    return { label: labelOf(label), submenu: items.map(itemOf) };
  }

  function itemOf(item: MenuItemDescription): MenuItemConstructorOptions {
    if (item.kind === 'separator') return { type: 'separator' };
    if (item.kind === 'submenu') return menuOf(item);
    const textAction = isMac ? TEXT_KEYS.get(item.key ?? '') : undefined;
    if (textAction) unclaimed.delete(textAction);
    return {
      label: labelOf(item.label),
      enabled: item.enabled || textAction !== undefined,
      ...(item.checked !== undefined && { type: 'checkbox', checked: item.checked }),
      ...(item.key && { accelerator: acceleratorOf(item.key), registerAccelerator: false }),
      click(_item, _window, event) {
        // macOS registers every accelerator, and sends here the keys that the page chose to leave alone.
        // Elsewhere Electron sets this flag for any choice that was not made with the mouse, such as Enter in the menu.
        if (isMac && event.triggeredByAccelerator) {
          if (textAction) target.editText(textAction);
        } else if (item.enabled) target.runCommand(item.id);
      },
    };
  }

  const described = menus.map(menuOf);
  if (!isMac) return described;
  const hiddenTextKeys = [...unclaimed].map((role) => ({ role, visible: false }));
  const windowMenu: MenuItemConstructorOptions = {
    label: 'Window',
    submenu: [{ role: 'minimize' }, { role: 'zoom' }, ...hiddenTextKeys],
  };
  return [{ role: 'appMenu' }, ...described, windowMenu];
}
