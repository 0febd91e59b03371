import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu } from 'electron';
import { configFolder } from '../host/config-folder.ts';
import { openStudio, shellOptions } from './shell.ts';

app.setPath('userData', join(configFolder(), 'electron'));
app.on('window-all-closed', () => app.quit());

// No top-level await: Electron becomes ready only after this module has finished loading.
app
  .whenReady()
  .then(() => openStudio({ app, BrowserWindow, dialog, Menu }, shellOptions(process.argv, app.isPackaged)))
  .then((url) => console.log(url))
  .catch((error: Error) => {
    console.error(error.message);
    app.exit(2);
  });
