import type { Feature } from '../../core/workbench/feature.ts';
import { PropertiesPanel } from './properties-panel.tsx';

export const properties: Feature = {
  panels: [{ id: 'properties', title: 'Properties', place: 'right', View: PropertiesPanel }],
};
