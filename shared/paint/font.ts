export interface Font {
  readonly family: string;
  /** In pixels. */
  readonly size: number;
  readonly bold: boolean;
  readonly italic: boolean;
}

export const DEFAULT_FONT_NAME = 'Arial12.FNT';

export const MAX_FONT_SIZE = 500;

/** For a name that Fontmap lacks: `Arial12.FNT` is 12 pixels, and `ARI16F.FNT` is 16 and bold (German "fett"). */
export function guessFont(name: string): Font {
  const [, stem = '', size = '12', style = ''] = /^(\D*)(\d+)?(.*)$/s.exec(name.trim().replace(/\.\w{3}$/, '')) ?? [];
  return {
    family: /^cou/i.test(stem) ? 'Courier New' : /^tim/i.test(stem) ? 'Times New Roman' : 'Arial',
    size: Math.min(Math.max(Number(size), 1), MAX_FONT_SIZE),
    bold: /bold/i.test(stem + style) || /^[ik]?[fb][ik]?$/i.test(style),
    italic: /italic/i.test(stem + style) || /^[fb]?[ik][fb]?$/i.test(style),
  };
}

/** The name from which `guessFont` gives this font. */
export function fontName({ family, size, bold, italic }: Font): string {
  const stem = family.startsWith('Courier') ? 'Courier' : family.startsWith('Times') ? 'Times' : 'Arial';
  return `${stem}${Math.round(size)}${bold ? 'F' : ''}${italic ? 'I' : ''}.FNT`;
}

/** A CSS family list. Arimo has Arial's metrics and ships with the product, so text is as wide on every machine. */
export function familyList(font: Font, arimo = 'Arimo'): string {
  const family = font.family.replace(/[^\p{L}\p{N} -]/gu, '').trim();
  const own = /^(arial|arimo|helvetica|)$/i.test(family) ? '' : `'${family}', `;
  return `${own}${/^courier/i.test(family) ? 'monospace, ' : ''}${arimo}, Arial, sans-serif`;
}

export function lineHeight(font: Font): number {
  return Math.round(font.size * 1.2);
}

/** Capitals and digits look centred on `middle` when the baseline is here. */
export function baselineFor(font: Font, middle: number): number {
  return Math.round(middle + font.size * 0.35);
}

/** Wide enough for a line of digits and ordinary words. Layout never measures, so it cannot differ by machine. */
export function estimatedWidth(text: string, font: Font): number {
  return Math.ceil(text.length * font.size * 0.6);
}

function emsOf(character: string): number {
  if (" .,:;!|'/()-fijlrtI".includes(character)) return 0.3;
  if ('mwMW%@…'.includes(character) || character > '\u2e7f') return 0.92;
  return character === character.toLowerCase() ? 0.56 : 0.7;
}

const ASCII_EMS = Float64Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** Close to Arial's width. It is not measured, so that it is the same on every machine. */
export function approximateWidth(text: string, { size }: Font): number {
  let ems = 0;
  let at = 0;
  for (; at < text.length && text.charCodeAt(at) < ASCII_EMS.length; at++) ems += ASCII_EMS[text.charCodeAt(at)] ?? 0;
  if (at < text.length) for (const character of text.slice(at)) ems += emsOf(character);
  return ems * size;
}
