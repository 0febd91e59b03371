export const PANEL_TITLES = {
  pages: 'Pages',
  objects: 'Objects',
  outline: 'Outline',
  properties: 'Properties',
  problems: 'Problems',
  variables: 'Variables',
  usages: 'Usages',
  tests: 'Tests',
  alarms: 'Alarms',
  simulator: 'Simulator',
  console: 'Console',
  server: 'Server',
  traffic: 'Traffic',
  writes: 'Writes',
} as const;
export type PanelId = keyof typeof PANEL_TITLES;

export const PANEL_IDS = Object.keys(PANEL_TITLES) as PanelId[];
export const EDITOR = 'editor';

/** The bottom tabs by subject: the project, the running plant, the connection. */
export const BOTTOM_SETS: readonly (readonly PanelId[])[] = [
  ['problems', 'variables', 'usages', 'tests'],
  ['alarms', 'simulator', 'console'],
  ['server', 'traffic', 'writes'],
];
export const BOTTOM_PANELS: readonly PanelId[] = BOTTOM_SETS.flat();
export const LEFT_PANELS: readonly PanelId[] = ['pages', 'objects', 'outline'];

export function isPanelId(id: unknown): id is PanelId {
  return PANEL_IDS.includes(id as PanelId);
}
