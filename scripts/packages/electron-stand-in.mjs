// Takes the place of the `electron` module for a packed app: enough for its shell to start the host, and no window.
import { EventEmitter } from 'node:events';
import { accessSync } from 'node:fs';

/** @returns {void} */
function ignore() {}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  setPath: ignore,
  requestSingleInstanceLock: () => true,
  whenReady: async () => {},
  exit: process.exit,
});
export const dialog = { showErrorBox: ignore };
export const Menu = { buildFromTemplate: ignore, setApplicationMenu: ignore };

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    setWindowOpenHandler: ignore,
    session: { setPermissionCheckHandler: ignore, setPermissionRequestHandler: ignore },
  });
  loadURL = console.log;
  show = ignore;

  /** @param {{ icon: string, webPreferences: { preload: string } }} options */
  constructor({ icon, webPreferences }) {
    super();
    accessSync(icon);
    accessSync(webPreferences.preload);
  }
}

// Node names the script before the arguments, and a packed app does not.
process.argv.splice(1, 1);
