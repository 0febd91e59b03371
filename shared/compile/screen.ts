import { nameKey } from '../base/name-key.ts';
import type { Box, Size } from '../paint/geometry.ts';
import { groupsOf } from './groups.ts';
import { pixelsOf } from './placement.ts';
import type { Container, Structure } from './structure.ts';

export const DEFAULT_SCREEN: Size = { width: 800, height: 480 };

export function isInitPage(container: Container): boolean {
  return container.kind === 'page' && nameKey(container.name) === 'init';
}

/** The page that opens first. */
export function startPageOf(structure: Structure): Container | undefined {
  return structure.containers.find((container) => container.kind === 'page' && !isInitPage(container));
}

const screens = new WeakMap<Structure, Size>();

export function screenOf(structure: Structure): Size {
  const screen = screens.get(structure) ?? measureScreen(structure);
  screens.set(structure, screen);
  return screen;
}

function measureScreen(structure: Structure): Size {
  const start = startPageOf(structure);
  if (!start) return DEFAULT_SCREEN;
  const { x, y, width, height } = pageBox(start, DEFAULT_SCREEN);
  return { width: Math.max(1, x + width), height: Math.max(1, y + height) };
}

/** A page without a size reaches to the edges of the screen. */
export function pageBox({ head: { cells } }: Container, screen: Size): Box {
  const [x, y] = [pixelsOf(cells.X) ?? 0, pixelsOf(cells.Y) ?? 0];
  const size = (cell: string, rest: number): number => Math.max(1, pixelsOf(cell) || rest);
  return { x, y, width: size(cells.DX, screen.width - x), height: size(cells.DY, screen.height - y) };
}

/** A page's place on the screen, or a definition's size. */
export function containerBox(structure: Structure, container: Container): Box {
  if (container.kind === 'page') return pageBox(container, screenOf(structure));
  return { x: 0, y: 0, ...groupsOf(structure).sizeOf(container) };
}
