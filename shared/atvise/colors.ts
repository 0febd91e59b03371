import { nameKey } from '../base/name-key.ts';
import { GLOBAL_COLORS } from '../compile/colors.ts';
import { type Color, colorText, parseColor, TRANSPARENT } from '../paint/color.ts';
import { clamp } from '../text/numbers.ts';

/** It is here because the player needs the colours, and cannot load `controls.ts` before the object types. */
export const GLOBALS = 'SYSTEM.GLOBALS.';

/** The global parameter that a colour cell or argument names. */
export function globalColorNamed(text: string): string | undefined {
  const key = nameKey(text.replace(GLOBALS, ''));
  return Object.keys(GLOBAL_COLORS).find((name) => nameKey(name) === key);
}

export function svgColor(color: Color): string {
  if (color === TRANSPARENT) return 'none';
  if (color.length === 7) return color;
  const [red, green, blue, alpha = 0] = [1, 3, 5, 7].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
  return `rgba(${red},${green},${blue},${Number((alpha / 255).toFixed(3))})`;
}

/** A colour of SVG or CSS as a cell holds it. Nothing for a gradient, or what is no colour. */
export function cellColor(text: string, opacity = 1): string | undefined {
  const word = nameKey(text).replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  if (word === 'none' || word === TRANSPARENT) return TRANSPARENT;
  const hex = (channel: number): string =>
    Math.round(clamp(channel, 0, 255))
      .toString(16)
      .padStart(2, '0');
  const [, ...channels] = /^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)(?:[\s,/]+(\d*\.?\d+))?\s*\)$/.exec(word) ?? [];
  const [, solid = word, alpha = 'ff'] = /^(#[\da-f]{6})([\da-f]{2})$/.exec(word) ?? [];
  const color = channels.length > 0 ? `#${channels.slice(0, 3).map(Number).map(hex).join('')}` : parseColor(solid);
  if (!color) return globalColorNamed(text.trim());
  const share = hex(opacity * Number(channels[3] ?? 1) * Number.parseInt(alpha, 16));
  return share === 'ff' ? color : colorText(color + share);
}
