import type { Feature } from '../../core/workbench/feature.ts';
import { AlarmsPanel } from './alarms-panel.tsx';
import { WatchPanel } from './watch-panel.tsx';

export const preview: Feature = {
  panels: [
    { id: 'variables', title: 'Variables', place: 'project', View: WatchPanel },
    { id: 'alarms', title: 'Alarms', place: 'plant', View: AlarmsPanel },
  ],
};
