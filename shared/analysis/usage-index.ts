import type { CompiledProject } from '../compile/compile.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Container } from '../compile/structure.ts';
import { eachInSteps, finish, type Steps, stretch } from '../project/steps.ts';
import { namedBy, usagesIn } from './object-usages.ts';
import { scenesOf } from './placements.ts';
import { usagesInDefinitions } from './sheet-usages.ts';
import { targetKey } from './targets.ts';
import type { Usage } from './usage.ts';

/** The usages of one page, or of the defining sheets. */
export interface Index {
  readonly all: readonly Usage[];
  /** By `targetKey`. */
  readonly byTarget: ReadonlyMap<string, readonly Usage[]>;
}

// The compiler keeps the root of a page, and the definitions, for as long as their rows are untouched.
const indices = new WeakMap<object, Index>();
const projectIndices = new WeakMap<CompiledProject, readonly Index[]>();

/** Reading takes about this share of the time. */
const READING_SHARE = 0.9;

function* indexOf(owner: object, read: Steps<Usage[]>): Steps<Index> {
  const known = indices.get(owner);
  if (known) return known;
  const [all, byTarget] = [yield* stretch(read, 0, READING_SHARE), new Map<string, Usage[]>()];
  const sorting = eachInSteps(all, (usage) => {
    const key = targetKey(usage);
    if (!byTarget.get(key)?.push(usage)) byTarget.set(key, [usage]);
  });
  yield* stretch(sorting, READING_SHARE, 1);
  indices.set(owner, { all, byTarget });
  return { all, byTarget };
}

export function sceneIndex({ scope }: CompiledProject, scene: { container: Container; root: SceneNode }): Steps<Index> {
  return indexOf(scene.root, usagesIn(scope, scene.container, scene.root));
}

/** Without what defines a name, which is most of the work in a project with many variables. */
export function indexOfUsingRows({ scope: { definitions } }: CompiledProject): Steps<Index> {
  return indexOf(definitions.sheets, usagesInDefinitions(definitions, false));
}

export function definitionsIndex({ scope: { definitions } }: CompiledProject): Steps<Index> {
  return indexOf(definitions, usagesInDefinitions(definitions));
}

function* containerNames({ scope }: CompiledProject): Steps<Usage[]> {
  const usages: Usage[] = [];
  yield* eachInSteps(scope.structure.containers, ({ kind, head }) => {
    if (head.name !== '') usages.push({ ...namedBy(scope, head, kind), access: 'defines' });
  });
  return usages;
}

/**
 * What pages, groups and the defining sheets say first, then each page after expansion. `take` gets each index as soon as
 * it is made.
 */
export function* indexing(compiled: CompiledProject, take?: (index: Index) => Steps<void>): Steps<readonly Index[]> {
  yield* stretch(compiled.compilation.steps(), 0, 0);
  const parts = [
    indexOf(compiled, containerNames(compiled)),
    definitionsIndex(compiled),
    ...scenesOf(compiled).map((scene) => sceneIndex(compiled, scene)),
  ];
  const all: Index[] = [];
  for (const part of parts) {
    const [from, to] = [all.length / parts.length, (all.length + 1) / parts.length];
    const index = yield* stretch(part, from, to);
    all.push(index);
    if (take) yield* stretch(take(index), to, to);
    yield to;
  }
  projectIndices.set(compiled, all);
  return all;
}

export function indicesOf(compiled: CompiledProject): readonly Index[] {
  return projectIndices.get(compiled) ?? finish(indexing(compiled));
}
