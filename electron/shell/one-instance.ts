import type { App, BrowserWindow } from 'electron';
import { CHANNELS } from './channels.ts';
import type { Listen } from './confine.ts';

/** The files that later starts and macOS's Finder hand to the one running studio. They wait until it can take them. */
export class HandedFiles {
  readonly #waiting: string[] = [];
  #window: BrowserWindow | undefined;
  #isTaking = false;

  /** Make it before the app is ready: macOS names the file that started the app only then. */
  constructor(app: App) {
    // The path comes as data, since Chromium reorders and adds to the arguments of the second start.
    app.on('second-instance', (_event, _argv, _folder, data) => {
      const path = (data as { project?: unknown } | null | undefined)?.project;
      this.#hand(typeof path === 'string' ? path : undefined);
    });
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.#hand(path);
    });
  }

  /** For the studio to start on. */
  takeFirst(): string | undefined {
    return this.#waiting.shift();
  }

  deliverTo(window: BrowserWindow, listen: Listen): void {
    this.#window = window;
    listen(CHANNELS.takesFiles, () => {
      this.#isTaking = true;
      this.#deliver();
    });
  }

  #hand(path: string | undefined): void {
    if (path) this.#waiting.push(path);
    this.#deliver();
    const window = this.#window;
    if (!window || window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
  }

  #deliver(): void {
    if (!this.#isTaking || !this.#window || this.#window.isDestroyed()) return;
    for (const path of this.#waiting.splice(0)) this.#window.webContents.send(CHANNELS.openFile, path);
  }
}
