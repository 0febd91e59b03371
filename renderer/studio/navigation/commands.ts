import type { Command } from '../commands/command.ts';

export const NAVIGATION_COMMANDS: readonly Command[] = [];
