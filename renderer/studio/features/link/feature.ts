import type { Feature } from '../../core/workbench/feature.ts';
import { ServerPanel } from './server-panel.tsx';
import { switchToSimulator } from './switching.ts';
import { TrafficPanel } from './traffic-panel.tsx';
import { followSecrets } from './traffic-secrets.ts';
import { WritesPanel } from './writes-panel.tsx';

export const link: Feature = {
  panels: [
    { id: 'server', title: 'Server', place: 'connection', View: ServerPanel, mounts: 'whileShown' },
    { id: 'traffic', title: 'Traffic', place: 'connection', View: TrafficPanel, mounts: 'whileShown' },
    { id: 'writes', title: 'Writes', place: 'connection', View: WritesPanel, mounts: 'whileShown' },
  ],
  start(session) {
    followSecrets(session);
    // Another project must not find itself on this PLC.
    session.own(() => switchToSimulator(session));
  },
};
