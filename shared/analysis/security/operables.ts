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

const lists = new WeakMap<Page, readonly Operable[]>();

export function operablesOf(page: Page): readonly Operable[] {
  const inside = (holder: SceneNode, around: readonly SceneNode[]): Operable[] =>
    heldBy(holder).flatMap((node) => {
      const chain = [...around, ...openerOf(holder, node), node];
      // Scrolling alone operates nothing.
      const operates = node.type.input?.(node.props) && (!node.type.list || node.props.value);
      return [...(operates ? [{ page, node, chain }] : []), ...inside(node, chain)];
    });
  const list = lists.get(page) ?? inside(page.root, []);
  lists.set(page, list);
  return list;
}

/** Whether it is a field for the passwords of this `#Password`. */
export function takesPassword({ node }: Operable, guard: SceneNode | undefined): boolean {
  return node.props.value !== undefined && node.props.value.key === guard?.props.value?.key;
}
