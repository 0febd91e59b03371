import type { GridModel } from './model.ts';
import { type Extent, isOneCell, only, rangeOf, type Selection, type Spot, within } from './range.ts';

export interface KeyMove {
  readonly key: string;
  readonly shift: boolean;
  readonly mod: boolean;
}

type Ground = Pick<GridModel, 'size' | 'used' | 'text'>;

const ARROWS: Readonly<Record<string, Spot>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

/** Where a key takes the selection, as in Excel. Nothing for a key that does not move it. */
export function moved(ground: Ground, selection: Selection, move: KeyMove, pageRows: number): Selection | undefined {
  const { key, shift, mod } = move;
  const { anchor, reach, active } = selection;
  if (key === 'Tab' || key === 'Enter') return stepped(ground.size, selection, key === 'Tab', shift ? -1 : 1);
  const last = { row: Math.max(0, ground.used.rows - 1), column: Math.max(0, ground.used.columns - 1) };
  if (mod && key.toLowerCase() === 'a' && !shift) return { anchor: { row: 0, column: 0 }, reach: last, active };
  if (key === ' ' && shift) return wholeRows(ground.size, anchor.row, reach.row, active);
  if (key === ' ' && mod) return wholeColumns(ground.size, anchor.column, reach.column, active);

  const from = shift ? reach : active;
  const arrow = ARROWS[key];
  const targets: Readonly<Record<string, Spot>> = {
    Home: { row: mod ? 0 : from.row, column: 0 },
    End: { row: mod ? last.row : from.row, column: last.column },
    ...(!mod && {
      PageUp: { ...from, row: from.row - pageRows },
      PageDown: { ...from, row: from.row + pageRows },
    }),
  };
  const target = arrow ? (mod ? edgeOfBlock(ground, from, arrow) : plus(from, arrow)) : targets[key];
  if (!target) return undefined;
  const to = within(ground.size, target);
  return shift ? { anchor, reach: to, active: anchor } : only(to);
}

export function wholeRows({ columns }: Extent, from: number, to: number, active?: Spot): Selection {
  const anchor = { row: from, column: 0 };
  return { anchor, reach: { row: to, column: columns - 1 }, active: active ?? anchor };
}

export function wholeColumns({ rows }: Extent, from: number, to: number, active?: Spot): Selection {
  const anchor = { row: 0, column: from };
  return { anchor, reach: { row: rows - 1, column: to }, active: active ?? anchor };
}

function plus(spot: Spot, step: Spot): Spot {
  return { row: spot.row + step.row, column: spot.column + step.column };
}

/** The last filled cell of this run, else the first of the next, else the end of what is used. */
function edgeOfBlock({ used, text }: Ground, from: Spot, step: Spot): Spot {
  const isBeyond = ({ row, column }: Spot): boolean =>
    row < 0 || column < 0 || (step.row > 0 && row >= used.rows) || (step.column > 0 && column >= used.columns);
  const inRun = text(from) !== '' && text(plus(from, step)) !== '';
  let spot = from;
  for (let next = plus(spot, step); !isBeyond(next); next = plus(spot, step)) {
    if (inRun && text(next) === '') break;
    spot = next;
    if (!inRun && text(spot) !== '') break;
  }
  return spot;
}

/** Tab and Enter go round inside a range, and leave a single cell. */
function stepped(size: Extent, selection: Selection, across: boolean, by: number): Selection {
  const { active } = selection;
  if (isOneCell(selection))
    return only(within(size, plus(active, across ? { row: 0, column: by } : { row: by, column: 0 })));
  const { top, left, bottom, right } = rangeOf(selection);
  const [height, width] = [bottom - top + 1, right - left + 1];
  const [row, column] = [active.row - top, active.column - left];
  const next = ((across ? row * width + column : column * height + row) + by + width * height) % (width * height);
  const [down, along] = across ? [Math.floor(next / width), next % width] : [next % height, Math.floor(next / height)];
  return { ...selection, active: { row: top + down, column: left + along } };
}
