import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type * as Electron from 'electron';
import type { MenuDescription } from '#shared/host/shell-bridge.ts';
import type { HostOptions } from '../host/host.ts';
import { HANDED_OVER } from '../host/launch/electron-window.ts';
import { configFolder } from '../system/config-folder.ts';
import { distPath, resourcePath } from '../system/paths.ts';
import { CHANNELS } from './channels.ts';
import { guardClosing } from './close-guard.ts';
import { confine, type Listen } from './confine.ts';
import { nativeDialogs, tellHostLost } from './dialogs.ts';
import type { StartHost } from './host-thread.ts';
import { type MenuTarget, menuTemplate } from './menu.ts';
import { HandedFiles } from './one-instance.ts';

type ElectronParts = Pick<typeof Electron, 'app' | 'BrowserWindow' | 'dialog' | 'Menu'>;

interface ShellOptions extends Pick<HostOptions, 'project' | 'port'> {
  /** For the end-to-end tests, which can click only what is in the page: its own menus and dialogs, in any number of instances. */
  readonly pageUi?: true;
}

/** Chromium's own switches stand among ours. Unless it is packaged, the app's folder is the first argument. */
export function shellOptions(argv: readonly string[], isPackaged: boolean): ShellOptions {
  const options = { port: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args: argv.slice(1), options, strict: false });
  const file = positionals[isPackaged ? 0 : 1];
  // Some file managers on Linux name a file by its URL.
  const project = file && (file.startsWith('file://') ? fileURLToPath(file) : resolve(file));
  const pageUi = (!isPackaged && 'page-ui' in values) || undefined;
  return { project, port: values.port ? Number(values.port) : undefined, pageUi };
}

function followMenus(Menu: ElectronParts['Menu'], page: Electron.WebContents, listen: Listen): void {
  const target: MenuTarget = {
    runCommand: (commandId) => page.send(CHANNELS.command, commandId),
    editText: (action) => page[action](),
  };
  const show = (menus: readonly MenuDescription[]): void =>
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, target, process.platform)));
  show([]);
  listen(CHANNELS.setMenus, (menus) => show(menus as MenuDescription[]));
}

/** Opens the studio's window on a host of its own. Returns the URL once the page has loaded. */
async function openStudio(
  electron: ElectronParts,
  options: ShellOptions,
  handed: HandedFiles,
  startHost: StartHost,
): Promise<string> {
  const { app, BrowserWindow, dialog, Menu } = electron;
  const project = options.project ?? handed.takeFirst();
  const dialogs = options.pageUi ? undefined : nativeDialogs(dialog, () => window);
  const onLost = (cause: Error): void => tellHostLost(dialog, window, cause);
  // It starts while the window is made.
  const starting = startHost({ port: options.port, project, dialogs, onLost });
  const window: Electron.BrowserWindow = new BrowserWindow({
    title: 'Panelwright',
    icon: resourcePath('icons', '256x256.png'),
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: options.pageUi ? undefined : distPath('node', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      devTools: !app.isPackaged,
      // The spell checker downloads dictionaries.
      spellcheck: false,
      // Without `persist:` the session lives in memory, so the token's cookie never reaches the disk.
      partition: 'studio',
    },
  });
  const host = await starting;
  const listen = confine(window.webContents, new URL(host.url).origin);
  followMenus(Menu, window.webContents, listen);
  guardClosing(window, dialog, listen);
  handed.deliverTo(window, listen);

  // Quitting skips `window-all-closed`, so the host is stopped here, where a save can still finish.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });
  // Logging off from Windows skips that too.
  window.once('session-end', () => void host.close().finally(() => app.exit(0)));
  await window.loadURL(host.url);
  window.show();
  return host.url;
}

/** Runs the app. `panelwright studio` reads the line that it prints: the studio's URL, or `HANDED_OVER`. */
export async function startShell(
  electron: ElectronParts,
  argv: readonly string[],
  prepareHost: (likelyProject: string | undefined) => StartHost,
): Promise<void> {
  const { app, dialog } = electron;
  try {
    // The lock lies in this folder, so there is one instance for each settings folder.
    app.setPath('userData', join(configFolder(), 'electron'));
    const options = shellOptions(argv, app.isPackaged);
    if (!options.pageUi && !app.requestSingleInstanceLock({ project: options.project ?? null })) {
      console.log(HANDED_OVER);
      return app.quit();
    }
    const startHost = prepareHost(options.project);
    // Electron would otherwise build a menu of its own, which has Reload.
    electron.Menu.setApplicationMenu(null);
    const handed = new HandedFiles(app);
    app.on('window-all-closed', () => app.quit());
    await app.whenReady();
    const url = await openStudio(electron, options, handed, startHost);
    // An installed app's output goes to the system's log, which is no place for the token.
    if (!app.isPackaged) console.log(url);
  } catch (error) {
    const { message } = error as Error;
    console.error(message);
    if (app.isPackaged) dialog.showErrorBox('Panelwright could not start', message);
    app.exit(2);
  }
}
