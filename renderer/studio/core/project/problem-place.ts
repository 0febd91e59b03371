import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy } from '#shared/compile/scene.ts';
import { containerOfRow } from '#shared/compile/structure.ts';
import { namesSheet } from '#shared/objects/kit/property.ts';
import type { RowId, Sheet, SheetId } from '#shared/project/document.ts';

/** Where the canvas can show a cell. */
export interface Place {
  readonly containerId: RowId;
  readonly selection: readonly RowId[];
}

export function usesSheet({ type, cells }: SceneNode, sheet: Sheet): boolean {
  const key = nameKey(sheet.name);
  return Object.values(type.properties).some(
    ({ editor, column }) => namesSheet(editor) && [key, `${key}.txt`].includes(nameKey(cells[column])),
  );
}

function userOf(node: SceneNode, sheet: Sheet): SceneNode | undefined {
  if (usesSheet(node, sheet)) return node;
  for (const child of heldBy(node)) {
    const user = userOf(child, sheet);
    if (user) return user;
  }
  return undefined;
}

/** A cell of the Project sheet leads to its object, and one of another sheet to an object that uses that sheet. */
export function placeFinder(compiled: CompiledProject): (at: CellRef | undefined) => Place | undefined {
  const { structure } = compiled.scope;
  const sheetPlaces = new Map<SheetId, Place | undefined>();

  const placeOfRow = (rowId: RowId): Place | undefined => {
    const containerId = containerOfRow(structure, rowId)?.head.row.id;
    return containerId === undefined ? undefined : { containerId, selection: containerId === rowId ? [] : [rowId] };
  };
  const placeOfSheet = (sheetId: SheetId): Place | undefined => {
    const sheet = compiled.project.sheets.find(({ id }) => id === sheetId);
    for (const { root, collected } of compiled.units.values()) {
      const user = sheet && collected.sheets.has(sheet) && userOf(root, sheet);
      if (user) return placeOfRow(user.rowId);
    }
    return undefined;
  };

  return (at) => {
    if (!at) return undefined;
    if (at.sheetId === structure.sheet.id) return at.rowId === undefined ? undefined : placeOfRow(at.rowId);
    if (!sheetPlaces.has(at.sheetId)) sheetPlaces.set(at.sheetId, placeOfSheet(at.sheetId));
    return sheetPlaces.get(at.sheetId);
  };
}
