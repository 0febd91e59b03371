import { type CellNote, cellOf, type Project, type Row, trimCells } from '../project/document.ts';
import { byId } from './order.ts';
import { keepsColumns, pairColumns, viewOf } from './sheet-view.ts';

function hasFormula(row: Row | undefined, column: number): boolean {
  return row?.notes?.[column]?.formula !== undefined;
}

/** A row of the file with some cells written over. The others keep their notes, so a save leaves their formulas alone. */
function writtenOver(theirs: Row, mine: Row, isMine: (column: number) => boolean): Row {
  const cells = [...theirs.cells];
  const notes: Record<number, CellNote> = { ...theirs.notes };
  let isWritten = false;
  for (let column = Math.max(theirs.cells.length, mine.cells.length); column-- > 0; ) {
    if (cellOf(mine, column) === cellOf(theirs, column) || !isMine(column)) continue;
    cells[column] = cellOf(mine, column);
    delete notes[column];
    isWritten = true;
  }
  if (!isWritten) return theirs;
  return { id: theirs.id, cells: trimCells(cells), ...(Object.keys(notes).length > 0 && { notes }) };
}

/** `clash` hears of each column that both sides changed, to different values. */
export function mergeCells(base: Row, mine: Row, theirs: Row, clash: (column: number) => void): Row {
  return writtenOver(theirs, mine, (column) => {
    if (cellOf(mine, column) === cellOf(base, column)) return false;
    const gotFormula = hasFormula(theirs, column) && !hasFormula(base, column);
    if (gotFormula || cellOf(theirs, column) !== cellOf(base, column)) clash(column);
    return true;
  });
}

/** My version as edits of the file's. Where both have a formula, the file's stays: a result must not replace it. */
export function mineOver(theirs: Project, mine: Project): Project {
  const sheets = byId(theirs.sheets);
  return {
    sheets: mine.sheets.map((sheet) => {
      const theirSheet = sheets.get(sheet.id);
      const rows = byId(theirSheet?.rows ?? []);
      const columnsStay = theirSheet && keepsColumns(pairColumns(viewOf(theirs, theirSheet), viewOf(mine, sheet)));
      const over = (row: Row): Row => {
        const their = rows.get(row.id);
        if (!their) return { id: row.id, cells: row.cells };
        return writtenOver(
          their,
          row,
          (column) => !(columnsStay && hasFormula(row, column) && hasFormula(their, column)),
        );
      };
      return { ...sheet, rows: sheet.rows.map(over) };
    }),
  };
}
