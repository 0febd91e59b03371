import type { CompiledProject } from '#shared/compile/compile.ts';
import { type Color, parseColor } from '#shared/paint/color.ts';
import { nameKey } from '#shared/project/document.ts';

/** The colour that a cell names; nothing for a variable or an unknown name. */
export function colorNamed({ scope }: CompiledProject, text: string): Color | undefined {
  return scope.definitions.colors.get(nameKey(text))?.color ?? parseColor(text);
}
