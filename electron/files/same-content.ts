import { contentOf, type Project } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';

/** Whether two projects have the same sheets, with the same text in every cell. */
export function* haveSameContent(a: Project, b: Project): Steps<boolean> {
  const [sheets, others] = [contentOf(a), contentOf(b)];
  if (sheets.length !== others.length) return false;
  for (const [order, { name, rows }] of sheets.entries()) {
    const other = others[order];
    if (other?.name !== name || other.rows.length !== rows.length) return false;
    for (const [index, cells] of rows.entries()) {
      const otherCells = other.rows[index];
      if (otherCells?.length !== cells.length || cells.some((cell, column) => cell !== otherCells[column]))
        return false;
      if (index % ROWS_PER_STEP === 0) yield index / rows.length;
    }
  }
  return true;
}
