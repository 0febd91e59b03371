import type { DockviewApi, DockviewGroupPanel } from 'dockview-react';
import { create } from 'zustand';
import type { Size } from '#shared/paint/geometry.ts';
import { useStudio } from '../state/studio.ts';

export const PANEL_TITLES = {
  pages: 'Pages',
  objects: 'Objects',
  outline: 'Outline',
  properties: 'Properties',
  problems: 'Problems',
  usages: 'Usages',
  tests: 'Tests',
  variables: 'Variables',
  alarms: 'Alarms',
  server: 'Server',
  traffic: 'Traffic',
  writes: 'Writes',
  simulator: 'Simulator',
  console: 'Console',
} as const;
export type PanelId = keyof typeof PANEL_TITLES;

export const PANEL_IDS = Object.keys(PANEL_TITLES) as PanelId[];
export const BOTTOM_PANELS: readonly PanelId[] = [
  'problems',
  'variables',
  'usages',
  'tests',
  'alarms',
  'server',
  'traffic',
  'writes',
  'simulator',
  'console',
];
const EDITOR = 'editor';
const MIN_PANEL = { minimumWidth: 180, minimumHeight: 80 };
/** Room for seven variables. */
const WATCHING_HEIGHT = 256;

/** A panel can be moved and put away, but never closed, so none is ever lost. */
export const useLayout = create<{ readonly hidden: readonly PanelId[] }>(() => ({ hidden: [] }));

let dock: DockviewApi | undefined;
/** The bottom panel as it was in Design, while a preview is shown. */
let inDesign: { readonly front: PanelId; readonly height: number } | undefined;
const sizesWhenShown = new WeakMap<DockviewGroupPanel, Partial<Size>>();

function arrange(api: DockviewApi): void {
  const isRoomy = api.width >= 1600;
  const add = (id: PanelId, beside: string, direction: 'left' | 'right' | 'below' | 'within'): DockviewGroupPanel =>
    api.addPanel({
      id,
      component: id,
      title: PANEL_TITLES[id],
      position: { referencePanel: beside, direction },
      inactive: direction === 'within',
      ...MIN_PANEL,
    }).group;

  api.clear();
  const { group: editor } = api.addPanel({ id: EDITOR, component: EDITOR, title: 'Editor', minimumWidth: 320 });
  editor.header.hidden = true;
  editor.locked = true;
  const pages = add('pages', EDITOR, 'left');
  const properties = add('properties', EDITOR, 'right');
  add('objects', 'pages', 'below');
  add('outline', 'objects', 'within');
  const bottom = add('problems', EDITOR, 'below');
  for (const id of BOTTOM_PANELS.slice(1)) add(id, 'problems', 'within');
  pages.api.setSize({ width: isRoomy ? 256 : 216, height: Math.round(api.height * 0.48) });
  properties.api.setSize({ width: isRoomy ? 320 : 284 });
  bottom.api.setSize({ height: Math.max(144, Math.round(api.height * 0.2)) });
}

function isWanted(id: string): boolean {
  if (id === EDITOR) return true;
  const fitsMode = useStudio.getState().mode !== 'run' || BOTTOM_PANELS.includes(id as PanelId);
  return fitsMode && !useLayout.getState().hidden.includes(id as PanelId);
}

/** A group shows while it holds a wanted panel, and the editor takes the room of the others. */
function showWantedGroups(): void {
  const isGroupWanted = ({ panels }: DockviewGroupPanel): boolean => panels.some(({ id }) => isWanted(id));
  const changing = (dock?.groups ?? []).filter((group) => group.api.isVisible !== isGroupWanted(group));
  const editorWidth = dock?.getPanel(EDITOR)?.group.api.width;
  for (const group of changing.filter(({ api }) => api.isVisible)) {
    const { width, height } = group.api;
    // A group in the editor's column has no width of its own.
    sizesWhenShown.set(group, width === editorWidth ? { height } : { width, height });
  }
  for (const group of changing) {
    group.api.setVisible(isGroupWanted(group));
    group.element.inert = !isGroupWanted(group);
  }
  // The dock's own memory of a size is spoilt when several groups go and return one after the other.
  for (const group of changing.filter(isGroupWanted)) group.api.setSize(sizesWhenShown.get(group) ?? {});
}

function bringToFront(id: PanelId): void {
  const panel = dock?.getPanel(id);
  if (panel && panel.group.activePanel !== panel) panel.api.setActive();
}

/** Only under the editor: elsewhere, the height is where the user has put it. */
function setHeight(group: DockviewGroupPanel, height: number): void {
  if (!group.api.isVisible) sizesWhenShown.set(group, { ...sizesWhenShown.get(group), height });
  else if (group.api.width === dock?.getPanel(EDITOR)?.group.api.width) group.api.setSize({ height });
}

/** Beside a preview, the variables come to the front and get more room. Design gets back what it had. */
function fitVariablesToMode(): void {
  const group = dock?.getPanel('variables')?.group;
  if (!group) return;
  if (useStudio.getState().mode === 'design') {
    if (!inDesign) return;
    setHeight(group, inDesign.height);
    bringToFront(inDesign.front);
    inDesign = undefined;
  } else if (!inDesign) {
    const height = group.api.isVisible ? group.api.height : (sizesWhenShown.get(group)?.height ?? WATCHING_HEIGHT);
    inDesign = { front: group.activePanel?.id as PanelId, height };
    setHeight(group, Math.max(height, WATCHING_HEIGHT));
    bringToFront('variables');
  }
}

/** Returns the function that lets go of the dock. */
export function adoptDock(api: DockviewApi): () => void {
  dock = api;
  arrange(api);
  showWantedGroups();
  const stops = [
    useLayout.subscribe(showWantedGroups),
    useStudio.subscribe(({ mode }, previous) => {
      if (mode === previous.mode) return;
      showWantedGroups();
      fitVariablesToMode();
      if (mode === 'run') showPanel('variables');
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    dock = undefined;
  };
}

export function showPanel(id: PanelId): void {
  if (!BOTTOM_PANELS.includes(id) && useStudio.getState().mode === 'run') useStudio.setState({ mode: 'split' });
  useLayout.setState(({ hidden }) => ({ hidden: hidden.filter((other) => other !== id) }));
  bringToFront(id);
}

export function areShown(ids: readonly PanelId[]): boolean {
  return ids.some(isWanted);
}

export function togglePanels(ids: readonly PanelId[]): void {
  const others = useLayout.getState().hidden.filter((id) => !ids.includes(id));
  useLayout.setState({ hidden: areShown(ids) ? [...others, ...ids] : others });
}

export function resetLayout(): void {
  if (dock) arrange(dock);
  useLayout.setState({ hidden: [] });
  inDesign = undefined;
  fitVariablesToMode();
}
