import type { CompiledProject } from '../compile/compile.ts';
import { allBelow, type SceneNode } from '../compile/scene.ts';

/** Each faceplate that a page can open, as its first instance shows it. */
export function faceplatesOf({ pages }: CompiledProject): SceneNode[] {
  const firsts = new Map<string, SceneNode>();
  for (const { faceplates = [] } of pages.flatMap(({ root }) => allBelow(root)))
    for (const faceplate of faceplates) if (!firsts.has(faceplate.address)) firsts.set(faceplate.address, faceplate);
  return [...firsts.values()];
}

export function faceplateNamesOf(compiled: CompiledProject): string[] {
  return faceplatesOf(compiled).map(({ address }) => address);
}
