import type { DockviewApi, DockviewGroupPanel } from 'dockview-react';
import { create } from 'zustand';
import type { Size } from '#shared/paint/geometry.ts';
import { callHost } from '../host/host.ts';
import { useSettings } from '../host/settings.ts';
import type { Session } from '../project/session.ts';
import type { Mode } from '../project/studio-state.ts';
import { type Arrangement, readArrangement, SHARE, usualArrangement } from './arrangement.ts';
import { type AtRest, arrangeDock, gridOf } from './dock-grid.ts';
import { BOTTOM, EDITOR, type PanelId, panelIds } from './panels.ts';

/** A drag is stored once, when it rests. */
const STORE_DELAY = 150;
/** Room for seven variables. */
const WATCHING_HEIGHT = 256;
const ROOM_ABOVE = 600;

/** A panel can be moved and put away, but never closed, so none is ever lost. */
export const useLayout = create<Pick<Arrangement, 'hidden' | 'share'>>(() => ({ hidden: [], share: SHARE.usual }));

/** That of the open project. The layout outlives it. */
let mode: Mode = 'design';
let dock: DockviewApi | undefined;
/** The bottom panel as it was in Design, while a preview is shown. */
let inDesign: { readonly front: PanelId; readonly height: number } | undefined;
const sizesWhenShown = new WeakMap<DockviewGroupPanel, Partial<Size>>();

function isWanted(id: string): boolean {
  if (id === EDITOR) return true;
  const fitsMode = mode !== 'run' || panelIds(BOTTOM).includes(id);
  return fitsMode && !useLayout.getState().hidden.includes(id);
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
  // The dock would hand the room to its last column, which is seldom the editor's.
  const staying = (changing.length > 0 ? (dock?.groups ?? []) : [])
    .filter((group) => group.api.isVisible && !changing.includes(group) && group.api.width !== editorWidth)
    .map(({ api }) => ({ api, width: api.width }));
  for (const group of changing) {
    group.api.setVisible(isGroupWanted(group));
    group.element.inert = !isGroupWanted(group);
  }
  // The dock's own memory of a size is spoilt when several groups go and return one after the other.
  for (const group of changing.filter(isGroupWanted)) group.api.setSize(sizesWhenShown.get(group) ?? {});
  for (const { api, width } of staying) api.setSize({ width });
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
  if (mode === 'design') {
    if (!inDesign) return;
    setHeight(group, inDesign.height);
    bringToFront(inDesign.front);
    inDesign = undefined;
  } else if (!inDesign) {
    const height = group.api.isVisible ? group.api.height : (sizesWhenShown.get(group)?.height ?? WATCHING_HEIGHT);
    inDesign = { front: group.activePanel?.id as PanelId, height };
    // In a low window the preview needs the room more.
    setHeight(group, Math.max(height, Math.min(WATCHING_HEIGHT, window.innerHeight - ROOM_ABOVE)));
    bringToFront('variables');
  }
}

function arrange(api: DockviewApi, arrangement: Arrangement): void {
  arrangeDock(api, arrangement);
  useLayout.setState({ hidden: arrangement.hidden, share: arrangement.share });
  showWantedGroups();
  inDesign = undefined;
  fitVariablesToMode();
}

const atRest: AtRest = (group) => ({
  ...(!group.api.isVisible && sizesWhenShown.get(group)),
  ...(group === dock?.getPanel('variables')?.group && inDesign),
});

/** Keeps the settings true to the layout. Returns the function that stops it. */
function remember(api: DockviewApi): () => void {
  const current = (): Arrangement => ({ version: 1, ...gridOf(api, atRest), ...useLayout.getState() });
  let stored = JSON.stringify(current());
  let timer: ReturnType<typeof setTimeout> | undefined;
  const store = (): void => {
    const layout = current();
    if (JSON.stringify(layout) === stored) return;
    stored = JSON.stringify(layout);
    useSettings.setState({ layout });
    // Nobody asked for this call, so its failure is no reason to interrupt.
    callHost('saveSettings', { layout }).catch(() => undefined);
  };
  const storeSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(store, STORE_DELAY);
  };
  const watching = api.onDidLayoutChange(storeSoon);
  const stop = useLayout.subscribe(storeSoon);
  window.addEventListener('beforeunload', store);
  return () => {
    clearTimeout(timer);
    watching.dispose();
    stop();
    window.removeEventListener('beforeunload', store);
  };
}

/** Returns the function that lets go of the dock. */
export function adoptDock(api: DockviewApi): () => void {
  dock = api;
  arrange(api, readArrangement(useSettings.getState().layout, api));
  const stops = [remember(api), useLayout.subscribe(showWantedGroups)];
  return () => {
    for (const stop of stops) stop();
    dock = undefined;
  };
}

export function followMode(session: Session): void {
  mode = session.state.mode;
  session.subscribe((state) => {
    if (state.mode === mode) return;
    mode = state.mode;
    showWantedGroups();
    fitVariablesToMode();
    if (mode === 'run') showPanel(session, 'variables');
  });
}

export function showPanel(session: Session, id: PanelId): void {
  if (!panelIds(BOTTOM).includes(id) && session.state.mode === 'run') session.setState({ mode: 'split' });
  useLayout.setState(({ hidden }) => ({ hidden: hidden.filter((other) => other !== id) }));
  bringToFront(id);
}

/** For a panel that has a list to show: under the editor, it grows to that height if it has less. */
export function showPanelAtLeast(session: Session, id: PanelId, height: number): void {
  showPanel(session, id);
  const group = dock?.getPanel(id)?.group;
  if (group && group.api.height < height) setHeight(group, height);
}

export function areShown(ids: readonly PanelId[]): boolean {
  return ids.some(isWanted);
}

export function togglePanels(ids: readonly PanelId[]): void {
  const others = useLayout.getState().hidden.filter((id) => !ids.includes(id));
  useLayout.setState({ hidden: areShown(ids) ? [...others, ...ids] : others });
}

export function resetLayout(): void {
  if (dock) arrange(dock, usualArrangement(dock));
}

/** The panel that was used last, which it stays while a menu has the focus. */
export function activePanelId(): PanelId {
  return dock?.activePanel?.id ?? EDITOR;
}

/** The element of the group that holds it. */
export function placeOf(id: PanelId): HTMLElement | undefined {
  return dock?.getPanel(id)?.group.element;
}
