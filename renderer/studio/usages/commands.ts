import type { Command } from '../commands/command.ts';

export const USAGE_COMMANDS: readonly Command[] = [];
