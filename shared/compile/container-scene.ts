import type { RowId } from '../project/document.ts';
import { Arguments, type FilledRow } from './arguments.ts';
import type { BegunProject } from './begun-project.ts';
import type { CompiledProject } from './compile.ts';
import { Expansion } from './expand.ts';
import type { SceneNode } from './scene.ts';
import type { Scope } from './scope.ts';
import { sharingOf } from './sharing.ts';
import type { Container } from './structure.ts';

/** A page or definition by the id of its own row. */
export function containerOf(compiled: BegunProject, id: RowId): Container | undefined {
  return compiled.scope.structure.containers.find(({ head }) => head.row.id === id);
}

const definitionScenes = new WeakMap<BegunProject, Map<string, SceneNode>>();

/** What the editor draws for a page or a definition. A definition borrows the arguments of its `shownInstance`. */
export function sceneOf(compiled: BegunProject, container: Container, entered: readonly RowId[] = []): SceneNode {
  if (container.kind === 'page') return compiled.compilation.unitAhead(container).root;
  const scenes = definitionScenes.get(compiled) ?? new Map<string, SceneNode>();
  definitionScenes.set(compiled, scenes);
  const key = [container.head.row.id, ...entered].join();
  const known = scenes.get(key);
  if (known) return known;
  const scene = new Expansion(compiled.scope, container).run(shownInstance(compiled, container, entered)).root;
  scenes.set(key, scene);
  return scene;
}

/** One on a page comes first. A faceplate has an instance that opens it, and a template a page. */
function firstInstanceOf(scope: Scope, group: Container, visited: Set<Container>): FilledRow | undefined {
  visited.add(group);
  const callers = sharingOf(scope.structure)
    .callersOf(group)
    .filter(({ holder }) => !visited.has(holder));
  const first = callers.find(({ holder }) => holder.kind === 'page') ?? callers[0];
  if (!first || first.holder.kind === 'page') return first?.instance;
  return new Arguments(firstInstanceOf(scope, first.holder, visited)).fill(first.instance);
}

/** One instance on the way from a page, or from a definition, into the definition that is edited in place. */
export interface Step {
  readonly holder: Container;
  readonly definition: Container;
  /** Its `#Group` row, with the arguments of the steps before it filled in. */
  readonly instance: FilledRow;
}

/** Follows `#Group` rows, each a member of the definition of the one before. Nothing when they do not lead on. */
export function stepsOf({ scope }: BegunProject, entered: readonly RowId[]): Step[] {
  const steps: Step[] = [];
  for (const id of entered) {
    const outer = steps.at(-1);
    const holder =
      outer?.definition ?? scope.structure.containers.find(({ members }) => members.some(({ row }) => row.id === id));
    const member = holder?.members.find(({ row }) => row.id === id);
    const definition = member && !scope.groups.cycles.has(member) ? scope.groups.definitionOf(member) : undefined;
    if (!holder || !member || !definition) return [];
    const given = outer?.instance ?? exampleOf(scope, holder);
    steps.push({ holder, definition, instance: holder.kind === 'page' ? member : new Arguments(given).fill(member) });
  }
  return steps;
}

/** The instance whose arguments a definition is drawn with: the one that was entered, else its first. */
export function shownInstance(
  compiled: BegunProject,
  definition: Container,
  entered: readonly RowId[],
): FilledRow | undefined {
  const step = stepsOf(compiled, entered).at(-1);
  return step?.definition === definition && definition.kind === 'group'
    ? step.instance
    : exampleOf(compiled.scope, definition);
}

function exampleOf(scope: Scope, container: Container): FilledRow | undefined {
  return container.kind !== 'group' ? undefined : firstInstanceOf(scope, container, new Set());
}

/** The definitions that a container places, has as its template or opens as faceplates, directly or not. */
export function groupsUsedBy({ scope: { groups }, units }: CompiledProject, container: Container): Set<Container> {
  const expanded = units.get(container.head.row.id)?.collected.groups ?? [];
  // A unit that was reused names the definitions of its own time.
  return new Set([...groups.reachedFrom(container), ...[...expanded].flatMap((one) => groups.namesakeOf(one) ?? [])]);
}
