import { nameKey } from '../base/name-key.ts';
import type { Compilation } from './compilation.ts';
import type { CompiledProject } from './compile.ts';
import type { Page } from './scene.ts';

/**
 * What can be read of a version without compiling all its pages. A function that takes this type cannot hold up an edit,
 * and `sceneOf`, `factsSoFar` and `pagesAhead` give it what it needs to draw.
 */
export interface BegunProject extends Pick<CompiledProject, 'project' | 'scope' | 'screen'> {
  readonly pages: readonly Omit<Page, 'root'>[];
  readonly init: Omit<Page, 'root'> | undefined;
  readonly compilation: Pick<Compilation, 'isDone' | 'latestTotals' | 'unitAhead'>;
}

export function isFinished(version: BegunProject): version is CompiledProject {
  return version.compilation.isDone;
}

export type Pages = Pick<CompiledProject, 'init' | 'pages'>;

const pagesByVersion = new WeakMap<BegunProject, Pages>();

/** The version's own pages, of which reading one's `root` compiles no other. */
export function pagesAhead(version: BegunProject): Pages {
  if (isFinished(version)) return version;
  const known = pagesByVersion.get(version) ?? withRootsAhead(version);
  pagesByVersion.set(version, known);
  return known;
}

function withRootsAhead({ scope, init, pages, compilation }: BegunProject): Pages {
  const all = scope.structure.containers.filter(({ kind }) => kind === 'page');
  // Of two pages with one name, the first counts.
  const containers = new Map(all.toReversed().map((container) => [nameKey(container.name), container]));
  const ahead = ({ name, isWindow }: Omit<Page, 'root'>): Page => ({
    name,
    isWindow,
    get root() {
      const container = containers.get(nameKey(name));
      if (!container) throw new Error(`The project has no page ${name}.`);
      return compilation.unitAhead(container).root;
    },
  });
  return { init: init && ahead(init), pages: pages.map(ahead) };
}
