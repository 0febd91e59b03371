import type { Command } from '../commands/command.ts';

export const PROBLEM_COMMANDS: readonly Command[] = [];
