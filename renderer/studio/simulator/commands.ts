import type { Command } from '../commands/command.ts';

export const SIMULATOR_COMMANDS: readonly Command[] = [];
