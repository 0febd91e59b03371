import { Cable, Lock, LockOpen, LogIn, LogOut, Network, RefreshCw } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { isOnPlc, showConnections, useConnections, useLink } from '../plant/link-state.ts';
import { useSimulation } from '../plant/simulation.ts';
import { arm, disarm, logIn, switchToPlc, switchToProject, switchToSimulator } from './switching.ts';

const isLinked = (session: Session): boolean =>
  isOnPlc(session) && useSimulation.of(session).getState().link === 'connected';

export const ARM: Command = {
  id: 'plc.arm',
  label: 'Arm writes…',
  icon: LockOpen,
  enabled: (session) => isLinked(session) && !useLink.of(session).getState().isArmed,
  run: arm,
};

export const DISARM: Command = {
  id: 'plc.disarm',
  label: 'Disarm writes',
  icon: Lock,
  keys: ['F9'],
  whileTyping: true,
  enabled: (session) => useLink.of(session).getState().isArmed,
  run: disarm,
};

export const LOG_IN: Command = {
  id: 'plc.logIn',
  label: 'Log in to the PLC…',
  icon: LogIn,
  enabled: isLinked,
  run: logIn,
};

export const LOG_OUT: Command = {
  id: 'plc.logOut',
  label: 'Log out of the PLC',
  icon: LogOut,
  enabled: (session) =>
    isLinked(session) && Boolean(useSimulation.of(session).getState().data?.clientVariables.username),
  run(session) {
    const { data, runtime } = useSimulation.of(session).getState();
    // Without the user's rights a release would be refused.
    runtime?.presses.cancelAll();
    data?.logout(({ '': { error, errorstring } }) => error && notify('error', `Logging out failed: ${errorstring}.`));
  },
};

export const RETRY: Command = {
  id: 'plc.retry',
  label: 'Try the connection now',
  icon: RefreshCw,
  enabled: (session) => useSimulation.of(session).getState().link === 'lost',
  run: (session) => useSimulation.of(session).getState().data?.retry(),
};

const EDIT_CONNECTIONS: Command = {
  id: 'plc.connections',
  label: 'webMI connections…',
  icon: Cable,
  run: (session) => showConnections(session, useLink.of(session).getState().plc?.name),
};

const EDIT_PROJECT: Command = {
  id: 'plc.projectConnections',
  label: 'OPC UA and Modbus connections…',
  icon: Network,
  run: (session) => useLink.of(session).setState({ dialog: { kind: 'project' } }),
};

export const RECONNECT_PROJECT: Command = { id: 'plc.connectProject', label: 'Connect', run: switchToProject };

const isOnProject = (session: Session): boolean => useLink.of(session).getState().plant !== undefined;

const USE_PROJECT: Command = {
  id: 'plc.useProject',
  label: "Run on the project's PLCs",
  checked: isOnProject,
  enabled: (session) => session.state.compiled.scope.definitions.connections.size > 0,
  run: (session) => isOnProject(session) || switchToProject(session),
};

export const USE_SIMULATOR: Command = {
  id: 'plc.useSimulator',
  label: 'Run on the simulator',
  checked: (session) => !isOnPlc(session),
  run: switchToSimulator,
};

/** What the preview can run on. */
export function switchEntries(session: Session): MenuEntry[] {
  const isCurrent = (name: string): boolean =>
    !isOnProject(session) && useLink.of(session).getState().plc?.name === name;
  const plcs = useConnections.getState().connections.map(
    ({ name }): Command => ({
      id: `plc.use.${name}`,
      label: `Run on ${name}`,
      checked: () => isCurrent(name),
      run: (session) => isCurrent(name) || switchToPlc(session, name),
    }),
  );
  return [USE_SIMULATOR, USE_PROJECT, ...plcs, EDIT_PROJECT, EDIT_CONNECTIONS];
}

export const PLC_COMMANDS: readonly Command[] = [ARM, DISARM, LOG_IN, LOG_OUT, RETRY];

/** The command, off while the preview runs on a PLC. */
export function simulatorOnly(command: Command): Command {
  return { ...command, enabled: (session) => !isOnPlc(session) && (command.enabled?.(session) ?? true) };
}
