import { PinOff, RotateCcw } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isOnPlc } from '../link/link-state.ts';
import { releaseAll } from './forcing.ts';
import { restartSimulation, useSimulation } from './simulation.ts';

export const RESTART_COMMAND: Command = {
  id: 'run.restart',
  label: 'Restart simulation',
  icon: RotateCcw,
  keys: ['Mod+Shift+Enter'],
  enabled: () => !isOnPlc(),
  run: restartSimulation,
};

export const RELEASE_ALL_COMMAND: Command = {
  id: 'run.releaseAll',
  label: 'Release all forced values',
  icon: PinOff,
  enabled: () => !isOnPlc() && useSimulation.getState().held.length > 0,
  run: releaseAll,
};

export const RUN_COMMANDS: readonly Command[] = [RESTART_COMMAND, RELEASE_ALL_COMMAND];
