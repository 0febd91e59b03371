import type { BegunProject } from '#shared/compile/begun-project.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { setCells } from '#shared/edit/sheets/cells.ts';
import { maskerWith } from '#shared/edit/sheets/masking.ts';
import { columnLetters } from '#shared/project/cell-address.ts';
import { cellOf, type Row, type RowId, type Sheet, type SheetId } from '#shared/project/document.ts';
import { SHEET_COLUMNS } from '#shared/project/limits.ts';
import { secrecyOf } from '../../core/project/secret-variables.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { fittedWidth } from './grid/layout.ts';
import type { CellLook, GridModel } from './grid/model.ts';
import { moveSelectedRows } from './row-commands.ts';
import { shareSelection } from './shared-selection.ts';

/** Empty ground to type in, beyond what is used. */
const SPARE = { rows: 100, columns: 8 };
const SAMPLED_ROWS = 200;
const WIDTHS = { empty: 96, most: 220 };

/** Measured once, so that columns stand still while one types. */
const firstWidths = definePart(() => new Map<SheetId, readonly number[]>());

const measuredOf = definePart(() => new Map<SheetId, { readonly rows: readonly Row[]; readonly widest?: Row }>());

/** What `widthOf` gives. While the widest row stays, only the rows that are new since the last call are looked into. */
function widthNow(session: Session, { id, rows }: Sheet): number {
  const last = measuredOf(session).get(id);
  const known = last?.widest && rows.includes(last.widest) ? last : undefined;
  const before = known?.rows ?? [];
  let widest = known?.widest;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row;
    if (row !== before[index] && row.cells.length >= (widest?.cells.length ?? 0)) widest = row;
  }
  measuredOf(session).set(id, { rows, widest });
  return widest?.cells.length ?? 0;
}

const tones = new WeakMap<Row, CellLook['tone']>();

/** Each of the row's cells asks, after every edit. */
function toneOf(row: Row): CellLook['tone'] {
  if (!tones.has(row)) {
    const first = cellOf(row, 0);
    tones.set(row, /^\s*\/\//.test(first) ? 'muted' : /^\s*(#page|\$\w+)\s*=/i.test(first) ? 'heading' : undefined);
  }
  return tones.get(row);
}

function headerRowOf({ scope: { structure } }: BegunProject, sheet: Sheet): number {
  if (sheet === structure.sheet) return structure.layout.headerRow;
  // Below any title rows, which have a single cell.
  return Math.max(
    0,
    sheet.rows.slice(0, 20).findIndex(({ cells }) => cells.filter(Boolean).length > 1),
  );
}

interface Versions {
  readonly compiled: BegunProject;
  /** Only UserVar needs it, to tell which values to hide. */
  readonly settled: CompiledProject | undefined;
}

export function sheetModel(
  session: Session,
  { compiled, settled }: Versions,
  sheet: Sheet,
  problems: readonly Problem[],
): GridModel {
  const { id, rows } = sheet;
  const used = { rows: rows.findLastIndex(({ cells }) => cells.length > 0) + 1, columns: widthNow(session, sheet) };
  const shown = maskerWith(
    compiled.scope.structure,
    sheet,
    (name, row) => !settled || secrecyOf({ compiled, settled }, name, row) !== 'plain',
  );
  const problemsByRow = new Map<RowId | undefined, Problem[]>();
  for (const problem of problems) {
    const rowId = problem.at?.sheetId === id ? problem.at.rowId : undefined;
    if (rowId !== undefined && !problemsByRow.get(rowId)?.push(problem)) problemsByRow.set(rowId, [problem]);
  }
  if (!firstWidths(session).has(id)) {
    const sample = rows.slice(0, SAMPLED_ROWS);
    const measure = (column: number): number =>
      sample.slice(1).some((row) => cellOf(row, column) !== '')
        ? fittedWidth(
            sample.map((row) => shown(row, column)),
            WIDTHS.most,
          )
        : WIDTHS.empty;
    firstWidths(session).set(
      id,
      Array.from({ length: used.columns }, (_, column) => measure(column)),
    );
  }

  return {
    id,
    label: `Sheet ${sheet.name}`,
    used,
    size: {
      rows: rows.length + SPARE.rows,
      columns: Math.min(SHEET_COLUMNS, Math.max(26, used.columns + SPARE.columns)),
    },
    frozenRow: headerRowOf(compiled, sheet),
    firstEditable: 0,
    columnTitle: columnLetters,
    columnWidth: (column) => firstWidths(session).get(id)?.[column] ?? WIDTHS.empty,
    text: ({ row, column }) => cellOf(rows[row], column),
    look({ row: index, column }): CellLook {
      const row = rows[index];
      const formula = row?.notes?.[column]?.formula;
      const found = problemsByRow.get(row?.id)?.filter(({ at }) => at?.column === column);
      const notes = found?.map(({ message }) => message);
      return {
        text: shown(row, column),
        note: (formula === undefined ? notes : [`=${formula}`, ...(notes ?? [])])?.join('\n') || undefined,
        tone: row && toneOf(row),
        hasFormula: formula !== undefined,
        severity: found?.[0]?.severity,
      };
    },
    write: (label, writes) => transact(session, label, (project) => ({ project: setCells(project, id, writes) })),
    onSelect: (selection) => shareSelection(session, id, selection),
    moveRowsTo: (row) => void moveSelectedRows(session, id, () => row),
  };
}
