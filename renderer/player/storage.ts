import type { PanelStorage } from '#shared/objects/kit/panel.ts';

/** One server may hold several projects, each in a folder of its own. */
const nameOf = (key: string): string => `panelwright.${key} ${new URL('.', location.href).pathname}`;

/** It throws where the browser forbids the use of its storage. */
export const storage: PanelStorage = {
  load: (key) => localStorage.getItem(nameOf(key)),
  save: (key, text) => localStorage.setItem(nameOf(key), text),
};
