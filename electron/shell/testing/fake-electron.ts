import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** Emits an event that a listener can cancel, and says whether one did. */
export function isPrevented(emitter: EventEmitter, name: string, details = {}, ...args: unknown[]) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault }, ...args);
  return preventDefault.mock.calls.length > 0;
}

/** The parts of the `electron` module that the shell and its preload script use, joined as one window joins them. */
export function fakeElectron() {
  const ipc = new EventEmitter();
  const mainFrame = { parent: null, origin: 'null', url: '' };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    send: (channel: string, ...args: unknown[]) =>
      ipc.emit(channel, { senderFrame: mainFrame }, ...structuredClone(args)),
  });
  const page = Object.assign(new EventEmitter(), {
    ipc,
    mainFrame,
    getURL: () => mainFrame.url,
    send: (channel: string, ...args: unknown[]) => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...args),
    setWindowOpenHandler: vi.fn(),
    session: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() },
  });
  const window = Object.assign(new EventEmitter(), {
    webContents: page,
    loadURL: vi.fn((url: string) => Object.assign(mainFrame, { url, origin: new URL(url).origin })),
    isDestroyed: vi.fn(() => false),
    isMinimized: vi.fn(() => false),
    restore: vi.fn(),
    focus: vi.fn(),
    show: vi.fn(),
    close: vi.fn(),
    destroy: vi.fn(),
    options: {},
  });
  return {
    window,
    page,
    ipcRenderer,
    contextBridge: { exposeInMainWorld: vi.fn() },
    app: Object.assign(new EventEmitter(), {
      isPackaged: false,
      exit: vi.fn(),
      quit: vi.fn(),
      setPath: vi.fn(),
      whenReady: vi.fn(async () => {}),
      requestSingleInstanceLock: vi.fn(() => true),
    }),
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() },
    Menu: { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() },
    BrowserWindow: new Proxy(class {}, { construct: (_class, [options]) => Object.assign(window, { options }) }),
  };
}
