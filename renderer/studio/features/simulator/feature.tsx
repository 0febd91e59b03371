import type { ReactElement } from 'react';
import type { Feature } from '../../core/workbench/feature.ts';
import { SimulatorOnly } from '../link/simulator-only.tsx';
import { SimulatorPanel } from './simulator-panel.tsx';
import { followSimulator } from './simulator-state.ts';

function SimulatorOnlyPanel(): ReactElement {
  return (
    <SimulatorOnly>
      <SimulatorPanel />
    </SimulatorOnly>
  );
}

export const simulator: Feature = {
  panels: [
    // It stays mounted, since it follows the simulator's faults for the menus too.
    { id: 'simulator', title: 'Simulator', place: 'plant', View: SimulatorOnlyPanel, mounts: 'always' },
  ],
  start: followSimulator,
};
