import type { Canvas, Image } from '@napi-rs/canvas';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import { atOrigin, type Point, type Size } from '#shared/paint/geometry.ts';
import type { Painter, TextStyle } from '#shared/paint/painter.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { paintShown, SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { decodedSize } from '../files/folder/image-damage.ts';
import { drawableBytes, readImage } from '../files/folder/images.ts';
import { nativeCanvas } from '../system/native-canvas.ts';
import { arimoFamilies, withBundledCharacters } from './bundled-font.ts';

/** More than a wall of 8K screens, and still a bitmap that fits in memory. */
export const MAX_PICTURE_PIXELS = 64_000_000;

interface LoadedImage<Picture> {
  readonly image: Picture;
  readonly url: string;
}

type Decoder<Picture> = (bytes: Buffer) => Promise<Picture | undefined>;

function paintPage(painter: Painter, page: Shown): void {
  const box = atOrigin(page.box);
  painter.rect(box, { fill: SCREEN_COLOR });
  paintShown(painter, { ...page, box });
}

/** Which images a page shows depends on its values, so it is painted once to find out. */
async function loadImages<Picture>(
  paint: (painter: Painter) => void,
  folder: string | undefined,
  decode: Decoder<Picture>,
): Promise<Map<string, LoadedImage<Picture>>> {
  const names = new Set<string>();
  paint(
    new SvgPainter((name) => {
      names.add(name);
      return 'loading';
    }),
  );
  return loadNamedImages(names, folder, decode);
}

/** Leaves out those that are missing or cannot be drawn. */
export async function loadNamedImages<Picture>(
  names: Iterable<string>,
  folder: string | undefined,
  decode: Decoder<Picture>,
): Promise<Map<string, LoadedImage<Picture>>> {
  const images = new Map<string, LoadedImage<Picture>>();
  for (const name of names) {
    const file = folder === undefined ? undefined : await readImage(folder, name);
    if (!file || 'fault' in file) continue;
    const bytes = drawableBytes(file);
    const image = await decode(bytes);
    if (image) images.set(name, { image, url: `data:${file.type};base64,${bytes.toString('base64')}` });
  }
  return images;
}

/** `folder` is the project's, where its images are. Every text passes through `reword`. */
export async function pageAsSvg(
  page: Shown,
  folder: string | undefined,
  reword = (text: string): string => text,
): Promise<Buffer> {
  const images = await loadImages((painter) => paintPage(painter, page), folder, decodedSize);
  class RewordingPainter extends SvgPainter {
    override text(text: string, at: Point, style: TextStyle): void {
      super.text(reword(text), at, style);
    }
  }
  const painter = new RewordingPainter((name) => {
    const loaded = images.get(name);
    return loaded ? { width: loaded.image.width, height: loaded.image.height, url: loaded.url } : 'missing';
  });
  paintPage(painter, page);
  return Buffer.from(painter.document(page.box));
}

export async function pageAsPng(page: Shown, folder: string): Promise<Buffer> {
  const { width, height }: Size = page.box;
  const images = await loadImages((painter) => paintPage(painter, page), folder, readPicture);
  const canvas = nativeCanvas().createCanvas(width, height);
  paintPage(
    new CanvasPainter(canvas.getContext('2d'), (name) => images.get(name)?.image ?? 'missing', arimoFamilies),
    page,
  );
  return canvas.encode('png');
}

class BundledFontPainter extends CanvasPainter<Image> {
  override text(text: string, at: Point, style: TextStyle): void {
    super.text(withBundledCharacters(text, style.font), at, { ...style, font: { ...style.font, family: 'Arimo' } });
  }
}

/** The whole screen, whatever fonts the machine has. What blinks is lit. */
export async function screenPicture(runtime: Runtime, folder: string): Promise<Canvas> {
  const box = atOrigin(runtime.compiled.screen);
  const images = await loadImages((painter) => runtime.paint(painter, box), folder, readPicture);
  const canvas = nativeCanvas().createCanvas(box.width, box.height);
  const context = canvas.getContext('2d');
  runtime.paint(new BundledFontPainter(context, (name) => images.get(name)?.image ?? 'missing', arimoFamilies), box);
  return canvas;
}

/** Nothing when the bytes are no picture. */
export function readPicture(bytes: Buffer): Promise<Image | undefined> {
  return nativeCanvas()
    .loadImage(bytes)
    .catch(() => undefined);
}

/** Of two pictures of one size. */
export function differingPixels(expected: Image, actual: Canvas): number {
  const { width, height } = actual;
  const copy = nativeCanvas().createCanvas(width, height);
  copy.getContext('2d').drawImage(expected, 0, 0);
  const pixelsOf = (canvas: Canvas): Uint32Array =>
    new Uint32Array(canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer);
  const others = pixelsOf(actual);
  return pixelsOf(copy).reduce((count, pixel, index) => count + Number(pixel !== others[index]), 0);
}
