import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts, type Image, loadImage } from '@napi-rs/canvas';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import type { Font } from '#shared/paint/font.ts';
import { atOrigin, type Size } from '#shared/paint/geometry.ts';
import type { Painter } from '#shared/paint/painter.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { paintShown, SCREEN_COLOR } from '#shared/runtime/paint-shown.ts';
import { readImage } from '../host/images.ts';

/** More than a wall of 8K screens, and still a bitmap that fits in memory. */
export const MAX_PICTURE_PIXELS = 64_000_000;

const FONT_SUBSETS = ['latin', 'latin-ext', 'cyrillic', 'greek', 'vietnamese'];

interface LoadedImage {
  readonly image: Image;
  readonly url: string;
}

const registeredFaces = new Set<string>();

/**
 * The font comes as one file for each face and script. This canvas keeps one file under a family's name, so each
 * gets a family of its own.
 */
function arimoFamilies({ bold, italic }: Font): string {
  const face = `${bold ? 700 : 400}-${italic ? 'italic' : 'normal'}`;
  const names = FONT_SUBSETS.map((subset) => `arimo-${subset}-${face}`);
  if (!registeredFaces.has(face)) {
    const { resolve } = createRequire(import.meta.url);
    for (const name of names) GlobalFonts.registerFromPath(resolve(`@fontsource/arimo/files/${name}.woff2`), name);
    registeredFaces.add(face);
  }
  return names.map((name) => `'${name}'`).join(', ');
}

function paintPage(painter: Painter, page: Shown): void {
  const box = atOrigin(page.box);
  painter.rect(box, { fill: SCREEN_COLOR });
  paintShown(painter, { ...page, box });
}

/** Which images a page shows depends on its values, so it is painted once to find out. */
async function loadImages(page: Shown, folder: string): Promise<Map<string, LoadedImage>> {
  const names = new Set<string>();
  paintPage(
    new SvgPainter((name) => {
      names.add(name);
      return 'loading';
    }),
    page,
  );
  const images = new Map<string, LoadedImage>();
  for (const name of names) {
    const file = await readImage(folder, name);
    const image = file && (await loadImage(file.bytes).catch(() => undefined));
    if (image) images.set(name, { image, url: `data:${file.type};base64,${file.bytes.toString('base64')}` });
  }
  return images;
}

/** `folder` is the project's, where its images are. */
export async function pageAsSvg(page: Shown, folder: string): Promise<Buffer> {
  const images = await loadImages(page, folder);
  const painter = new SvgPainter((name) => {
    const loaded = images.get(name);
    return loaded ? { width: loaded.image.width, height: loaded.image.height, url: loaded.url } : 'missing';
  });
  paintPage(painter, page);
  return Buffer.from(painter.document(page.box));
}

export async function pageAsPng(page: Shown, folder: string): Promise<Buffer> {
  const { width, height }: Size = page.box;
  const images = await loadImages(page, folder);
  const canvas = createCanvas(width, height);
  paintPage(
    new CanvasPainter(canvas.getContext('2d'), (name) => images.get(name)?.image ?? 'missing', arimoFamilies),
    page,
  );
  return canvas.encode('png');
}
