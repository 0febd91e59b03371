import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy } from '#shared/compile/scene.ts';
import { allPages } from '#shared/security/security.ts';

const byPage = new WeakMap<SceneNode, string[]>();
const byProject = new WeakMap<CompiledProject, string[]>();

function askedBy(node: SceneNode): string[] {
  return [...(node.props.right ? [node.props.right] : []), ...heldBy(node).flatMap(askedBy)];
}

function askedOn(root: SceneNode): string[] {
  const rights = byPage.get(root) ?? askedBy(root);
  byPage.set(root, rights);
  return rights;
}

/** The rights that users have, and those that variables and objects ask for. */
export function rightsIn(compiled: CompiledProject): string[] {
  const { users, variables } = compiled.scope.definitions;
  const rights =
    byProject.get(compiled) ??
    [
      ...[...users.values()].flatMap((user) => user.rights),
      ...[...variables.values()].flatMap(({ readRight, writeRight }) => [readRight, writeRight]),
      ...allPages(compiled).flatMap(({ root }) => askedOn(root)),
    ].filter(Boolean);
  byProject.set(compiled, rights);
  return rights;
}
