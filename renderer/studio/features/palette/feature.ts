import type { Feature } from '../../core/workbench/feature.ts';
import { PalettePanel } from './palette-panel.tsx';

export const palette: Feature = {
  panels: [{ id: 'objects', title: 'Objects', place: 'lower-left', View: PalettePanel }],
};
