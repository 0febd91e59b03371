import { CircleCheck, Power } from 'lucide-react';
import type { Faults, LinkFault, SimulatorSettings } from '#shared/host/simulator-api.ts';
import type { Command } from '../../core/commands/command.ts';
import type { Session } from '../../core/project/session.ts';
import { clearFaults, configure, restartServer, setFaults, useSimulator } from './simulator-state.ts';

const USUAL_DELAY = 2000;

const faults = (session: Session): Faults => useSimulator.of(session).getState().faults;

function hasFault(session: Session): boolean {
  const { link, delay, badStatus } = faults(session);
  return link !== 'none' || delay > 0 || badStatus;
}

function linkFault(link: LinkFault, label: string): Command {
  const checked = (session: Session): boolean => faults(session).link === link;
  return {
    id: `simulator.${link}`,
    label,
    checked,
    run: (session) => setFaults(session, { link: checked(session) ? 'none' : link }),
  };
}

function setting(name: keyof SimulatorSettings, label: string): Command {
  const checked = (session: Session): boolean => useSimulator.of(session).getState().settings[name];
  return {
    id: `simulator.${name}`,
    label,
    checked,
    run: (session) => configure(session, { [name]: !checked(session) }),
  };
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
    checked: (session) => faults(session).badStatus,
    run: (session) => setFaults(session, { badStatus: !faults(session).badStatus }),
  },
  {
    id: 'simulator.delay',
    label: 'Delay the server',
    checked: (session) => faults(session).delay > 0,
    run: (session) => setFaults(session, { delay: faults(session).delay > 0 ? 0 : USUAL_DELAY }),
  },
  linkFault('hang', 'Hang the server'),
  linkFault('drop', 'Drop the link'),
  RESTART_SERVER,
  CLEAR_FAULTS,
  setting('webSocket', 'Offer a WebSocket'),
  setting('strictPasswords', 'Demand strict passwords'),
];
