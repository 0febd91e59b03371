import type { Feature } from '../../core/workbench/feature.ts';
import { UsagesPanel } from './usages-panel.tsx';

export const usages: Feature = {
  panels: [{ id: 'usages', title: 'Usages', place: 'project', View: UsagesPanel }],
};
