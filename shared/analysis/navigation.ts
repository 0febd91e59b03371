import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Page, SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import type { PasswordRules } from '../objects/kit/object-type.ts';
import type { Column } from '../project/columns.ts';
import { actionsOf, openerOf } from './action-lists.ts';

/** `login` and `wrongPassword` are the pages that `#Password` and `#Authent` name. */
export type LinkCause = 'press' | 'limit' | 'open' | 'close' | 'login' | 'wrongPassword';

/** One way from a page to a page. `Close` and `#PagePrev` only lead back, and are no links. */
export interface Link {
  /** May be `compiled.init`, whose links work on every page. */
  readonly from: Page;
  /** Absent when the link is dead. */
  readonly to: Page | undefined;
  /** As the action spells it. For `#PageHome`, the name of the start page. */
  readonly name: string;
  readonly cause: LinkCause;
  /** The object that holds the action: for a page's own InitAction, its root. */
  readonly node: SceneNode;
  /** The page's root, then each group instance around the object. Their locks are the object's too. */
  readonly enclosing: readonly SceneNode[];
  readonly column: Column;
}

/** Without a name, it leads to the start page. */
type Exit = Omit<Link, 'from' | 'to' | 'name'> & { readonly name: string | undefined };

const CAUSES: Readonly<Partial<Record<Column, LinkCause>>> = {
  ActionLimit1: 'limit',
  ActionLimit2: 'limit',
  InitAction: 'open',
  ExitAction: 'close',
};

const exitsByRoot = new WeakMap<SceneNode, readonly Exit[]>();
const linksByProject = new WeakMap<CompiledProject, readonly Link[]>();

/** Every link, after group expansion: those of Init, then page by page. */
export function linksOf(compiled: CompiledProject): readonly Link[] {
  const known = linksByProject.get(compiled);
  if (known) return known;
  const { init, pages } = compiled;
  const byName = new Map(pages.map((page) => [nameKey(page.name), page]));
  const links = [...(init ? [init] : []), ...pages].flatMap((from) =>
    exitsOf(from.root).map(({ name = pages[0]?.name ?? '', cause, column, node, enclosing }): Link => {
      return { from, to: byName.get(nameKey(name)), name, cause, column, node, enclosing };
    }),
  );
  linksByProject.set(compiled, links);
  return links;
}

/** The pages that links lead to from the start page and from Init, with the number of steps. `passes` leaves links out. */
export function reachablePages(compiled: CompiledProject, passes?: (link: Link) => boolean): Map<Page, number> {
  const [start] = compiled.pages;
  const leaving = new Map<Page | undefined, Link[]>();
  for (const link of linksOf(compiled)) {
    const from = link.from === compiled.init ? start : link.from;
    if (!leaving.get(from)?.push(link)) leaving.set(from, [link]);
  }
  const steps = new Map<Page, number>(start ? [[start, 0]] : []);
  // A map's iterator also visits what is added on the way.
  for (const [page, count] of steps) {
    for (const link of leaving.get(page) ?? []) {
      if (link.to && !steps.has(link.to) && (passes?.(link) ?? true)) steps.set(link.to, count + 1);
    }
  }
  return steps;
}

export function exitsOf(root: SceneNode): readonly Exit[] {
  const known = exitsByRoot.get(root);
  if (known) return known;
  const exits: Exit[] = [];
  const visit = (node: SceneNode, enclosing: readonly SceneNode[]): void => {
    addOwnExits(node, enclosing, exits);
    const held = heldBy(node);
    if (held.length === 0) return;
    const inside = [...enclosing, node];
    for (const child of held) visit(child, node.faceplates ? [...inside, ...openerOf(node, child)] : inside);
  };
  visit(root, []);
  exitsByRoot.set(root, exits);
  return exits;
}

function addOwnExits(node: SceneNode, enclosing: readonly SceneNode[], exits: Exit[]): void {
  const rules = node.type.passwordRules?.(node.props);
  if (rules) for (const exit of exitsByRules(rules)) exits.push({ ...exit, node, enclosing });
  for (const { column, action } of actionsOf(node)) {
    if (action.kind !== 'page' && action.kind !== 'homePage') continue;
    const name = action.kind === 'page' ? action.name : undefined;
    exits.push({ name, cause: CAUSES[column] ?? 'press', column, node, enclosing });
  }
}

function exitsByRules(rules: PasswordRules): Pick<Exit, 'name' | 'cause' | 'column'>[] {
  const exits: ReturnType<typeof exitsByRules> = [];
  if (typeof rules.whenLocked === 'object')
    exits.push({ name: rules.whenLocked.page, cause: 'login', column: 'Action' });
  if (rules.wrongPasswordPage)
    exits.push({ name: rules.wrongPasswordPage, cause: 'wrongPassword', column: 'ActionLimit1' });
  if (rules.changePasswordPage) exits.push({ name: rules.changePasswordPage, cause: 'login', column: 'ActionLimit2' });
  return exits;
}
