import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Look } from '#shared/objects/kit/object-type.ts';
import { atOrigin, overlaps } from '#shared/paint/geometry.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { type SvgImage, SvgPainter } from '#shared/paint/svg-painter.ts';
import { LiveValues, type Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { decodedSize } from '../../files/folder/image-damage.ts';
import { unescapeXml } from '../../files/workbook/xml.ts';
import { loadNamedImages } from '../../screen/picture.ts';

/** By name. */
export type Images = ReadonlyMap<string, SvgImage>;

/** Markup with gaps for what an argument can give. */
export interface Drawing {
  /** What stands before each gap, and after the last. An image is here by its name. */
  readonly frame: readonly string[];
  readonly gaps: readonly { readonly kind: 'text' | 'fill' | 'stroke'; readonly value: string }[];
}

const GAP = /(?<=<text[^>]*>)([^<]+)|(?<= (fill|stroke)=")#[^"]*/g;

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

/** A drawing never changes, so it shows no value that could be taken for a live one. Only artwork is worth keeping. */
function stillLook(node: SceneNode, compiled: CompiledProject): Look {
  const { look } = designView({ ...node, children: [], template: undefined }, compiled);
  if (isImageName(look.text ?? '') && node.cells.Text.includes(look.text ?? '')) return look;
  return node.type.show(node.props, new LiveValues(node, { compiled, language: '', read: () => undefined }));
}

/** A scroll list is one drawing, of what it shows before it is scrolled. */
function stillView(node: SceneNode, compiled: CompiledProject): Shown {
  const { box } = node;
  const seen = node.children.filter(
    (child) => !child.type.passwordRules && !child.type.isUnseen && overlaps(child.box, atOrigin(box)),
  );
  const children = seen.map((child) => stillView(child, compiled));
  return {
    node,
    box,
    look: stillLook(node, compiled),
    visible: true,
    hatched: false,
    blink: 0,
    mark: undefined,
    children,
  };
}

export function drawingOf(
  node: SceneNode,
  layer: 'paint' | 'paintOver',
  id: string,
  compiled: CompiledProject,
  images: Images,
): Drawing {
  const painter = new SvgPainter((name) => {
    const image = images.get(name);
    return image ? { ...image, url: name } : 'missing';
  }, `${id}-clip`);
  const { type, box } = node;
  if (type.list) paintShown(painter, stillView(node, compiled), { region: box });
  const look = type.passwordRules || type.isUnseen || type.list ? undefined : stillLook(node, compiled);
  // Points and turns take an object beyond its box, which may have no size at all.
  if (look && (look.outline || (box.width > 0 && box.height > 0)))
    painter.within(box, () => type[layer]?.(painter, box, look), look.outline?.reach);
  const markup = /<(text|image|poly|path|rect x)/.test(painter.markup()) ? painter.markup() : '';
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
