import type { CellRef } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Container } from '../compile/structure.ts';
import type { Column } from '../project/columns.ts';
import type { RowId } from '../project/document.ts';
import { variableRef } from '../values/operand.ts';
import { offsetsOf, type SideCell, textKeysIn, variablesIn } from './mentions.ts';
import type { Target } from './targets.ts';
import type { Piece } from './tracing.ts';

/** Only variables are read and written. */
export type Access = 'defines' | 'reads' | 'writes' | 'reads and writes' | 'uses';

/** One place where a name stands. */
export interface Occurrence {
  /** In the cell after substitution. */
  readonly start: number;
  /** More than one where a definition puts the name together. */
  readonly pieces: readonly Piece[];
}

/** One property of one object, or one cell of a defining sheet, that names a target. `name` is as it is spelt there. */
export interface Usage extends Target {
  readonly access: Access;
  /** The label of the property, or the header of the column. */
  readonly property: string;
  /** Absent for a row of UserVar, Alarms and the like. */
  readonly object?: UsingObject;
  /** The Project sheet's column that holds the name, unless it stands in another sheet. */
  readonly column?: Column | undefined;
  readonly language?: string | undefined;
  /** The object's own cell is empty. */
  readonly through?: 'inheritance' | 'default' | undefined;
  /** As in `Mention`. */
  readonly wholeOf?: string | undefined;
  /** Worked out when asked for. A default stands nowhere. */
  occurrences(): readonly Occurrence[];
}

export interface UsingObject {
  /** The page, or a definition that no page places. */
  readonly container: Container;
  /** After expansion, with its address. */
  readonly node: SceneNode;
  /** The row of the container that is the object, or the instance that holds it. */
  readonly rowId: RowId;
}

/** The cells that the name's text comes from, the outermost argument first. */
export function cellsOf(usage: Usage): CellRef[] {
  const pieces = usage.occurrences().flatMap((occurrence) => occurrence.pieces);
  const cells = pieces.sort((a, b) => b.depth - a.depth).map(({ at }) => [cellKey(at), at] as const);
  return [...new Map(cells).values()];
}

export function cellKey({ sheetId, rowId, column }: CellRef): string {
  return `${sheetId} ${rowId} ${column}`;
}

export function occurrenceAt(at: CellRef, start: number, text: string): Occurrence {
  return { start, pieces: [{ at, start, text, depth: 0 }] };
}

/** In a cell that is one name, a text with keys, or else a list of actions. */
export function occurrencesInSide(
  target: Target,
  { at, text }: SideCell,
  readActions: (cell: string) => Target[],
): Occurrence[] {
  const read = (cell: string): Target[] => {
    if (target.kind === 'text') return textKeysIn(cell);
    return target.kind === 'variable' ? variablesIn(variableRef(cell)) : [{ kind: target.kind, name: cell.trim() }];
  };
  const offsets = offsetsOf(target, text, read);
  return (offsets.length > 0 ? offsets : offsetsOf(target, text, readActions)).map((start) =>
    occurrenceAt(at, start, target.name),
  );
}
