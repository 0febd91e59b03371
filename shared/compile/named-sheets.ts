import { nameKey } from '../base/name-key.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import { type Property, type SideSheet, sideSheetOf } from '../objects/kit/property.ts';
import type { Sheet } from '../project/document.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import type { SceneNode } from './scene.ts';
import { heldBy } from './scene.ts';

const sheetProperties = new WeakMap<ObjectType, readonly Property[]>();

/** A list can name a sheet without having a template for one. */
export function sheetPropertiesOf(type: ObjectType): readonly Property[] {
  const found = sheetProperties.get(type) ?? Object.values(type.properties).filter(sideSheetOf);
  sheetProperties.set(type, found);
  return found;
}

const namesByRoot = new WeakMap<SceneNode, ReadonlyMap<string, ReadonlySet<SideSheet>>>();

function namesIn(root: SceneNode): ReadonlyMap<string, ReadonlySet<SideSheet>> {
  const known = namesByRoot.get(root);
  if (known) return known;
  const names = new Map<string, Set<SideSheet>>();
  const visit = (node: SceneNode): void => {
    const { type, cells } = node;
    for (const property of sheetPropertiesOf(type)) {
      const [kind, name] = [sideSheetOf(property), nameKey(cells[property.column])];
      if (kind) names.set(name, (names.get(name) ?? new Set()).add(kind));
    }
    heldBy(node).forEach(visit);
  };
  visit(root);
  namesByRoot.set(root, names);
  return names;
}

/** The sheets that these objects and their members name as their own, each with the kinds that it is read as. */
export function sheetsNamedBy(roots: Iterable<SceneNode>, sheets: readonly Sheet[]): Map<Sheet, Set<SideSheet>> {
  const named = new Map<Sheet, Set<SideSheet>>();
  for (const [name, kinds] of [...roots].flatMap((root) => [...namesIn(root)])) {
    const sheet = sheetNamedBy(sheets, name);
    if (sheet) named.set(sheet, new Set([...(named.get(sheet) ?? []), ...kinds]));
  }
  return named;
}
