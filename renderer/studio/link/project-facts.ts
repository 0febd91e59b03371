import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';

/** Of the variables into which passwords are typed. */
export function secretAddresses({ variables, secrets }: CompiledProject): string[] {
  return [...variables].flatMap(([key, { address }]) => (address !== undefined && secrets.has(key) ? [address] : []));
}

/** Whether opening or closing a page may write without a press. */
export function actsOnOpening({ pages, init }: CompiledProject): boolean {
  const acts = ({ props, children }: SceneNode): boolean =>
    Boolean(props.initAction?.flat().length || props.exitAction?.flat().length || props.script) || children.some(acts);
  return (init ? [init, ...pages] : pages).some(({ root }) => acts(root));
}
