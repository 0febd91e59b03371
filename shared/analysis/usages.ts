import type { CompiledProject } from '../compile/compile.ts';
import { bitOf } from '../compile/project-variable.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { RowId } from '../project/document.ts';
import { eachInSteps, finish, type Steps, stretch } from '../project/steps.ts';
import { addressKey, splitBit } from '../values/address.ts';
import type { Gathering } from './gathering.ts';
import { usagesIn } from './object-usages.ts';
import { scenesOf } from './placements.ts';
import { TARGET_KINDS, type Target, targetKey } from './targets.ts';
import type { Usage } from './usage.ts';
import { definitionsIndex, type Index, indexing, indexOfUsingRows, indicesOf, sceneIndex } from './usage-index.ts';

/** A name that the project defines or uses. */
export interface KnownTarget extends Target {
  /** Not counting its definition. */
  readonly uses: number;
}

/** The array of an element, or the word of a bit, is named only if it has such a part. */
export function counts(compiled: CompiledProject, { wholeOf, name }: Usage): boolean {
  if (wholeOf === undefined) return true;
  if (!splitBit(wholeOf)) return compiled.variables.get(addressKey(name))?.type?.kind === 'array';
  return bitOf(wholeOf, compiled.variables, compiled.scope.definitions.variables) !== undefined;
}

function usagesAmong(compiled: CompiledProject, indices: readonly Index[], target?: Target): Usage[] {
  const key = target && targetKey(target);
  return indices.flatMap(({ all, byTarget }) =>
    ((key ? byTarget.get(key) : all) ?? []).filter((usage) => counts(compiled, usage)),
  );
}

/** The cross-reference: what pages, groups and the defining sheets say first, then each object after expansion. */
export function allUsages(compiled: CompiledProject): Usage[] {
  return usagesAmong(compiled, indicesOf(compiled));
}

export function usagesOf(compiled: CompiledProject, target: Target): Usage[] {
  return usagesAmong(compiled, indicesOf(compiled), target);
}

/** Gives what `usagesOf` gives or, without a target, `allUsages`. */
export function gatherUsages(compiled: CompiledProject, target?: Target): Gathering<Usage[]> {
  const found: Usage[] = [];
  function* steps(): Steps<Usage[]> {
    yield* indexing(compiled, (index) => eachInSteps(usagesAmong(compiled, [index], target), (one) => found.push(one)));
    return found;
  }
  return { steps: steps(), soFar: () => [...found] };
}

/** Whether a row of UserColor, Fontmap, Text or the like defines it. */
export function isDefinedInSheet(compiled: CompiledProject, target: Target): boolean {
  return usagesAmong(compiled, [finish(definitionsIndex(compiled))], target).some(({ access }) => access === 'defines');
}

/** Not counting the row of a sheet that defines it. */
export function countUses(compiled: CompiledProject, target: Target): number {
  const parts = [indexOfUsingRows(compiled), ...scenesOf(compiled).map((scene) => sceneIndex(compiled, scene))];
  return usagesAmong(compiled, parts.map(finish), target).length;
}

/** By kind, then by name, which is spelt as in its definition. */
export function gatherTargets(compiled: CompiledProject): Gathering<KnownTarget[]> {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const byKey = new Map<string, Target & { uses: number }>();
  const sorted: KnownTarget[] = [];
  // Each name goes straight to its place, since sorting them all would be one long step.
  const add = (key: string, { kind, name }: Target, uses: number): void => {
    const target = { kind, name, uses };
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = sorted[middle] as Target;
      if ((byKind(other, target) || compare(other.name, name)) <= 0) low = middle + 1;
      else high = middle;
    }
    sorted.splice(low, 0, target);
    byKey.set(key, target);
  };
  const take = ({ byTarget }: Index): Steps<void> =>
    eachInSteps([...byTarget], ([key, all]) => {
      const usages = all.filter((usage) => counts(compiled, usage));
      const [known, uses] = [byKey.get(key), usages.filter(({ access }) => access !== 'defines').length];
      if (known) known.uses += uses;
      else if (usages[0]) add(key, usages[0], uses);
    });
  function* steps(): Steps<KnownTarget[]> {
    for (const { name } of compiled.scope.definitions.sheets) {
      const sheet = { kind: 'sheet', name } as const;
      if (!byKey.has(targetKey(sheet))) add(targetKey(sheet), sheet, 0);
    }
    yield* indexing(compiled, take);
    return sorted;
  }
  return { steps: steps(), soFar: () => [...sorted] };
}

/** What these rows name, by kind. A row of a definition names what it does in any instance, and an instance what it holds. */
export function* targetsOfRows(compiled: CompiledProject, rowIds: readonly RowId[]): Steps<Target[]> {
  yield* stretch(compiled.compilation.steps(), 0, 0);
  const rows = new Set(rowIds);
  const holders = compiled.scope.structure.containers.filter(({ head, members }) =>
    [head, ...members].some(({ row }) => rows.has(row.id)),
  );
  const areOnPages = holders.every(({ kind }) => kind === 'page');
  const scenes = scenesOf(compiled).filter(({ container }) => !areOnPages || holders.includes(container));
  const targets = new Map<string, Target>();
  const isWanted = (node: SceneNode, rowId: RowId): boolean => rows.has(rowId) || rows.has(node.rowId);
  for (const [index, { container, root }] of scenes.entries()) {
    const [from, to] = [index / scenes.length, (index + 1) / scenes.length];
    for (const usage of yield* stretch(usagesIn(compiled.scope, container, root, isWanted), from, to))
      if (counts(compiled, usage)) targets.set(targetKey(usage), { kind: usage.kind, name: usage.name });
    yield to;
  }
  return [...targets.values()].sort(byKind);
}

function byKind(a: Target, b: Target): number {
  return TARGET_KINDS.indexOf(a.kind) - TARGET_KINDS.indexOf(b.kind);
}
