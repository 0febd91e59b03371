import type { CompiledProject } from '../../compile/compile.ts';
import type { CellRef, Problem } from '../../compile/problems.ts';
import type { Project, Row, Sheet } from '../../project/document.ts';
import { mapRows, typedOver, withSheet } from '../../project/edits.ts';
import type { Edit } from '../core/edit.ts';

/** One way to settle a problem, as one undo step. */
export interface Fix {
  readonly label: string;
  apply(project: Project): Edit;
}

/** A problem with its cell as it is now. */
export interface Case {
  readonly problem: Problem;
  readonly compiled: CompiledProject;
  readonly at: CellRef;
  readonly sheet: Sheet;
  readonly row: Row | undefined;
  readonly text: string;
}

/** Gives nothing where no fix is obvious. */
export type Fixer = (found: Case) => Fix | undefined;

/** Rows that inherit the cell have the same fault, so they are meant to follow it. */
export function retype({ at }: Case, label: string, text: string): Fix {
  return {
    label,
    apply(project) {
      const sheet = project.sheets.find(({ id }) => id === at.sheetId);
      const retyped = sheet && mapRows(sheet, (row) => (row.id === at.rowId ? typedOver(row, at.column, text) : row));
      return { project: retyped ? withSheet(project, retyped) : project };
    },
  };
}
