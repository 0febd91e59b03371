import type { Page, SceneNode } from '../../compile/scene.ts';
import { heldBy } from '../../compile/scene.ts';
import { openerOf } from '../action-lists.ts';

/** An object that takes input. */
export interface Operable {
  readonly page: Page;
  readonly node: SceneNode;
  /** The group instances around it, outermost first, and then the object itself. */
  readonly chain: readonly SceneNode[];
}

type Found = Omit<Operable, 'page'>;

// Each version has its own pages, but an edit keeps the roots of those that it does not touch.
const byRoot = new WeakMap<SceneNode, readonly Found[]>();
const lists = new WeakMap<Page, readonly Operable[]>();

function inside(holder: SceneNode, around: readonly SceneNode[]): Found[] {
  return heldBy(holder).flatMap((node) => {
    const chain = [...around, ...openerOf(holder, node), node];
    // Scrolling alone operates nothing.
    const operates = node.type.input?.(node.props) && (!node.type.list || node.props.value);
    return [...(operates ? [{ node, chain }] : []), ...inside(node, chain)];
  });
}

export function operablesOf(page: Page): readonly Operable[] {
  const known = lists.get(page);
  if (known) return known;
  const found = byRoot.get(page.root) ?? inside(page.root, []);
  const list = found.map(({ node, chain }) => ({ page, node, chain }));
  byRoot.set(page.root, found);
  lists.set(page, list);
  return list;
}

/** Whether it is a field for the passwords of this `#Password`. */
export function takesPassword({ node }: Operable, guard: SceneNode | undefined): boolean {
  return node.props.value !== undefined && node.props.value.key === guard?.props.value?.key;
}
