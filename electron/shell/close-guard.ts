import type { BrowserWindow, Dialog } from 'electron';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import { CHANNELS } from './channels.ts';
import type { Listen } from './confine.ts';

/** With unsaved work, closing the window is the studio's decision, as long as the studio can answer. */
export function guardClosing(window: BrowserWindow, dialog: Dialog, listen: Listen): void {
  const page = window.webContents;
  let unsaved = false;
  let hanging = false;

  listen(CHANNELS.setUnsaved, (value) => {
    unsaved = value === true;
  });
  listen(CHANNELS.closeWindow, () => {
    unsaved = false;
    // A window that is destroyed gets no `pagehide`, on which it releases held buttons and ends its sessions.
    window.close();
  });
  page.on('render-process-gone', () => {
    unsaved = false;
  });
  page.on('unresponsive', () => {
    hanging = true;
  });
  page.on('responsive', () => {
    hanging = false;
  });
  // Electron shows no question for `beforeunload`: the window would just refuse to close.
  page.on('will-prevent-unload', (event) => event.preventDefault());

  window.on('close', async (event) => {
    if (!unsaved) return;
    event.preventDefault();
    if (!hanging) return page.send(CHANNELS.command, CLOSE_COMMAND);
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'The studio is not responding, and has unsaved changes.',
      buttons: ['Keep Waiting', 'Close Without Saving'],
      cancelId: 0,
    });
    if (response === 1) window.destroy();
  });
}
