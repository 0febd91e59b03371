import { parseArgs } from 'node:util';
import type * as Electron from 'electron';
import type { MenuDescription } from '#shared/host/shell-bridge.ts';
import { type HostOptions, startHost } from '../host/host.ts';
import { distPath } from '../paths.ts';
import { CHANNELS } from './channels.ts';
import { guardClosing } from './close-guard.ts';
import { nativeDialogs } from './dialogs.ts';
import { type MenuTarget, menuTemplate } from './menu.ts';

type ElectronParts = Pick<typeof Electron, 'app' | 'BrowserWindow' | 'dialog' | 'Menu'>;
type ShellOptions = Pick<HostOptions, 'project' | 'port'>;

const ALLOWED_PERMISSIONS: readonly string[] = ['clipboard-read', 'clipboard-sanitized-write'];

/** Chromium's own switches stand among ours. Unless it is packaged, the app's folder is the first argument. */
export function shellOptions(argv: readonly string[], isPackaged: boolean): ShellOptions {
  const options = { port: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args: argv.slice(1), options, strict: false });
  return { project: positionals[isPackaged ? 0 : 1], port: values.port ? Number(values.port) : undefined };
}

function confine(page: Electron.WebContents): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-frame-navigate', (event) => event.preventDefault());
  page.session.setPermissionCheckHandler((_page, permission) => ALLOWED_PERMISSIONS.includes(permission));
  page.session.setPermissionRequestHandler((_page, permission, answer) =>
    answer(ALLOWED_PERMISSIONS.includes(permission)),
  );
}

function followMenus(Menu: ElectronParts['Menu'], page: Electron.WebContents): void {
  const target: MenuTarget = {
    runCommand: (commandId) => page.send(CHANNELS.command, commandId),
    editText: (action) => page[action](),
  };
  const show = (menus: readonly MenuDescription[]): void =>
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, target, process.platform)));
  // Electron's own menu has Reload, which would drop unsaved work.
  show([]);
  page.ipc.on(CHANNELS.setMenus, (_event, menus) => show(menus));
}

/** Opens the studio's window on a host of its own. Returns the URL once the page has loaded. */
export async function openStudio(electron: ElectronParts, options: ShellOptions): Promise<string> {
  const { app, BrowserWindow, dialog, Menu } = electron;
  const window = new BrowserWindow({
    title: 'Panelwright',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: distPath('node', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spell checker downloads dictionaries.
      spellcheck: false,
      // Without `persist:` the session lives in memory, so the token's cookie never reaches the disk.
      partition: 'studio',
    },
  });
  confine(window.webContents);
  followMenus(Menu, window.webContents);
  guardClosing(window, dialog);

  const host = await startHost({ ...options, dialogs: nativeDialogs(dialog, window) });
  // Quitting skips `window-all-closed`, so the host is stopped here, where a save can still finish.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });
  await window.loadURL(host.url);
  window.show();
  return host.url;
}
