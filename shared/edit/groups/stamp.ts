import { groupsOf } from '../../compile/groups.ts';
import { MAX_PIXELS, pixelsOf } from '../../compile/placement.ts';
import type { Point, Size } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { CELL_CHARACTERS } from '../../project/limits.ts';
import { brace, bracesBalance } from '../../text/lists.ts';
import { readyForCommas } from '../core/argument-lists.ts';
import { refuseCycle } from '../core/create.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { appendObjects } from '../core/objects.ts';
import { withArgument } from '../core/properties.ts';
import type { Slot } from './parameter-reach.ts';

export const MAX_STAMPED = 2000;

/** What a column of the table gives: a place, or the argument of some placeholders. */
export type Target = 'X' | 'Y' | readonly Slot[];

/** Instances stand in lines, from `start` on. */
export interface Lattice {
  readonly start: Point;
  readonly columns: number;
  readonly gap: Point;
}

export interface Stamp {
  readonly group: string;
  /** One instance each. */
  readonly rows: readonly (readonly string[])[];
  /** For each column of the rows. One without a target is left out. */
  readonly targets: readonly (Target | undefined)[];
  readonly lattice: Lattice;
}

/** Why a cell cannot go to its target, if it cannot. */
export function cellFault(text: string, target: Target | undefined): string | undefined {
  if (target === undefined || text.trim() === '') return undefined;
  if (typeof target === 'string')
    return pixelsOf(text) === undefined
      ? `"${text.trim()}" is no number from -${MAX_PIXELS} to ${MAX_PIXELS}.`
      : undefined;
  if (text.length > CELL_CHARACTERS) return `A cell holds at most ${CELL_CHARACTERS} characters.`;
  return bracesBalance(text) ? undefined : 'Each { needs its }.';
}

/** Adds an instance for each row. */
export function stampInstances(project: Project, containerId: RowId, { group, rows, targets, lattice }: Stamp): Edit {
  const structure = structureIn(project);
  const definition = groupsOf(structure).named(group);
  if (!definition) throw new EditRefused(`There is no group ${group}.`);
  refuseCycle(structure, containerIn(structure, containerId), group);
  if (rows.length > MAX_STAMPED) throw new EditRefused(`A table has at most ${MAX_STAMPED} rows, the limit.`);
  const size = groupsOf(structure).sizeOf(definition);
  // Without a Y, a row of a list stands right below the one before, however far down that is.
  const flows =
    containerIn(structure, containerId).kind === 'scrollist' && lattice.columns === 1 && lattice.gap.y === 0;

  const contents = rows.map((row, index) => {
    const { x, y } = spotIn(lattice, size, index);
    const cells: { -readonly [Key in keyof Cells]?: string } = { X: String(x), Y: String(y) };
    for (const [at, target] of targets.entries()) {
      const text = row[at]?.trim() ?? '';
      const fault = cellFault(text, target);
      if (fault) throw new EditRefused(`Row ${index + 1}, column ${at + 1}: ${fault}`);
      if (target === undefined || text === '') continue;
      if (typeof target === 'string') cells[target] = String(pixelsOf(text));
      else for (const { column, number } of target) cells[column] = withArgument(cells[column] ?? '', number, text);
    }
    if (flows && y > MAX_PIXELS && cells.Y === String(y)) cells.Y = '';
    else if ([cells.X, cells.Y].some((cell) => pixelsOf(cell ?? '') === undefined))
      throw new EditRefused(`Row ${index + 1} would lie beyond ${MAX_PIXELS} pixels, the limit.`);
    return { cells: { ...cells, Object: `#Group=${definition.name}` } };
  });
  const withCommas = targets.flatMap((target, at) =>
    typeof target === 'object' && rows.some((row) => brace(row[at] ?? '') !== (row[at] ?? '')) ? target : [],
  );
  const ready = withCommas.reduce(
    (edited, { column, number }) => readyForCommas(edited, definition.head.row.id, column, number),
    project,
  );
  return appendObjects(ready, containerId, contents);
}

function spotIn({ start, columns, gap }: Lattice, { width, height }: Size, index: number): Point {
  return {
    x: start.x + (index % columns) * (width + gap.x),
    y: start.y + Math.floor(index / columns) * (height + gap.y),
  };
}
