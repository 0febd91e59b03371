import type { Command } from '../commands/command.ts';

export const SHEET_COMMANDS: readonly Command[] = [];
