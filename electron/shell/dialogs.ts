import { extname } from 'node:path';
import type { BrowserWindow, Dialog } from 'electron';
import { PROJECT_EXTENSIONS } from '../files/extensions.ts';
import type { FileDialogs } from '../host/file-calls.ts';

const SAVE_FILTERS = [
  { name: 'Excel workbook', extensions: ['xlsx'] },
  { name: 'Excel workbook with macros', extensions: ['xlsm'] },
  { name: 'Panelwright text', extensions: ['pw'] },
];

/** The window lives on without its host, and would say nothing until the next edit. */
export function tellHostLost(dialog: Dialog, window: BrowserWindow, cause: Error): void {
  console.error(cause);
  if (window.isDestroyed()) return;
  void dialog.showMessageBox(window, {
    type: 'error',
    message: 'Panelwright has lost its access to files and PLCs.',
    detail:
      'Close it and start it again: it then offers the edits made so far. Before that, Save can download a copy of your work. ' +
      `A button that was held may still be set in the PLC.\n\n${cause.message}`,
  });
}

export function nativeDialogs(dialog: Dialog, parent: () => BrowserWindow): FileDialogs {
  return {
    async open(defaultPath) {
      const filters = [{ name: 'Projects', extensions: [...PROJECT_EXTENSIONS] }];
      const { filePaths } = await dialog.showOpenDialog(parent(), { defaultPath, filters, properties: ['openFile'] });
      return filePaths[0];
    },
    async save(defaultPath) {
      const extension = extname(defaultPath).slice(1).toLowerCase();
      // The dialog starts on the first filter, and would change a macro workbook's type to it.
      const rank = (filter: { extensions: string[] }): number => (filter.extensions.includes(extension) ? 0 : 1);
      const { canceled, filePath } = await dialog.showSaveDialog(parent(), {
        defaultPath,
        filters: SAVE_FILTERS.toSorted((a, b) => rank(a) - rank(b)),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },
  };
}
