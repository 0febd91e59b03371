import type { CompiledProject } from '../compile/compile.ts';
import type { Page } from '../compile/scene.ts';
import { nameKey } from '../project/document.ts';
import { type Link, linksOf, reachablePages } from './navigation.ts';

/** A card of the map, in a grid whose columns go by the steps from the start page. */
export interface MapPage {
  readonly key: string;
  readonly name: string;
  /** Absent for the end of a dead link. */
  readonly page: Page | undefined;
  readonly isUnreachable: boolean;
  readonly column: number;
  readonly row: number;
}

/** All the links from one page to another. */
export interface Arrow {
  readonly from: MapPage;
  readonly to: MapPage;
  readonly links: readonly [Link, ...Link[]];
  /** None of them is open to all. */
  readonly isLocked: boolean;
  /** One of many to the same page, as from a navigation bar, and not the first way there. */
  readonly isCommon: boolean;
}

export interface PageMap {
  readonly pages: readonly MapPage[];
  readonly arrows: readonly Arrow[];
}

/** A page that this many lead to is taken to be on a navigation bar. */
const COMMON_SOURCES = 4;
const LEAST_ROWS = 4;

/** What the object and the groups around it ask for, such as `level 2`. Only a press can be locked. */
export function locksOf({ node, enclosing, cause }: Link): string[] {
  const locks = (cause === 'press' ? [...enclosing, node] : []).flatMap(({ props: { level, right, activation } }) => [
    ...(level ? [`level ${level}`] : []),
    ...(right ? [`right ${right}`] : []),
    ...(activation ? [`activated by ${activation.name}`] : []),
  ]);
  return [...new Set(locks)];
}

export function pageMapOf(compiled: CompiledProject): PageMap {
  const links = linksOf(compiled).filter(({ from, to }) => from !== to);
  const pages = arrange(compiled, links);
  const order = new Map(pages.map((page, index) => [page.key, { page, index }]));
  const byTarget = new Map<MapPage, Map<MapPage, [Link, ...Link[]]>>(pages.map((page) => [page, new Map()]));
  for (const link of links) {
    const [from, to] = [order.get(nameKey(link.from.name))?.page, order.get(endKey(link))?.page];
    const sources = to && byTarget.get(to);
    if (from && !sources?.get(from)?.push(link)) sources?.set(from, [link]);
  }
  const placeOf = ({ key }: MapPage): number => order.get(key)?.index ?? 0;
  const arrows = [...byTarget].flatMap(([to, sources]) => {
    const first = Math.min(...[...sources.keys()].map(placeOf));
    return [...sources].map(([from, own]) => ({
      from,
      to,
      links: own,
      isLocked: own.every((link) => locksOf(link).length > 0),
      isCommon: sources.size >= COMMON_SOURCES && (placeOf(from) !== first || first > placeOf(to)),
    }));
  });
  return { pages, arrows };
}

/** A link to Init is dead though there is such a page. */
function endKey({ to, name }: Link): string {
  return to ? nameKey(name) : `=${nameKey(name)}`;
}

function arrange(compiled: CompiledProject, links: readonly Link[]): MapPage[] {
  const { init } = compiled;
  const steps = reachablePages(compiled);
  const ranks: Omit<MapPage, 'column' | 'row'>[][] = [];
  const add = (rank: number, key: string, name: string, page?: Page, isUnreachable = false): void => {
    ranks[rank] ??= [];
    ranks[rank].push({ key, name, page, isUnreachable });
  };
  for (const [page, count] of steps) add(count, nameKey(page.name), page.name, page);
  if (init && links.some(({ from }) => from === init)) add(0, nameKey(init.name), init.name, init);
  const apart = ranks.length + 1;
  for (const page of compiled.pages) if (!steps.has(page)) add(apart, nameKey(page.name), page.name, page, true);
  const dead = new Map(links.toReversed().flatMap((link) => (link.to ? [] : [[endKey(link), link] as const])));
  for (const [key, { from, name }] of dead) add((from === init ? 0 : (steps.get(from) ?? apart)) + 1, key, name);

  // A rank that is too long for one column takes several.
  const rows = Math.max(LEAST_ROWS, Math.ceil(Math.sqrt(compiled.pages.length)));
  let next = 0;
  return ranks.flatMap((rank) => {
    const first = next;
    next += Math.ceil(rank.length / rows);
    return rank.map((page, index) => ({ ...page, column: first + Math.floor(index / rows), row: index % rows }));
  });
}
