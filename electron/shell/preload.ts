import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge } from '#shared/host/shell-bridge.ts';
import { CHANNELS } from './channels.ts';

const bridge: ShellBridge = {
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  setUnsaved: (unsaved) => ipcRenderer.send(CHANNELS.setUnsaved, unsaved),
  closeWindow: () => ipcRenderer.send(CHANNELS.closeWindow),
  onCommand(listener) {
    // The event stays here: it would hand the page all of ipcRenderer.
    const forward = (_event: unknown, commandId: string): void => listener(commandId);
    ipcRenderer.on(CHANNELS.command, forward);
    return () => void ipcRenderer.removeListener(CHANNELS.command, forward);
  },
  onOpenFile(listener) {
    ipcRenderer.on(CHANNELS.openFile, (_event, path: string) => listener(path));
    ipcRenderer.send(CHANNELS.takesFiles);
  },
};

contextBridge.exposeInMainWorld('panelwrightShell', bridge);
