import type { Canvas, Image } from '@napi-rs/canvas';
import type { Draw } from '#shared/objects/kit/epam-form.ts';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import { atOrigin, type Box, boundsOf, type Size, translate } from '#shared/paint/geometry.ts';
import type { Painter } from '#shared/paint/painter.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { arimoFamilies } from '../../screen/bundled-font.ts';
import { nativeCanvas } from '../../system/native-canvas.ts';
import { sha256 } from '../../system/sha256.ts';
import { identifierOf } from './names.ts';

/** No panel's screen is larger, so what lies beyond is cut off. */
const LONGEST_SIDE = 4096;

interface Painted {
  readonly box: Box;
  readonly files: string[];
}

function inkOf(canvas: Canvas): Box | undefined {
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[(y * width + x) * 4 + 3] === 0) continue;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      bottom = y;
    }
  }
  return right < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** The PNG files that the export paints. Equal pictures are one file. */
export class Pictures {
  /** By their path in the export. */
  readonly files = new Map<string, Buffer>();
  readonly #images: ReadonlyMap<string, { readonly image: Image }>;
  readonly #known = new Map<string, Painted>();
  readonly #byContent = new Map<string, string>();

  /** `images` are the project's, by name. */
  constructor(images: ReadonlyMap<string, { readonly image: Image }>) {
    this.#images = images;
  }

  /** `stem` starts the names of the files. */
  paint(stem: string, reach: Box, draws: readonly Draw[]): Painted {
    // Describing a picture is much quicker than painting it.
    const described = draws.map((draw) => {
      const painter = new SvgPainter((name) => ({ width: 1, height: 1, url: name }));
      draw(painter);
      return painter.markup();
    });
    const key = JSON.stringify([reach, described]);
    const painted = this.#known.get(key) ?? this.#cutToInk(stem, reach, draws);
    this.#known.set(key, painted);
    return painted;
  }

  /** A drawing as the bitmap that fits this size, since EPAM scales no image. */
  fitted(name: string, { width, height }: Size): string {
    const image = this.#images.get(name)?.image;
    if (!image || width <= 0 || height <= 0) return name;
    const scale = Math.min(width / image.width, height / image.height);
    const box = atOrigin({ width: image.width * scale, height: image.height * scale });
    const key = JSON.stringify([name, box]);
    const stem = name.replace(/^.*[\\/]|\.\w+\s*$/g, '');
    const known = this.#known.get(key) ?? {
      box,
      files: [
        this.#store(
          stem,
          this.#canvas(box, (painter) => painter.image(name, box)),
        ),
      ],
    };
    this.#known.set(key, known);
    return known.files.join();
  }

  #cutToInk(stem: string, reach: Box, draws: readonly Draw[]): Painted {
    const ink = boundsOf(draws.flatMap((draw) => inkOf(this.#canvas(reach, draw)) ?? []));
    const box = translate(ink ?? { x: 0, y: 0, width: 1, height: 1 }, reach);
    return { box, files: draws.map((draw) => this.#store(stem, this.#canvas(box, draw))) };
  }

  #canvas({ x, y, width, height }: Box, draw: (painter: Painter) => void): Canvas {
    const side = (length: number): number => Math.max(1, Math.min(LONGEST_SIDE, Math.ceil(length)));
    const canvas = nativeCanvas().createCanvas(side(width), side(height));
    const context = canvas.getContext('2d');
    context.translate(-x, -y);
    draw(new CanvasPainter(context, (name) => this.#images.get(name)?.image ?? 'missing', arimoFamilies));
    return canvas;
  }

  #store(stem: string, canvas: Canvas): string {
    const bytes = canvas.encodeSync('png');
    const mark = sha256(bytes).slice(0, 10);
    const path = this.#byContent.get(mark) ?? `images/${identifierOf(stem).toLowerCase().slice(0, 24)}_${mark}.png`;
    this.#byContent.set(mark, path);
    this.files.set(path, bytes);
    return path;
  }
}
