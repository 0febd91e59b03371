/** What the Electron shell's preload script gives the studio, as `window.panelwrightShell`. */
export interface ShellBridge {
  /** Replaces the native menu bar. */
  setMenus(menus: readonly MenuDescription[]): void;
  /** Calls back with the command id of a chosen menu item. Returns the function that stops listening. */
  onCommand(listener: (commandId: string) => void): () => void;
  /** Calls back with the path of each file that the system hands to the running studio, also of those that have waited. */
  onOpenFile(listener: (path: string) => void): void;
  /** With unsaved work, closing the window runs `CLOSE_COMMAND` instead, and the studio asks the user. */
  setUnsaved(unsaved: boolean): void;
  /** Closes the window without asking. */
  closeWindow(): void;
}

export const CLOSE_COMMAND = 'file.exit';

export interface MenuDescription {
  readonly label: string;
  readonly items: readonly MenuItemDescription[];
}

export type MenuItemDescription =
  | { readonly kind: 'separator' }
  | ({ readonly kind: 'submenu' } & MenuDescription)
  | {
      readonly kind: 'command';
      readonly id: string;
      readonly label: string;
      /** Such as `Mod+Shift+S`, where Mod is Ctrl or Cmd. Only shown: the page handles keys itself. */
      readonly key?: string;
      readonly enabled: boolean;
      readonly checked?: boolean;
    };
