import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import type { Font } from '#shared/paint/font.ts';
import { nativeCanvas } from '../system/native-canvas.ts';

const SUBSETS = ['latin', 'latin-ext', 'cyrillic', 'cyrillic-ext', 'greek', 'greek-ext', 'hebrew', 'vietnamese'];

const registeredFaces = new Set<string>();
const codesByFace = new Map<string, ReadonlySet<number>>();

function faceOf({ bold, italic }: Pick<Font, 'bold' | 'italic'>): string {
  return `${bold ? 700 : 400}-${italic ? 'italic' : 'normal'}`;
}

function namesOf(face: string): string[] {
  return SUBSETS.map((subset) => `arimo-${subset}-${face}`);
}

function pathOf(file: string): string {
  return createRequire(import.meta.url).resolve(`@fontsource/arimo/files/${file}`);
}

/**
 * The font comes as one file for each face and script. This canvas keeps one file under a family's name, so each
 * gets a family of its own.
 */
export function arimoFamilies(font: Font): string {
  const face = faceOf(font);
  const names = namesOf(face);
  if (!registeredFaces.has(face)) {
    for (const name of names) nativeCanvas().GlobalFonts.registerFromPath(pathOf(`${name}.woff2`), name);
    registeredFaces.add(face);
  }
  return names.map((name) => `'${name}'`).join(', ');
}

/** The canvas takes a character that the font lacks from the machine's fonts, and cannot be told not to. */
export function withBundledCharacters(text: string, font: Font): string {
  const face = faceOf(font);
  const codes =
    codesByFace.get(face) ?? new Set(namesOf(face).flatMap((name) => codesOf(readFileSync(pathOf(`${name}.woff`)))));
  codesByFace.set(face, codes);
  return [...text].map((character) => (codes.has(character.codePointAt(0) ?? 0) ? character : '\ufffd')).join('');
}

/** CSS that embeds those files of one face which this text needs. */
export function embeddedArimo(text: string, font: Pick<Font, 'bold' | 'italic'>): string {
  const wanted = new Set(Array.from(new Set(text), (character) => character.codePointAt(0)));
  const style = `font-family:Arimo;font-weight:${font.bold ? 700 : 400};font-style:${font.italic ? 'italic' : 'normal'}`;
  return namesOf(faceOf(font))
    .filter((name) => codesOf(readFileSync(pathOf(`${name}.woff`))).filter((code) => wanted.delete(code)).length > 0)
    .map(
      (name) =>
        `@font-face{${style};src:url(data:font/woff2;base64,${readFileSync(pathOf(`${name}.woff2`), 'base64')})}\n`,
    )
    .join('');
}

/** The characters in the first subtable of a WOFF file's `cmap`, which in these files has format 4. */
function codesOf(woff: Buffer): number[] {
  const entry = woff.indexOf('cmap');
  const offset = woff.readUInt32BE(entry + 4);
  const stored = woff.subarray(offset, offset + woff.readUInt32BE(entry + 8));
  const cmap = stored.length < woff.readUInt32BE(entry + 12) ? inflateSync(stored) : stored;
  const table = cmap.subarray(cmap.readUInt32BE(8));
  const columnBytes = table.readUInt16BE(6);
  const codes: number[] = [];
  // The last segment only marks the end.
  for (let segment = 0; segment < columnBytes - 2; segment += 2) {
    const last = table.readUInt16BE(14 + segment);
    for (let code = table.readUInt16BE(16 + columnBytes + segment); code <= last; code++) codes.push(code);
  }
  return codes;
}
