import type { Command } from '../commands/command.ts';

export const IMPORT_COMMANDS: readonly Command[] = [];
