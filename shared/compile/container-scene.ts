import type { RowId } from '../project/document.ts';
import { Arguments, type Entry } from './arguments.ts';
import type { CompiledProject } from './compile.ts';
import { Expansion } from './expand.ts';
import type { SceneNode } from './scene.ts';
import { Harvest, type Scope } from './scope.ts';
import type { Container } from './structure.ts';

/** A page or definition by the id of its own row. */
export function containerOf(compiled: CompiledProject, id: RowId): Container | undefined {
  return compiled.scope.structure.containers.find(({ head }) => head.row.id === id);
}

const definitionScenes = new WeakMap<CompiledProject, Map<Container, SceneNode>>();

function scenesOf(compiled: CompiledProject): Map<Container, SceneNode> {
  const scenes = definitionScenes.get(compiled) ?? new Map<Container, SceneNode>();
  definitionScenes.set(compiled, scenes);
  return scenes;
}

/** What the editor draws for a page or a definition. A definition borrows the arguments of its first instance. */
export function sceneOf(compiled: CompiledProject, container: Container): SceneNode {
  const known =
    container.kind === 'page' ? compiled.units.get(container.head.row.id)?.root : scenesOf(compiled).get(container);
  if (known) return known;
  const scene = new Expansion(compiled.scope, new Harvest(), container).run(
    firstInstanceOf(compiled.scope, container, new Set()),
  );
  scenesOf(compiled).set(container, scene);
  return scene;
}

function firstInstanceOf(scope: Scope, group: Container, visited: Set<Container>): Entry | undefined {
  visited.add(group);
  const holders = scope.structure.containers.filter((holder) => !visited.has(holder));
  for (const holder of holders.toSorted((a, b) => Number(b.kind === 'page') - Number(a.kind === 'page'))) {
    const instance = holder.members.find((member) => scope.groups.placedBy(member) === group);
    if (instance)
      return holder.kind === 'page' ? instance : new Arguments(firstInstanceOf(scope, holder, visited)).fill(instance);
  }
  return undefined;
}
