import { Cable, Lock, LockOpen, LogIn, LogOut, RefreshCw } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { useSimulation } from '../preview/simulation.ts';
import { notify } from '../state/messages.ts';
import { isOnPlc, showConnections, useLink } from './link-state.ts';
import { arm, disarm, logIn, switchToPlc, switchToSimulator } from './switching.ts';

const isLinked = (): boolean => isOnPlc() && useSimulation.getState().link === 'connected';

export const ARM: Command = {
  id: 'plc.arm',
  label: 'Arm writes…',
  icon: LockOpen,
  enabled: () => isLinked() && !useLink.getState().isArmed,
  run: arm,
};

export const DISARM: Command = {
  id: 'plc.disarm',
  label: 'Disarm writes',
  icon: Lock,
  keys: ['F9'],
  whileTyping: true,
  enabled: () => useLink.getState().isArmed,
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
  enabled: () => isLinked() && Boolean(useSimulation.getState().data?.clientVariables.username),
  run() {
    const { data, runtime } = useSimulation.getState();
    // Without the user's rights a release would be refused.
    runtime?.presses.cancelAll();
    data?.logout(({ '': { error, errorstring } }) => error && notify('error', `Logging out failed: ${errorstring}.`));
  },
};

export const RETRY: Command = {
  id: 'plc.retry',
  label: 'Try the connection now',
  icon: RefreshCw,
  enabled: () => useSimulation.getState().link === 'lost',
  run: () => useSimulation.getState().data?.retry(),
};

const EDIT_CONNECTIONS: Command = {
  id: 'plc.connections',
  label: 'PLC connections…',
  icon: Cable,
  run: () => showConnections(useLink.getState().plc?.name),
};

export const USE_SIMULATOR: Command = {
  id: 'plc.useSimulator',
  label: 'Run on the simulator',
  checked: () => !isOnPlc(),
  run: switchToSimulator,
};

/** What the preview can run on. */
export function switchEntries(): MenuEntry[] {
  const isCurrent = (name: string): boolean => useLink.getState().plc?.name === name;
  const plcs = useLink.getState().connections.map(
    ({ name }): Command => ({
      id: `plc.use.${name}`,
      label: `Run on ${name}`,
      checked: () => isCurrent(name),
      run: () => isCurrent(name) || switchToPlc(name),
    }),
  );
  return [USE_SIMULATOR, ...plcs, EDIT_CONNECTIONS];
}

export const PLC_COMMANDS: readonly Command[] = [ARM, DISARM, LOG_IN, LOG_OUT, RETRY];

/** The command, off while the preview runs on a PLC. */
export function simulatorOnly(command: Command): Command {
  return { ...command, enabled: () => !isOnPlc() && (command.enabled?.() ?? true) };
}
