import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { GEOMETRY_COLUMNS } from '../compile/arguments.ts';
import { cellRef, type Finding } from '../compile/problems.ts';
import { cellAddress, columnIndex } from '../project/cell-address.ts';
import { cellOf, findSheet, type Project } from '../project/document.ts';
import { findProjectSheet, layoutOf } from '../project/project-sheet.ts';

/** Where a file could mean something other than what was read. */
export interface Remark {
  readonly message: Message;
  readonly sheet: string;
  readonly cell: string;
}

/** Ties remarks to the rows of the project that they were made on, so that they follow later edits. */
export function findingsOfRemarks(read: Project, remarks: readonly Remark[]): Finding[] {
  return remarks.map(({ message, sheet: name, cell }) => {
    const sheet = findSheet(read, name);
    const [, letters = 'A', number = '1'] = /^([A-Z]+)(\d+)$/.exec(cell) ?? [];
    const at = sheet && cellRef(sheet, sheet.rows[Number(number) - 1], columnIndex(letters));
    return { severity: 'warning', message, at };
  });
}

const MAYBE_THOUSANDS = /^\s*-?[1-9]\d?[.,]\d{3}\s*$/;

/** A width of `1,200` or `1.200` is about one pixel, but a spreadsheet exports 1200 just so. */
export function thousandsRemarks(project: Project): Remark[] {
  const sheet = findProjectSheet(project);
  if (!sheet) return [];
  const { columns } = layoutOf(sheet);
  const remarks: Remark[] = [];
  const places = GEOMETRY_COLUMNS.map((name) => columns[name]);
  sheet.rows.forEach((row, index) => {
    for (let place = 0; place < places.length; place++) {
      const column = places[place] as number;
      const text = cellOf(row, column);
      if (text.length < '1,000'.length || !MAYBE_THOUSANDS.test(text) || row.notes?.[column]?.formula) continue;
      const whole = text.replace(/[\s.,]/g, '');
      const message = messages.ambiguousPixels({ name: GEOMETRY_COLUMNS[place], text: text.trim(), whole });
      remarks.push({ message, sheet: sheet.name, cell: cellAddress(index, column) });
    }
  });
  return remarks;
}
