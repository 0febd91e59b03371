import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** Emits an event that a listener can cancel, and says whether one did. */
export function isPrevented(emitter: EventEmitter, name: string) {
  const preventDefault = vi.fn();
  emitter.emit(name, { preventDefault });
  return preventDefault.mock.calls.length > 0;
}

/** The parts of the `electron` module that the shell and its preload script use, joined as one window joins them. */
export function fakeElectron() {
  const ipc = new EventEmitter();
  const ipcRenderer = Object.assign(new EventEmitter(), {
    send: (channel: string, ...args: unknown[]) => ipc.emit(channel, {}, ...structuredClone(args)),
  });
  const page = Object.assign(new EventEmitter(), {
    ipc,
    send: (channel: string, ...args: unknown[]) => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...args),
    setWindowOpenHandler: vi.fn(),
    session: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() },
  });
  const window = Object.assign(new EventEmitter(), {
    webContents: page,
    loadURL: vi.fn(),
    show: vi.fn(),
    destroy: vi.fn(),
    options: {},
  });
  return {
    window,
    page,
    ipcRenderer,
    contextBridge: { exposeInMainWorld: vi.fn() },
    app: Object.assign(new EventEmitter(), { exit: vi.fn() }),
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
    Menu: { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() },
    BrowserWindow: new Proxy(class {}, { construct: (_class, [options]) => Object.assign(window, { options }) }),
  };
}
