import type { CompiledProject } from '../compile/compile.ts';
import { allBelow, type SceneNode } from '../compile/scene.ts';
import type { Scope } from '../compile/scope.ts';
import type { Container } from '../compile/structure.ts';
import { eachInSteps, type Steps, stretch } from '../project/steps.ts';
import { literalPattern } from '../text/patterns.ts';
import { usagesIn } from './object-usages.ts';
import { scenesOf } from './placements.ts';
import { targetKey } from './targets.ts';
import type { Usage } from './usage.ts';
import { definitionsIndex } from './usage-index.ts';
import { counts } from './usages.ts';

/** Finds the usages of a few variables. It reads only the objects that hold one of their names, where the index reads all. */
export class VariableFinder {
  /** By a page's root, which stays while its rows are untouched: what the last search found there. */
  readonly #found = new WeakMap<SceneNode, { readonly source: string; readonly usages: readonly Usage[] }>();

  /** For each name, what `usagesOf` gives. */
  *find(compiled: CompiledProject, names: readonly string[]): Steps<Usage[][]> {
    if (names.length === 0) return [];
    const keys = names.map((name) => targetKey({ kind: 'variable', name }));
    const { byTarget } = yield* stretch(definitionsIndex(compiled), 0, 0);
    const byKey = new Map(keys.map((key) => [key, [...(byTarget.get(key) ?? [])]]));
    const wanted = new Wanted(names);
    const scenes = scenesOf(compiled);
    for (const [index, { container, root }] of scenes.entries()) {
      const done = (index + 1) / scenes.length;
      const usages = yield* stretch(this.#findIn(compiled.scope, container, root, wanted), done, done);
      for (const usage of usages) byKey.get(targetKey(usage))?.push(usage);
      yield done;
    }
    return keys.map((key) => (byKey.get(key) ?? []).filter((usage) => counts(compiled, usage)));
  }

  *#findIn(scope: Scope, container: Container, root: SceneNode, wanted: Wanted): Steps<readonly Usage[]> {
    const known = this.#found.get(root);
    if (known?.source === wanted.source) return known.usages;
    const holders = new Set<SceneNode>();
    yield* eachInSteps([root, ...allBelow(root)], (node) => {
      if (wanted.mayBeIn(node)) holders.add(node).add(node.definition ?? node);
    });
    const all = holders.size === 0 ? [] : yield* usagesIn(scope, container, root, (node) => holders.has(node));
    const usages = all.filter(({ kind }) => kind === 'variable');
    this.#found.set(root, { source: wanted.source, usages });
    return usages;
  }
}

class Wanted {
  readonly source: string;
  readonly #pattern: RegExp;
  readonly #shortest: number;

  constructor(names: readonly string[]) {
    const trimmed = names.map((name) => name.trim());
    this.source = trimmed.map(literalPattern).join('|');
    this.#pattern = new RegExp(this.source, 'iu');
    this.#shortest = Math.min(...trimmed.map(({ length }) => length));
  }

  /**
   * A usage has its name in one of the object's cells, even one that its type ignores, or else in a sheet or a `#Group` row,
   * from which it comes into `variables`.
   */
  mayBeIn({ cells, variables, entry, definition }: SceneNode): boolean {
    if (definition && this.mayBeIn(definition)) return true;
    if (Object.values(cells).some(this.#isIn) || variables.some(({ name }) => this.#isIn(name))) return true;
    return Object.values(entry.translations ?? {}).some((texts) => [...texts.values()].some(this.#isIn));
  }

  readonly #isIn = (text: string): boolean => text.length >= this.#shortest && this.#pattern.test(text);
}
