import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Page } from '../compile/scene.ts';
import { labelOf } from '../compile/scene.ts';
import { type Link, type LinkCause, linksOf, reachablePages } from './navigation.ts';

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
/** More pages that lead no further than this stand in a block. */
const LONGEST_COLUMN = 6;

/** What the object and the groups around it ask for, such as `level 2`. Only a press can be locked. */
export function locksOf({ node, enclosing, cause }: Link): string[] {
  const locks = (cause === 'press' ? [...enclosing, node] : []).flatMap(({ props: { level, right, activation } }) => [
    ...(level ? [`level ${level}`] : []),
    ...(right ? [`right ${right}`] : []),
    ...(activation ? [`activated by ${activation.name}`] : []),
  ]);
  return [...new Set(locks)];
}

const CAUSES: Readonly<Record<LinkCause, string>> = {
  press: '',
  limit: 'beyond a limit',
  open: 'on opening',
  close: 'on closing',
  login: 'for a locked object',
  wrongPassword: 'after a wrong password',
};

/** Such as `bar/service, level 2`. */
export function describeLink(link: Link): string {
  return [labelOf(link.node), CAUSES[link.cause], ...locksOf(link)].filter(Boolean).join(', ');
}

/** A card, with those to which it is the first way. */
interface Branch extends Omit<MapPage, 'column' | 'row'> {
  readonly parent: Branch | undefined;
  readonly children: Branch[];
}

export function pageMapOf(compiled: CompiledProject): PageMap {
  const ways = new Map<Page | undefined, Map<string, [Link, ...Link[]]>>();
  for (const link of linksOf(compiled).filter(({ from, to }) => from !== to)) {
    const ends = ways.get(link.from) ?? new Map<string, [Link, ...Link[]]>();
    const key = keyOf(link.name, link.to);
    if (!ends.get(key)?.push(link)) ends.set(key, [link]);
    ways.set(link.from, ends);
  }
  const branches = treesOf(compiled, ways);
  const cards = arrange([...branches.values()].filter(({ parent }) => !parent));
  const sources = new Map<string, number>();
  for (const ends of ways.values()) for (const key of ends.keys()) sources.set(key, (sources.get(key) ?? 0) + 1);
  const arrows = [...cards.values()].flatMap((from) =>
    [...(ways.get(from.page) ?? [])].map(([key, links]) => ({
      from,
      to: cards.get(key) as MapPage,
      links,
      isLocked: links.every((link) => locksOf(link).length > 0),
      isCommon: (sources.get(key) ?? 0) >= COMMON_SOURCES && branches.get(key)?.parent?.key !== from.key,
    })),
  );
  return { pages: [...cards.values()], arrows };
}

/** A link to Init is dead though there is such a page. */
function keyOf(name: string, page: Page | undefined): string {
  return page ? nameKey(name) : `=${nameKey(name)}`;
}

/** The shortest ways from the start page, then from Init, then from each page that is left. */
function treesOf(
  compiled: CompiledProject,
  ways: ReadonlyMap<Page | undefined, ReadonlyMap<string, readonly [Link, ...Link[]]>>,
): Map<string, Branch> {
  const { init, pages } = compiled;
  const reachable = reachablePages(compiled);
  const branches = new Map<string, Branch>();
  const add = (name: string, page: Page | undefined, parent?: Branch): Branch[] => {
    const key = keyOf(name, page);
    if (branches.has(key)) return [];
    const isUnreachable = page !== undefined && page !== init && !reachable.has(page);
    const branch = { key, name: page?.name ?? name, page, isUnreachable, parent, children: [] };
    branches.set(key, branch);
    parent?.children.push(branch);
    return [branch];
  };
  for (const root of [...pages.slice(0, 1), ...(init && ways.has(init) ? [init] : []), ...pages]) {
    const queue = add(root.name, root);
    for (const branch of queue)
      for (const [{ name, to }] of ways.get(branch.page)?.values() ?? []) queue.push(...add(name, to, branch));
  }
  return branches;
}

/** Each card stands beside its first child, and has rows of its own for all that follow from it. */
function arrange(roots: readonly Branch[]): Map<string, MapPage> {
  const cards = new Map<string, MapPage>();
  const put = ({ key, name, page, isUnreachable }: Branch, column: number, row: number): unknown =>
    cards.set(key, { key, name, page, isUnreachable, column, row });
  const place = (siblings: readonly Branch[], column: number, top: number): number => {
    const ends = siblings.filter(({ children }) => children.length === 0);
    const block = ends.length > LONGEST_COLUMN ? ends : [];
    let row = top;
    for (const branch of siblings.filter(({ children }) => children.length > 0 || block.length === 0)) {
      put(branch, column, row);
      row = Math.max(row + 1, place(branch.children, column + 1, row));
    }
    const width = Math.ceil(Math.sqrt(block.length));
    for (const [index, end] of block.entries()) put(end, column + (index % width), row + Math.floor(index / width));
    return row + (width && Math.ceil(block.length / width));
  };
  const reachable = roots.filter(({ isUnreachable }) => !isUnreachable);
  place(roots.slice(reachable.length), 0, place(reachable, 0, 0));
  return cards;
}
