import { code, prose, table } from './markdown.ts';

/** The studio's menus, as far as they matter here. Its own types need a DOM. */
interface Entry {
  readonly label: string;
  readonly keys?: readonly string[];
  readonly entries?: readonly (Entry | 'separator')[];
}

type ViewKeys = Readonly<Record<string, readonly (readonly [label: string, ...keys: string[]])[]>>;

const keyList = (keys: readonly string[]): string =>
  keys.map((key) => code(key.replace('Mod', 'Ctrl').replace(/Arrow(?!s)/, ''))).join(', ');

const entriesOf = ({ entries = [] }: Entry): Entry[] => entries.filter((entry) => entry !== 'separator');

const commandsOf = (entry: Entry): Entry[] => (entry.entries ? entriesOf(entry).flatMap(commandsOf) : [entry]);

function menuSection(menu: Entry): string[] {
  const withKeys = commandsOf(menu).flatMap(({ label, keys = [] }) =>
    keys.length > 0 ? [[prose(label), keyList(keys)]] : [],
  );
  // A submenu is only named, since many list the open project's sheets or files.
  const others = entriesOf(menu).filter(({ keys, entries }) =>
    entries ? !commandsOf({ label: '', entries }).some((one) => one.keys) : !keys,
  );
  const labels = others.map(({ label, entries }) => prose(label) + (entries ? ' (submenu)' : ''));
  return [
    `### ${menu.label}`,
    ...(withKeys.length > 0 ? [table(['Command', 'Keys'], withKeys)] : []),
    ...(labels.length > 0 ? [`Without a key: ${labels.join(', ')}`] : []),
  ];
}

export function keyBlocks(menus: readonly Entry[], views: ViewKeys): Record<string, string> {
  const viewSections = Object.entries(views).flatMap(([title, rows]) => [
    `### ${title}`,
    table(
      ['To', 'Keys'],
      rows.map(([label, ...keys]) => [label, keyList(keys)]),
    ),
  ]);
  return { menus: menus.flatMap(menuSection).join('\n\n'), 'view keys': viewSections.join('\n\n') };
}
