import type { Command } from '../commands/command.ts';

export const TEST_COMMANDS: readonly Command[] = [];
