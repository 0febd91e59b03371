import cssColors from 'color-name';

/** As CSS writes it: `#rrggbb`, `#rrggbbaa` or `transparent`. Projects put the alpha first; this does not. */
export type Color = string;

export const TRANSPARENT: Color = 'transparent';

export const CSS_COLOR_NAMES: readonly string[] = Object.keys(cssColors);

const CSS_COLORS: ReadonlyMap<string, Color> = new Map(
  Object.entries(cssColors).map(([name, channels]) => [name, fromChannels(channels)]),
);

function fromChannels(channels: readonly number[]): Color {
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

function channelsOf(color: Color): number[] {
  return [1, 3, 5].map((start) => Number.parseInt(color.slice(start, start + 2), 16));
}

/** A CSS name, `#rrggbb` or `#aarrggbb`. */
export function parseColor(text: string): Color | undefined {
  const word = text.trim().toLowerCase();
  if (word === TRANSPARENT || /^#[0-9a-f]{6}$/.test(word)) return word;
  if (!/^#[0-9a-f]{8}$/.test(word)) return CSS_COLORS.get(word);
  const alpha = word.slice(1, 3);
  return alpha === '00' ? TRANSPARENT : `#${word.slice(3)}${alpha === 'ff' ? '' : alpha}`;
}

/** The colour as a project's cell holds it. */
export function colorText(color: Color): string {
  return color.length === 9 ? `#${color.slice(7)}${color.slice(1, 7)}` : color;
}

/** A DWORD variable holds AARRGGBB. */
export function colorOfNumber(argb: number): Color {
  return parseColor(`#${(argb >>> 0).toString(16).padStart(8, '0')}`) ?? TRANSPARENT;
}

export function isOpaque(color: Color): boolean {
  return color.length === '#rrggbb'.length && color.startsWith('#');
}

export function withoutAlpha(color: Color): Color {
  return color === TRANSPARENT ? color : color.slice(0, 7);
}

/** Darkens a colour by a fraction from 0 to 1. A transparent colour becomes a translucent black. */
export function darken(color: Color, fraction: number): Color {
  if (color === TRANSPARENT) return fromChannels([0, 0, 0, 255 * fraction]);
  return fromChannels(channelsOf(color).map((channel) => channel * (1 - fraction))) + color.slice(7);
}

/** The same colour with this share of its opacity. */
export function faded(color: Color, share: number): Color {
  if (color === TRANSPARENT) return color;
  return fromChannels([...channelsOf(color), share * Number.parseInt(color.slice(7) || 'ff', 16)]);
}

const LIGHT_OF_CHANNEL = Array.from({ length: 256 }, (_, channel) => (channel / 255) ** 2.2);

function luminanceOf(color: Color): number {
  const rgb = color === TRANSPARENT ? Number.NaN : Number.parseInt(color.slice(1, 7), 16);
  const light = (shift: number): number => LIGHT_OF_CHANNEL[(rgb >> shift) & 255] ?? 0;
  return Number.isNaN(rgb) ? rgb : 0.2126 * light(16) + 0.7152 * light(8) + 0.0722 * light(0);
}

/** From 1 for equally bright colours to 21 for black and white. */
export function contrastOf(a: Color, b: Color): number {
  const [one, other] = [luminanceOf(a) + 0.05, luminanceOf(b) + 0.05];
  return Math.max(one, other) / Math.min(one, other);
}
