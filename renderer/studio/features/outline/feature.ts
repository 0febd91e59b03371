import type { Feature } from '../../core/workbench/feature.ts';
import { OutlinePanel } from './outline-panel.tsx';

export const outline: Feature = {
  panels: [{ id: 'outline', title: 'Outline', place: 'lower-left', View: OutlinePanel }],
};
