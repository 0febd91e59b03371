import { type DockviewApi, type DockviewGroupPanel, Orientation, type SerializedDockview } from 'dockview-react';
import type { Size } from '#shared/paint/geometry.ts';
import { type Area, type Arrangement, fitted } from './arrangement.ts';
import { allPanels, EDITOR } from './panels.ts';

type GridNode = SerializedDockview['grid']['root'];
type Grid = Pick<Arrangement, 'isRow' | 'areas'>;

function serializedPanels(): SerializedDockview['panels'] {
  return Object.fromEntries([
    [EDITOR, { id: EDITOR, contentComponent: EDITOR, title: 'Editor', minimumWidth: 320 }],
    ...allPanels().map(({ id, title }) => [
      id,
      { id, contentComponent: id, title, minimumWidth: 180, minimumHeight: 80 },
    ]),
  ]);
}

function nodeOf(area: Area): GridNode {
  if ('areas' in area) return { type: 'branch', size: area.size, data: area.areas.map(nodeOf) };
  const views = [...area.panels];
  const activeView = views.find((id) => id === area.front) ?? views[0];
  const editorLook = views.includes(EDITOR) && { locked: true, hideHeader: true };
  return { type: 'leaf', size: area.size, data: { id: `group-${views[0]}`, views, activeView, ...editorLook } };
}

export function arrangeDock(dock: DockviewApi, { isRow, areas }: Grid): void {
  const { width, height } = dock;
  const [length, breadth] = isRow ? [width, height] : [height, width];
  const root = nodeOf({ size: breadth, areas: fitted(areas, length, breadth) });
  const orientation = isRow ? Orientation.HORIZONTAL : Orientation.VERTICAL;
  dock.fromJSON({ grid: { root, width, height, orientation }, panels: serializedPanels() });
}

/** What a group is like when nothing is put away and no preview has changed it, where that differs from now. */
export type AtRest = (group: DockviewGroupPanel) => Partial<Size> & { readonly front?: string };

export function gridOf(dock: DockviewApi, atRest: AtRest): Grid {
  const restOf = (node: GridNode | undefined): ReturnType<AtRest> => {
    if (Array.isArray(node?.data)) return node.data.every(isPutAway) ? restOf(node.data[0]) : {};
    const group = dock.groups.find(({ id }) => id === (node?.data as { id: string } | undefined)?.id);
    return group ? atRest(group) : {};
  };
  const isPutAway = ({ data, visible }: GridNode): boolean =>
    Array.isArray(data) ? data.every(isPutAway) : visible === false;
  const areaOf = (node: GridNode, inRow: boolean): Area => {
    const rest = restOf(node);
    const size = Math.round((inRow ? rest.width : rest.height) ?? node.size ?? 0);
    if (Array.isArray(node.data)) return { size, areas: node.data.map((child) => areaOf(child, !inRow)) };
    return { size, panels: node.data.views, front: rest.front ?? node.data.activeView };
  };
  const { root, orientation } = dock.toJSON().grid;
  const isRow = orientation === Orientation.HORIZONTAL;
  return { isRow, areas: (Array.isArray(root.data) ? root.data : [root]).map((node) => areaOf(node, isRow)) };
}
