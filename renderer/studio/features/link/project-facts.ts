import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy } from '#shared/compile/scene.ts';
import { allPages } from '#shared/security/security.ts';

export function hasDisplayScripts(compiled: CompiledProject): boolean {
  return anyObject(compiled, ({ script }) => Boolean(script));
}

/** Whether opening or closing a page may write without a press. */
export function actsOnOpening(compiled: CompiledProject): boolean {
  return anyObject(compiled, ({ initAction, exitAction, script }) =>
    Boolean(initAction?.flat().length || exitAction?.flat().length || script),
  );
}

function anyObject(compiled: CompiledProject, fits: (props: SceneNode['props']) => boolean): boolean {
  const holds = (node: SceneNode): boolean => fits(node.props) || heldBy(node).some(holds);
  return allPages(compiled).some(({ root }) => holds(root));
}
