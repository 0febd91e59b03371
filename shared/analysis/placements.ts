import { GEOMETRY_COLUMNS } from '../compile/arguments.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { sceneOf } from '../compile/container-scene.ts';
import { LOOK_COLUMNS } from '../compile/placement.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Scope } from '../compile/scope.ts';
import { type Container, isInstance } from '../compile/structure.ts';
import { templateRow } from '../compile/template.ts';
import { GROUP_TYPE } from '../objects/registry.ts';
import type { Column } from '../project/columns.ts';
import { languagesOf, type Source, textOf, trace } from './tracing.ts';

/** An object of the expansion, with the rows that its cells come from. */
export interface Placement {
  readonly node: SceneNode;
  /** The row that puts it here. */
  readonly own: Source;
  /** The row that its properties are read from: for an instance, the definition's. */
  readonly body: Source;
  /** The rows that its empty cells inherit from. */
  readonly inherited: Readonly<Partial<Record<Column, Source>>>;
}

const INHERITED: readonly Column[] = [...LOOK_COLUMNS, 'DX', 'DY'];

/** One cell of an object in one language. */
export interface Variant {
  readonly source: Source;
  readonly language: string | undefined;
  readonly isInherited: boolean;
}

/** The cell itself, then its translations. A row keeps its own translations though it inherits the cell. */
export function variantsOf({ own, body, inherited }: Placement, column: Column): Variant[] {
  const row = GEOMETRY_COLUMNS.some((geometry) => geometry === column) ? own : body;
  const source = inherited[column] ?? row;
  const translated = row.object.translations?.[column] ? row : source;
  return [
    { source, language: undefined, isInherited: source !== row },
    ...languagesOf(translated, column).map((language) => ({
      source: translated,
      language,
      isInherited: translated !== row,
    })),
  ];
}

/** Each page, and each definition that no page places, with its expansion. */
export function scenesOf(compiled: CompiledProject): { container: Container; root: SceneNode }[] {
  const { structure, groups } = compiled.scope;
  return structure.containers.flatMap((container) => {
    const isExpandedElsewhere = groups.namesakeOf(container) === container;
    const root =
      compiled.units.get(container.head.row.id)?.root ??
      (isExpandedElsewhere ? undefined : sceneOf(compiled, container));
    return root ? [{ container, root }] : [];
  });
}

/** The container's own row and all its objects, in the order of drawing. */
export function placementsOf({ structure, groups }: Scope, container: Container, root: SceneNode): Placement[] {
  const top = { object: container.head, instance: undefined };
  const placements: Placement[] = [{ node: root, own: top, body: top, inherited: {} }];
  const isEmpty = (source: Source, column: Column): boolean => {
    const cell = source.object.cells[column];
    return (cell.includes('{%') ? textOf(trace(structure, source, column)) : cell).trim() === '';
  };
  const visit = ({ members }: Container, { children }: SceneNode, head: Source): void => {
    const passing: Partial<Record<Column, Source>> = { Font: head, Color: head, Backcolor: head };
    for (const [index, node] of children.entries()) {
      const object = members[index];
      if (!object) continue;
      const own = { object, instance: head.instance };
      const inherited: Partial<Record<Column, Source>> = {};
      for (const column of isInstance(object) ? (['DX', 'DY'] as const) : INHERITED) {
        const from = passing[column];
        if (isInstance(object) || !isEmpty(own, column)) passing[column] = own;
        else if (from) inherited[column] = from;
      }
      const definition = node.type === GROUP_TYPE ? groups.placedBy(object) : undefined;
      const body = definition ? { object: definition.head, instance: own } : own;
      placements.push({ node, own, body, inherited });
      if (definition) visitInstance(definition, node, body);
      const list = node.definition && groups.definitionOf(object);
      if (!list || !node.definition) continue;
      const defined = { object: list.head, instance: own };
      placements.push({ node: node.definition, own: defined, body: defined, inherited: {} });
      visit(list, node, defined);
    }
  };
  const visitInstance = (definition: Container, node: SceneNode, body: Source): void => {
    visit(definition, node, body);
    for (const faceplate of node.faceplates ?? []) visitHeld(faceplate, body.instance);
  };
  // A template or a faceplate has no row that puts it here, so its definition's stands for it.
  const visitHeld = (node: SceneNode, instance: Source | undefined): void => {
    const definition = groups.named(node.entry.name);
    if (!definition) return;
    const body = { object: definition.head, instance };
    placements.push({ node, own: body, body, inherited: {} });
    visitInstance(definition, node, body);
  };
  const template = root.template && groups.named(root.template.entry.name);
  if (root.template && template)
    visitHeld(root.template, { object: templateRow(container.head, template), instance: undefined });
  visit(container, root, top);
  return placements;
}
