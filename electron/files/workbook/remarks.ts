import * as messages from '#shared/base/messages.ts';
import type { Remark } from '#shared/checks/remarks.ts';
import { DEFINITION_SHEETS } from '#shared/compile/definitions.ts';
import { cellAddress } from '#shared/project/cell-address.ts';
import { cellOf, findSheet, type Project, type Sheet } from '#shared/project/document.ts';
import { findProjectSheet, layoutOf } from '#shared/project/project-sheet.ts';
import { type Area, formatArea } from './area.ts';

export interface Reading {
  readonly project: Project;
  readonly remarks: readonly Remark[];
}

/** A merged cell seems to give its value to all of its rows and columns, but only the first holds it. */
export function mergeRemarks(project: Project, merges: ReadonlyMap<Sheet, readonly Area[]>): Remark[] {
  return [...merges].flatMap(([sheet, areas]) => {
    if (areas.length === 0) return [];
    const counts = cellsThatCount(project, sheet);
    return areas.flatMap((area) => {
      const first = cellAddress(area.top, area.left);
      const other = firstOtherCell(sheet, area, counts);
      if (!other) return [];
      const message = messages.mergedCells({ area: formatArea(area), first, other });
      return [{ message, sheet: sheet.name, cell: first }];
    });
  });
}

type CellTest = (row: number, column: number) => boolean;

/** Titles, headers, comments and sheets of notes may be merged freely. */
function cellsThatCount(project: Project, sheet: Sheet): CellTest {
  if (DEFINITION_SHEETS.some((name) => findSheet(project, name) === sheet)) {
    return (row) => (sheet.rows[row]?.cells.filter(Boolean).length ?? 0) > 1;
  }
  const { columns } = layoutOf(sheet);
  const opensRow = sheet === findProjectSheet(project) ? /^\s*[#$]/ : /^\s*#[a-z]/i;
  return (row, column) => column !== columns.Comment && opensRow.test(cellOf(sheet.rows[row], columns.Object));
}

function firstOtherCell(sheet: Sheet, { top, left, bottom, right }: Area, counts: CellTest): string | undefined {
  const shown = cellOf(sheet.rows[top], left);
  for (let row = top; row <= Math.min(bottom, sheet.rows.length - 1); row++) {
    for (let column = left; column <= Math.min(right, left + 1); column++) {
      if (cellOf(sheet.rows[row], column) !== shown && counts(row, column)) return cellAddress(row, column);
    }
  }
  return undefined;
}
