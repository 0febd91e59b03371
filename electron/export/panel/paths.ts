import { PANEL_MARK } from '../output/output-folder.ts';

/** Where things are in a panel's folder. */
export const PANEL_PATHS = {
  launcher: PANEL_MARK,
  settings: 'settings.txt',
  server: 'server',
  /** The name is the same for every project, so that a running server finds the next export. */
  project: 'project/project.pw',
  data: 'data',
} as const;
