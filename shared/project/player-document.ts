import type { Cells } from './columns.ts';
import type { Project, RowId } from './document.ts';

/** By `cellsKey`: cells that count in place of what a row and its group's arguments would give. */
export type GivenCells = Readonly<Record<string, Partial<Cells>>>;

/** Names a row on one page, within the group instance of that address. */
export function cellsKey(page: RowId, instance: string, row: RowId): string {
  return `${page} ${row} ${instance}`;
}

/** The player's `project.json`. */
export interface PlayerDocument extends Project {
  readonly version: 1;
  /** Of all its password hashes. */
  readonly salt: string;
  /** Where a password stood. It may have come through group arguments, so its hash is given to the object itself. */
  readonly cells: GivenCells;
  /** In an export: the path below `files/` of each file, by `fileKey` of its name. No other file is there. */
  readonly files?: Readonly<Record<string, string>>;
}

/** File names ignore case, and may use either slash. */
export function fileKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .split(/[\\/]/)
    .filter((part, index) => part !== '.' && (part !== '' || index === 0))
    .join('/');
}
