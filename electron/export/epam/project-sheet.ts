import { GEOMETRY_COLUMNS } from '#shared/compile/arguments.ts';
import { BOX_KEYS } from '#shared/compile/read-properties.ts';
import type { Structure } from '#shared/compile/structure.ts';
import type { SheetRows } from '#shared/objects/kit/epam-form.ts';
import { COLUMN_HEADERS, COLUMNS } from '#shared/project/columns.ts';
import { cellOf, type Row } from '#shared/project/document.ts';
import type { Draft } from './draft.ts';
import { type Block, isGroup, type Line } from './line.ts';

/** For each object's row, the comment rows above it. Inside a page they would end it. */
function commentsAbove({ sheet, layout }: Structure): Map<Row, string[]> {
  const comments = new Map<Row, string[]>();
  let pending: string[] = [];
  for (const row of sheet.rows.slice(layout.headerRow + 1)) {
    if (/^\s*[#$]/.test(cellOf(row, layout.columns.Object))) {
      if (pending.length > 0) comments.set(row, pending);
      pending = [];
      continue;
    }
    const text = row.cells
      .filter(Boolean)
      .join(' ')
      .replace(/^\s*\/\//, '')
      .trim();
    if (text !== '') pending.push(text);
  }
  return comments;
}

/** Columns that mean nothing to Panelwright. In a workbook of EPAM's they are its languages, so they keep their order. */
function otherColumns({ sheet, layout, languageColumns }: Structure): number[] {
  const known = new Set([...Object.values(layout.columns), ...languageColumns.map(({ index }) => index)]);
  const width = sheet.rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  return Array.from({ length: width }, (_, index) => index).filter((index) => !known.has(index));
}

/** The pages, then the definitions, each after an empty row. */
export function projectRows(pages: readonly Block[], definitions: readonly Block[], draft: Draft): SheetRows {
  const { structure } = draft.compiled.scope;
  const { sheet, layout } = structure;
  const [comments, others] = [commentsAbove(structure), otherColumns(structure)];
  const rowOf = (sign: string, line: Line, unplaced: readonly string[] = []): string[] => {
    const { type, name, box, source } = line;
    const cells = { ...line.cells, Object: `${sign}${type}${name && `=${name}`}` };
    for (const column of GEOMETRY_COLUMNS)
      if (!unplaced.includes(column)) cells[column] ||= String(box[BOX_KEYS[column]]);
    const notes = source ? [...(comments.get(source.row) ?? []), source.cells.Comment] : [];
    cells.Comment = notes.filter(Boolean).join(' | ');
    return [
      ...COLUMNS.map((column) => cells[column]),
      ...others.map((index) => cellOf(source?.row, index)),
      ...draft.headers.map((header) => line.cells[header] ?? ''),
    ];
  };
  const rowsOf = (sign: string, { head, lines }: Block): string[][] => [
    rowOf(sign, head, sign === '#' ? [] : isGroup(head) ? ['X', 'Y'] : GEOMETRY_COLUMNS),
    ...lines.map((line) => rowOf('#', line)),
    [],
  ];
  return [
    [
      ...Object.values(COLUMN_HEADERS),
      ...others.map((index) => cellOf(sheet.rows[layout.headerRow], index)),
      ...draft.headers,
    ],
    ...pages.flatMap((page) => rowsOf('#', page)),
    ...definitions.flatMap((definition) => rowsOf('$', definition)),
  ];
}
