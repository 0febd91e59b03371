import { nameKey, type Project, type Row, type Sheet, trimCells } from '#shared/project/document.ts';
import { findProjectSheet, layoutOf } from '#shared/project/project-sheet.ts';

function withoutFormulas({ notes, ...row }: Row): Row {
  const kept = Object.entries(notes ?? {})
    .map(([column, { formula: _, ...note }]) => [column, note] as const)
    .filter(([, note]) => Object.keys(note).length > 0);
  return kept.length > 0 ? { ...row, notes: Object.fromEntries(kept) } : row;
}

function withoutComments(sheet: Sheet): Sheet {
  const { headerRow, columns } = layoutOf(sheet);
  const rows = sheet.rows.map((row, index) => {
    if (index <= headerRow) return row;
    // The marker stays, since an empty row would end the page.
    const isComment = row.cells[columns.Object]?.trimStart().startsWith('//');
    const cells = row.cells.map((cell, column) => {
      if (isComment) return column === columns.Object ? '//' : '';
      return column === columns.Comment ? '' : cell;
    });
    return { ...row, cells: trimCells(cells) };
  });
  return { ...sheet, rows };
}

/** The project as anyone at a panel may fetch it: without accounts, server scripts, the engineer's comments and formulas. */
export function playerDocument(project: Project): Project {
  const projectSheet = findProjectSheet(project);
  return {
    sheets: project.sheets
      .filter((sheet) => !['users', 'serverscripts'].includes(nameKey(sheet.name)) || sheet === projectSheet)
      .map((sheet) => (sheet === projectSheet ? withoutComments(sheet) : sheet))
      .map((sheet) => ({ ...sheet, rows: sheet.rows.map(withoutFormulas) })),
  };
}
