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

/** Without the separators that an empty section leaves at an end or beside another. */
export function tidied({ label, entries }: Menu): Menu {
  const last = entries.findLastIndex((entry) => entry !== 'separator');
  const kept = entries.filter(
    (entry, index) => entry !== 'separator' || (index < last && (entries[index - 1] ?? entry) !== 'separator'),
  );
  return { label, entries: kept.map((entry) => (entry !== 'separator' && 'entries' in entry ? tidied(entry) : entry)) };
}
