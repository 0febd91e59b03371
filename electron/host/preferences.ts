import { join } from 'node:path';
import { z } from 'zod';
import type { Settings } from '#shared/host/api.ts';
import { anyFields, readStored, updateStored } from '../files/disk/stored-file.ts';

const DEFAULTS: Settings = { theme: 'system', snapToGrid: true, gridSize: 8 };
const MAX_RECENT_FILES = 10;

export const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  snapToGrid: z.boolean(),
  gridSize: z.number().positive(),
  layout: z.unknown().optional(),
  exports: z.array(z.object({ project: z.string(), format: z.string(), path: z.string() })).optional(),
}) satisfies z.ZodType<Settings>;

const storedSettings = anyFields.catch({});
const storedPaths = z.array(z.string()).catch([]);

/** The user's settings and recent files. Read afresh each time, since several studios share the file. */
export class Preferences {
  readonly #path: string;

  constructor(folder: string) {
    this.#path = join(folder, 'settings.json');
  }

  settings(): Settings {
    const usable = Object.entries(storedSettings.parse(readStored(this.#path)?.settings)).map(
      ([key, value]) => settingsSchema.partial().safeParse({ [key]: value }).data,
    );
    return Object.assign({ ...DEFAULTS }, ...usable);
  }

  saveSettings(changes: Partial<Settings>): void {
    updateStored(this.#path, (stored) => ({ settings: { ...storedSettings.parse(stored.settings), ...changes } }));
  }

  /** The latest first. */
  recentFiles(): string[] {
    return storedPaths.parse(readStored(this.#path)?.recentFiles);
  }

  addRecentFile(path: string): void {
    const recentFiles = [...new Set([path, ...this.recentFiles()])].slice(0, MAX_RECENT_FILES);
    try {
      updateStored(this.#path, () => ({ recentFiles }));
    } catch {
      // The project was opened or saved; a read-only profile must not make that look like a failure.
    }
  }
}
