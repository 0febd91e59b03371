import type { Command } from './command.ts';

export interface Menu {
  readonly label: string;
  readonly entries: readonly MenuEntry[];
}

export type MenuEntry = Command | Menu | 'separator';

export function commandsIn(entries: readonly MenuEntry[]): Command[] {
  return entries.flatMap((entry) => {
    if (entry === 'separator') return [];
    return 'entries' in entry ? commandsIn(entry.entries) : [entry];
  });
}
