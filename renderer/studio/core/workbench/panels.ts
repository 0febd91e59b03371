import type { ComponentType } from 'react';

/** Where a panel stands until the user moves it. The last three are the sets of tabs below the editor. */
const PLACES = ['upper-left', 'lower-left', 'right', 'project', 'plant', 'connection'] as const;
export type Place = (typeof PLACES)[number];

export const LEFT: readonly Place[] = ['upper-left', 'lower-left'];
export const BOTTOM: readonly Place[] = ['project', 'plant', 'connection'];
export const EDITOR = 'editor';

/** The settings keep the layout by it, so it must not change. */
export type PanelId = string;

export interface Panel {
  readonly id: PanelId;
  readonly title: string;
  readonly place: Place;
  readonly View: ComponentType;
  /** Without it, a panel is mounted when it is first seen, and then keeps its state behind another tab. */
  readonly mounts?: 'whileShown' | 'always';
  /** Stands in its tab, after the title. */
  readonly Badge?: ComponentType<{ readonly isInView: boolean }>;
  /** Stands at the end of the row of tabs while the panel is in front. */
  readonly Actions?: ComponentType;
}

let registered: readonly Panel[] = [];

/** The studio calls it once, before it shows anything. */
export function registerPanels(panels: readonly Panel[]): void {
  registered = PLACES.flatMap((place) => panels.filter((panel) => panel.place === place));
}

export function allPanels(): readonly Panel[] {
  return registered;
}

export function panelIds(places: readonly Place[] = PLACES): PanelId[] {
  return registered.filter(({ place }) => places.includes(place)).map(({ id }) => id);
}
