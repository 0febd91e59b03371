import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Painter } from '#shared/paint/painter.ts';
import { type SvgImage, SvgPainter } from '#shared/paint/svg-painter.ts';
import { decodedSize } from '../../../files/folder/image-damage.ts';
import { unescapeXml } from '../../../files/workbook/xml.ts';
import { loadNamedImages } from '../../../screen/picture.ts';

/** By name. */
export type Images = ReadonlyMap<string, SvgImage>;

/** Markup with gaps for what an argument can give. */
export interface Drawing {
  /** What stands before each gap, and after the last. An image is here by its name. */
  readonly frame: readonly string[];
  readonly gaps: readonly { readonly kind: 'text' | 'fill' | 'stroke'; readonly value: string }[];
}

const GAP = /(?<=xml:space="preserve">)([^<]+)|(?<= (fill|stroke)=")#[^"]*/g;

export async function loadImages({ images }: CompiledProject, folder: string | undefined): Promise<Images> {
  const loaded = await loadNamedImages(
    images.map(({ name }) => name),
    folder,
    decodedSize,
  );
  return new Map(
    [...loaded].map(([name, { image, url }]) => [name, { width: image.width, height: image.height, url }]),
  );
}

/** What is painted for the element `id`, as one line for each tag. */
export function linesOf(id: string, images: Images, paint: (painter: Painter) => void): string[] {
  const painter = new SvgPainter((name) => {
    const image = images.get(name);
    return image ? { ...image, url: name } : 'missing';
  }, `${id}__clip`);
  paint(painter);
  return painter.markup().split('\n').filter(Boolean);
}

export function drawingOf(elements: readonly string[]): Drawing {
  const markup = elements.join('\n');
  return {
    frame: markup.replace(GAP, '\0').split('\0'),
    gaps: [...markup.matchAll(GAP)].map(([value, text, role]) => ({
      kind: text ? 'text' : role === 'fill' ? 'fill' : 'stroke',
      value: unescapeXml(value),
    })),
  };
}

export function withImagesEmbedded(markup: string, images: Images): string {
  return markup.replace(/ href="([^"]*)"/g, (_, name) => ` xlink:href="${images.get(unescapeXml(name))?.url ?? ''}"`);
}
