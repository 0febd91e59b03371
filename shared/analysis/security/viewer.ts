import type { Pages } from '../../compile/begun-project.ts';
import type { Facts } from '../../compile/facts.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { PasswordRules } from '../../objects/kit/object-type.ts';
import { type Shown, UNTOUCHED } from '../../runtime/stage/appearance.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { lacksRight, lockOf } from '../../security/locks.ts';
import { guardOf, rulesOf } from '../../security/security.ts';

/** Someone at the panel. */
export interface Viewer {
  readonly level: number;
  readonly rights: readonly string[];
}

/** What keeps a viewer from an object. */
export interface Barrier {
  readonly effect: 'hidden' | 'disabled' | 'login';
  /** The object itself, or a group around it. */
  readonly node: SceneNode;
  readonly wants: 'level' | 'right';
}

const STRONGEST_FIRST: readonly Barrier['effect'][] = ['hidden', 'disabled', 'login'];

/** `chain` is an object with the groups around it. State and activation variables are taken to allow it. */
export function barrierOf(
  chain: readonly SceneNode[],
  { level, rights }: Viewer,
  rules: PasswordRules | undefined,
): Barrier | undefined {
  const barriers: Barrier[] = [];
  for (const node of chain) {
    const lock = lockOf(node.props.level, level, rules);
    if (lock) barriers.push({ effect: typeof lock === 'object' ? 'login' : lock, node, wants: 'level' });
    if (lacksRight(node.props.right, rights)) barriers.push({ effect: 'disabled', node, wants: 'right' });
  }
  return barriers.sort((a, b) => STRONGEST_FIRST.indexOf(a.effect) - STRONGEST_FIRST.indexOf(b.effect))[0];
}

/** The editor's picture as this viewer meets it. What would open the login page gets a lock, which a panel omits. */
export function viewedAs(root: Shown, compiled: Facts & Pages, viewer: Viewer): Shown {
  const rules = rulesOf(guardOf(compiled, [root.node]));
  const view = (shown: Shown, isInDisabled: boolean): Shown => {
    const { node } = shown;
    const effect = barrierOf([node], viewer, rules)?.effect;
    const denied = effect === 'disabled';
    const isDisabled = denied || isInDisabled;
    const { paintsInactive } = node.type;
    return {
      ...shown,
      look:
        isDisabled && paintsInactive
          ? designView(node, compiled, '', undefined, { ...UNTOUCHED, isEnabled: false }).look
          : shown.look,
      visible: shown.visible && effect !== 'hidden',
      dormant: shown.dormant === true && effect !== 'hidden',
      hatched: denied && !paintsInactive,
      locked: effect === 'login' || (denied && node.props.accessNotification === true),
      children: shown.children.map((child) => view(child, isDisabled)),
    };
  };
  return view(root, false);
}
