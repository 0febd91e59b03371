import { Command } from 'commander';
import { VERSION } from '../paths.ts';

export async function main(args: readonly string[]): Promise<number> {
  await new Command('panelwright').version(VERSION).parseAsync(args, { from: 'user' });
  return 0;
}
