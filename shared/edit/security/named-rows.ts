import { createRow, createSheet, endOfContent, findSheet, type Project, widthOf } from '../../project/document.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { tableOf } from '../../project/table.ts';

/** A side sheet whose rows are known by their Name. */
export interface NamedSheet<Header extends string> {
  readonly name: string;
  readonly headers: readonly ['Name', ...Header[]];
}

/** Sets cells of the first row that `isIt`, or of a new row. The sheet and its columns are made as needed. */
export function setNamedRow<Header extends string>(
  project: Project,
  { name, headers }: NamedSheet<Header>,
  isIt: (name: string) => boolean,
  cells: Partial<Record<NoInfer<Header> | 'Name', string>>,
): Project {
  let sheet = findSheet(project, name) ?? createSheet(name, [createRow(headers)]);
  const table = tableOf<Header | 'Name'>(sheet, headers);
  const old = table.rows.find((candidate) => isIt(table.cell(candidate, 'Name').trim()));
  let row = old ?? createRow();
  let firstFree = widthOf(sheet);
  for (const header of headers) {
    const text = cells[header];
    if (text === undefined || text === table.cell(old, header)) continue;
    const isNew = table.columns[header] < 0;
    const column = isNew ? firstFree++ : table.columns[header];
    if (isNew)
      sheet = mapRows(sheet, (one, index) => (index === table.headerRow ? withCell(one, column, header) : one));
    row = withCell(row, column, text);
  }
  const end = endOfContent(sheet.rows);
  return withSheet(
    project,
    old ? mapRows(sheet, (one) => (one === old ? row : one)) : spliceRows(sheet, end, 0, [row]),
  );
}

/** All of them go, or a repeated one would take the place of the first. */
export function removeNamedRows(
  project: Project,
  { name, headers }: NamedSheet<string>,
  isIt: (name: string) => boolean,
): Project {
  const sheet = findSheet(project, name);
  if (!sheet) return project;
  const table = tableOf(sheet, headers);
  const doomed = new Set(table.rows.filter((row) => isIt(table.cell(row, 'Name').trim())));
  return withSheet(project, { ...sheet, rows: sheet.rows.filter((row) => !doomed.has(row)) });
}
