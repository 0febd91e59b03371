import { PANEL_SIDE, PANEL_SIZES, readPanelSide } from '#shared/edit/pages/panel-sizes.ts';
import type { Size } from '#shared/paint/geometry.ts';

export const ORIENTATIONS = [
  { value: 'landscape', label: 'Landscape' },
  { value: 'portrait', label: 'Portrait' },
];

export const SIZE_FAULT = `Each side is a whole number from ${PANEL_SIDE.least} to ${PANEL_SIDE.most}.`;

export function usualPanels(isPortrait: boolean): (Size & { readonly inches: number })[] {
  return PANEL_SIZES.map((panel) => (isPortrait ? { ...panel, width: panel.height, height: panel.width } : panel));
}

export function describeSize({ width, height }: Size): string {
  return `${width} × ${height}`;
}

export function readSize(widthText: string, heightText: string): Size | undefined {
  const [width, height] = [widthText, heightText].map(readPanelSide);
  return width && height ? { width, height } : undefined;
}
