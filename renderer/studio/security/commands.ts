import type { Command } from '../commands/command.ts';

export const SECURITY_COMMANDS: readonly Command[] = [];
