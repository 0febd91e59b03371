import { PinOff, RotateCcw } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { releaseAll } from '../plant/forcing.ts';
import { isOnPlc } from '../plant/link-state.ts';
import { restartSimulation, useSimulation } from '../plant/simulation.ts';

export const RESTART_COMMAND: Command = {
  id: 'run.restart',
  label: 'Restart simulation',
  icon: RotateCcw,
  keys: ['Mod+Shift+Enter'],
  enabled: (session) => !isOnPlc(session),
  run: restartSimulation,
};

export const RELEASE_ALL_COMMAND: Command = {
  id: 'run.releaseAll',
  label: 'Release all forced values',
  icon: PinOff,
  enabled: (session) => !isOnPlc(session) && useSimulation.of(session).getState().held.length > 0,
  run: releaseAll,
};

export const RUN_COMMANDS: readonly Command[] = [RESTART_COMMAND, RELEASE_ALL_COMMAND];
