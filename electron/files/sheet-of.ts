import { createRow, createSheet, type Sheet } from '#shared/project/document.ts';

/** A new sheet with these texts. */
export function sheetOf(name: string, rows: readonly (readonly string[])[]): Sheet {
  return createSheet(
    name,
    rows.map((cells) => createRow(cells)),
  );
}
