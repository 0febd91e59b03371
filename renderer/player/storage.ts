import type { PanelStorage } from '#shared/objects/kit/panel.ts';

/** One server may hold several projects, each in a folder of its own. */
const nameOf = (key: string): string => `panelwright.${key} ${new URL('.', location.href).pathname}`;

export const storage: PanelStorage = {
  load: (key) => localStorage.getItem(nameOf(key)),
  save: (key, text) => localStorage.setItem(nameOf(key), text),
};

/** A browser may forbid the use of its storage. */
export function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
