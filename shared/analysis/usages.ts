import type { CompiledProject } from '../compile/compile.ts';
import { bitOf } from '../compile/project-variable.ts';
import type { RowId } from '../project/document.ts';
import { addressKey, splitBit } from '../values/address.ts';
import { namedBy, usagesIn } from './object-usages.ts';
import { scenesOf } from './placements.ts';
import { usagesInDefinitions } from './sheet-usages.ts';
import { TARGET_KINDS, type Target, targetKey } from './targets.ts';
import type { Usage } from './usage.ts';

/** The usages of one page, or of the defining sheets. */
interface Index {
  readonly all: readonly Usage[];
  /** By `targetKey`. */
  readonly byTarget: ReadonlyMap<string, readonly Usage[]>;
}

/** A name that the project defines or uses. */
export interface KnownTarget extends Target {
  /** Not counting its definition. */
  readonly uses: number;
}

// The compiler keeps the root of a page, and the definitions, for as long as their rows are untouched.
const indices = new WeakMap<object, Index>();
const projectIndices = new WeakMap<CompiledProject, readonly Index[]>();

function indexOf(owner: object, read: () => Usage[]): Index {
  const known = indices.get(owner);
  if (known) return known;
  const [all, byTarget] = [read(), new Map<string, Usage[]>()];
  for (const usage of all) {
    const key = targetKey(usage);
    if (!byTarget.get(key)?.push(usage)) byTarget.set(key, [usage]);
  }
  indices.set(owner, { all, byTarget });
  return { all, byTarget };
}

function sceneIndices(compiled: CompiledProject): Index[] {
  return scenesOf(compiled).map(({ container, root }) =>
    indexOf(root, () => usagesIn(compiled.scope, container, root)),
  );
}

function indicesOf(compiled: CompiledProject): readonly Index[] {
  const { scope } = compiled;
  const containers = (): Usage[] =>
    scope.structure.containers.flatMap(({ kind, head }) =>
      head.name === '' ? [] : [{ ...namedBy(scope, head, kind), access: 'defines' as const }],
    );
  const all = projectIndices.get(compiled) ?? [
    indexOf(compiled, containers),
    indexOf(scope.definitions, () => usagesInDefinitions(scope.definitions)),
    ...sceneIndices(compiled),
  ];
  projectIndices.set(compiled, all);
  return all;
}

function counts(compiled: CompiledProject, { wholeOf, name }: Usage): boolean {
  if (wholeOf === undefined) return true;
  if (!splitBit(wholeOf)) return compiled.variables.get(addressKey(name))?.type?.kind === 'array';
  return bitOf(wholeOf, compiled.variables, compiled.scope.definitions.variables) !== undefined;
}

/** The cross-reference: what pages, groups and the defining sheets say first, then each object after expansion. */
export function allUsages(compiled: CompiledProject): Usage[] {
  return indicesOf(compiled).flatMap(({ all }) => all.filter((usage) => counts(compiled, usage)));
}

export function usagesOf(compiled: CompiledProject, target: Target): Usage[] {
  const key = targetKey(target);
  return indicesOf(compiled).flatMap(({ byTarget }) => byTarget.get(key)?.filter((one) => counts(compiled, one)) ?? []);
}

/** Counts without listing what defines a name, which is most of the work in a project with many variables. */
export function countUses(compiled: CompiledProject, target: Target): number {
  const { scope } = compiled;
  return [
    indexOf(scope.definitions.sheets, () => usagesInDefinitions(scope.definitions, false)),
    ...sceneIndices(compiled),
  ].reduce(
    (sum, { byTarget }) => sum + (byTarget.get(targetKey(target))?.filter((one) => counts(compiled, one)).length ?? 0),
    0,
  );
}

/** By kind, then by name, which is spelt as in its definition. */
export function targetsOf(compiled: CompiledProject): KnownTarget[] {
  const targets = new Map<string, KnownTarget>();
  for (const { name } of compiled.scope.definitions.sheets)
    targets.set(targetKey({ kind: 'sheet', name }), { kind: 'sheet', name, uses: 0 });
  for (const { byTarget } of indicesOf(compiled)) {
    for (const [key, all] of byTarget) {
      const usages = all.filter((usage) => counts(compiled, usage));
      const [first] = usages;
      if (!first) continue;
      const known = targets.get(key);
      const uses = (known?.uses ?? 0) + usages.filter(({ access }) => access !== 'defines').length;
      targets.set(key, { kind: first.kind, name: known?.name ?? first.name, uses });
    }
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...targets.values()].sort((a, b) => byKind(a, b) || compare(a.name, b.name));
}

/** What these rows name, by kind. A row of a definition names what it does in any instance, and an instance what it holds. */
export function targetsOfRows(compiled: CompiledProject, rowIds: readonly RowId[]): Target[] {
  const rows = new Set(rowIds);
  const usages = allUsages(compiled).filter(
    ({ object }) => object && (rows.has(object.rowId) || rows.has(object.node.rowId)),
  );
  return [...new Map(usages.map(({ kind, name }) => [targetKey({ kind, name }), { kind, name }])).values()].sort(
    byKind,
  );
}

function byKind(a: Target, b: Target): number {
  return TARGET_KINDS.indexOf(a.kind) - TARGET_KINDS.indexOf(b.kind);
}
