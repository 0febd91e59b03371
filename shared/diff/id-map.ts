import type { Project, Row, Sheet } from '../project/document.ts';

/** From the ids of one project's sheets and rows to those of another. */
export type IdMap = ReadonlyMap<string, string>;

export function withIds(project: Project, ids: IdMap): Project {
  const renamed = <Item extends Row | Sheet>(item: Item): Item => ({ ...item, id: ids.get(item.id) ?? item.id });
  return { ...project, sheets: project.sheets.map((sheet) => ({ ...renamed(sheet), rows: sheet.rows.map(renamed) })) };
}
