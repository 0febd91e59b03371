import { nameKey } from '#shared/base/name-key.ts';
import type { NamedColors } from '#shared/compile/colors.ts';
import { type Color, parseColor } from '#shared/paint/color.ts';

/** The colour that a cell names; nothing for a variable or an unknown name. */
export function colorNamed(colors: NamedColors['colors'], text: string): Color | undefined {
  return colors.get(nameKey(text))?.color ?? parseColor(text);
}
