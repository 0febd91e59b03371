import { CircleCheck, Power } from 'lucide-react';
import type { Faults, LinkFault, SimulatorSettings } from '#shared/host/simulator-api.ts';
import type { Command } from '../commands/command.ts';
import { clearFaults, configure, restartServer, setFaults, useSimulator } from './simulator-state.ts';

const USUAL_DELAY = 2000;

const faults = (): Faults => useSimulator.getState().faults;

function hasFault(): boolean {
  const { link, delay, badStatus } = faults();
  return link !== 'none' || delay > 0 || badStatus;
}

function linkFault(link: LinkFault, label: string): Command {
  const checked = (): boolean => faults().link === link;
  return { id: `simulator.${link}`, label, checked, run: () => setFaults({ link: checked() ? 'none' : link }) };
}

function setting(name: keyof SimulatorSettings, label: string): Command {
  const checked = (): boolean => useSimulator.getState().settings[name];
  return { id: `simulator.${name}`, label, checked, run: () => configure({ [name]: !checked() }) };
}

export const RESTART_SERVER: Command = {
  id: 'simulator.restartServer',
  label: 'Restart the server',
  icon: Power,
  run: restartServer,
};

export const CLEAR_FAULTS: Command = {
  id: 'simulator.clearFaults',
  label: 'Clear all faults',
  icon: CircleCheck,
  enabled: hasFault,
  run: clearFaults,
};

export const SIMULATOR_COMMANDS: readonly Command[] = [
  {
    id: 'simulator.badStatus',
    label: 'Give all variables a bad status',
    checked: () => faults().badStatus,
    run: () => setFaults({ badStatus: !faults().badStatus }),
  },
  {
    id: 'simulator.delay',
    label: 'Delay the server',
    checked: () => faults().delay > 0,
    run: () => setFaults({ delay: faults().delay > 0 ? 0 : USUAL_DELAY }),
  },
  linkFault('hang', 'Hang the server'),
  linkFault('drop', 'Drop the link'),
  RESTART_SERVER,
  CLEAR_FAULTS,
  setting('webSocket', 'Offer a WebSocket'),
  setting('strictPasswords', 'Demand strict passwords'),
];
