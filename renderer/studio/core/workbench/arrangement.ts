import * as z from 'zod/mini';
import type { Size } from '#shared/paint/geometry.ts';
import { BOTTOM, EDITOR, type PanelId, panelIds } from './panels.ts';

/** Panels that share a place, as tabs. `size` is in pixels, along the row or column that holds it. */
export interface Stack {
  readonly size: number;
  readonly panels: readonly string[];
  readonly front?: string | undefined;
}

/** A row or a column. Those within it run the other way. */
export interface Run {
  readonly size: number;
  readonly areas: readonly Area[];
}

export type Area = Stack | Run;

/** The layout as the settings keep it. */
export interface Arrangement {
  readonly version: 1;
  readonly isRow: boolean;
  readonly areas: readonly Area[];
  readonly hidden: readonly PanelId[];
  /** The canvas's part of the editor area in Split. */
  readonly share: number;
}

/** The canvas gets more than the preview, since it is the one that is worked in. */
export const SHARE = { least: 0.15, usual: 0.6, most: 0.85 };
/** What the panels beside the editor may take of a smaller window. */
const MOST_FOR_PANELS = 0.75;

const size = z.number().check(z.minimum(0), z.maximum(100_000));
const areaSchema: z.ZodMiniType<Area> = z.union([
  z.object({ size, panels: z.array(z.string()), front: z.optional(z.string()) }),
  z.object({ size, areas: z.array(z.lazy(() => areaSchema)) }),
]);
const storedSchema = z.object({
  version: z.literal(1),
  isRow: z.boolean(),
  areas: z.array(areaSchema),
  hidden: z.catch(z.array(z.string()), []),
  share: z.catch(z.number().check(z.minimum(SHARE.least), z.maximum(SHARE.most)), SHARE.usual),
});

export function usualArrangement({ width, height }: Size): Arrangement {
  const isWide = width >= 1600;
  const pages = Math.round(height * 0.48);
  const left = [
    { size: pages, panels: panelIds(['upper-left']) },
    { size: height - pages, panels: panelIds(['lower-left']) },
  ];
  const middle = [
    { size: 0, panels: [EDITOR] },
    { size: Math.max(144, Math.round(height * 0.2)), panels: panelIds(BOTTOM) },
  ];
  const areas = [
    { size: isWide ? 256 : 216, areas: left },
    { size: 0, areas: middle },
    { size: isWide ? 320 : 284, panels: panelIds(['right']) },
  ];
  return { version: 1, isRow: true, areas, hidden: [], share: SHARE.usual };
}

export function stacksIn(areas: readonly Area[]): Stack[] {
  return areas.flatMap((area) => ('areas' in area ? stacksIn(area.areas) : [area]));
}

function withPanels(areas: readonly Area[], panelsOf: (stack: Stack) => readonly string[]): Area[] {
  return areas
    .map((area) =>
      'areas' in area ? { ...area, areas: withPanels(area.areas, panelsOf) } : { ...area, panels: panelsOf(area) },
    )
    .filter((area) => ('areas' in area ? area.areas : area.panels).length > 0);
}

/** Each panel is in it once: unknown ones are dropped, and new ones join their usual neighbours. */
export function readArrangement(stored: unknown, window: Size): Arrangement {
  const usual = usualArrangement(window);
  const { data } = storedSchema.safeParse(stored);
  const editors = stacksIn(data?.areas ?? []).filter(({ panels }) => panels.includes(EDITOR));
  if (!data || editors.length !== 1 || editors[0]?.panels.length !== 1) return usual;

  const missing = new Set<string>([EDITOR, ...panelIds()]);
  let areas = withPanels(data.areas, ({ panels }) => panels.filter((id) => missing.delete(id)));
  for (const id of missing) {
    const neighbours = stacksIn(usual.areas).find(({ panels }) => panels.includes(id))?.panels ?? [];
    const beside = [...neighbours, ...panelIds()].find((other) => !missing.has(other));
    if (beside === undefined) return usual;
    areas = withPanels(areas, ({ panels }) => (panels.includes(beside) ? [...panels, id] : panels));
  }
  return { ...data, areas, hidden: data.hidden.filter((id) => panelIds().includes(id)) };
}

/** Sized for a run of this length and breadth. Panels beside the editor keep their size, and it takes the rest. */
export function fitted(areas: readonly Area[], length: number, breadth: number): Area[] {
  const editor = areas.find((area) => stacksIn([area]).some(({ panels }) => panels.includes(EDITOR)));
  const wanted = areas.reduce((sum, area) => sum + (area === editor ? 0 : Math.max(1, area.size)), 0);
  const given = editor ? Math.min(wanted, length * MOST_FOR_PANELS) : length;
  return areas.map((area) => {
    const size = area === editor ? length - given : (Math.max(1, area.size) * given) / wanted;
    return 'areas' in area ? { size, areas: fitted(area.areas, breadth, size) } : { ...area, size };
  });
}
