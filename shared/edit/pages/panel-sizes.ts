import { startPageOf } from '../../compile/screen.ts';
import type { Size } from '../../paint/geometry.ts';
import type { Project } from '../../project/document.ts';
import { structureIn } from '../core/edit.ts';
import { writeCells } from '../core/write-cells.ts';
import { newProject } from './containers.ts';

export interface PanelSize extends Size {
  /** The diagonal that panels of this resolution usually have. */
  readonly inches: number;
}

export const PANEL_SIZES: readonly PanelSize[] = [
  { inches: 4.3, width: 480, height: 272 },
  { inches: 5.7, width: 640, height: 480 },
  { inches: 7, width: 800, height: 480 },
  { inches: 10.1, width: 1024, height: 600 },
  { inches: 12.1, width: 1280, height: 800 },
  { inches: 15, width: 1024, height: 768 },
  { inches: 15.6, width: 1366, height: 768 },
  { inches: 21.5, width: 1920, height: 1080 },
];

export const PANEL_SIDE = { least: 64, most: 8192 };

/** A side of a screen as it was typed, if it is one. */
export function readPanelSide(text: string): number | undefined {
  const pixels = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
  return pixels >= PANEL_SIDE.least && pixels <= PANEL_SIDE.most ? pixels : undefined;
}

/** The start page sets the size of the screen, and further pages take it from there. */
export function newProjectFor({ width, height }: Size): Project {
  const project = newProject();
  const start = startPageOf(structureIn(project))?.head.row.id ?? '';
  return writeCells(project, new Map([[start, { cells: { DX: String(width), DY: String(height) } }]]));
}
