import type { Command } from '../commands/command.ts';

export const VARIABLES_IMPORT_COMMANDS: readonly Command[] = [];
