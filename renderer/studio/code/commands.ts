import type { Command } from '../commands/command.ts';

export const CODE_COMMANDS: readonly Command[] = [];
