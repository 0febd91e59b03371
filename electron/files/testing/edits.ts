import { createRow, type Project, type Row, trimCells } from '#shared/project/document.ts';

/** As the host receives a document: equal ids, but no shared objects. */
export function viaJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

function withRows(project: Project, sheet: number, change: (rows: Row[]) => unknown): Project {
  const copy = viaJson(project);
  change(copy.sheets[sheet]?.rows as Row[]);
  return copy;
}

export function setCell(project: Project, sheet: number, index: number, column: number, text: string): Project {
  return withRows(project, sheet, (rows) => {
    while (rows.length <= index) rows.push(createRow());
    const { id, cells, notes: { [column]: _dropped, ...notes } = {} } = rows[index] as Row;
    rows[index] = { id, cells: trimCells(Object.assign([...cells], { [column]: text })), notes };
  });
}

export function insertRow(project: Project, sheet: number, index: number, cells: string[] = []): Project {
  return withRows(project, sheet, (rows) => rows.splice(index, 0, createRow(cells)));
}

export function deleteRows(project: Project, sheet: number, index: number, count = 1): Project {
  return withRows(project, sheet, (rows) => rows.splice(index, count));
}

export function moveRow(project: Project, sheet: number, from: number, to: number): Project {
  return withRows(project, sheet, (rows) => rows.splice(to, 0, ...rows.splice(from, 1)));
}

export function renameSheet(project: Project, sheet: number, name: string): Project {
  return { sheets: project.sheets.map((each, index) => (index === sheet ? { ...each, name } : each)) };
}
