import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { decodedSize } from '../../files/folder/image-damage.ts';

/** Elements that only draw or describe, under any prefix. */
const PASSIVE_ELEMENT = new RegExp(
  `^(${[
    'svg|g|defs|symbol|use|image|style|switch|title|desc|metadata',
    'path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath',
    'linearGradient|radialGradient|stop|pattern|marker|clipPath|mask|filter|fe[A-Z]\\w+',
    'namedview|guide|grid|RDF|Work|format|type',
  ].join('|')})$`,
);
/** A handler, a link, a style sheet's instruction, or a declaration or control character that could hide one. */
const ACTIVE_PART =
  /\son\w+\s*=|href\s*=\s*["'](?!#|data:image\/(png|jpeg|gif)[;,])|<\?(?!xml\s)|<!(ENTITY|ATTLIST)|[^\P{Cc}\t\r\n\x80-\x9f]/iu;

function onlyDraws(svg: string): boolean {
  const names = Array.from(svg.matchAll(/<(?![/!?])([^\s/>]*)/g), ([, name = '']) => name.replace(/^[\w-]+:/, ''));
  return !ACTIVE_PART.test(svg) && names.every((name) => PASSIVE_ELEMENT.test(name));
}

/**
 * A panel's server sends no policy, so an SVG that is opened by its address would run its scripts with the PLC's
 * session. One that might hold any becomes an image inside a plain SVG, where a browser runs nothing.
 */
export async function inertSvg(bytes: Buffer): Promise<Buffer> {
  if (onlyDraws(bytes.toString('latin1'))) return bytes;
  const { width, height } = (await decodedSize(bytes)) ?? { width: 300, height: 150 };
  const painter = new SvgPainter(() => ({
    width,
    height,
    url: `data:image/svg+xml;base64,${bytes.toString('base64')}`,
  }));
  painter.image('', { x: 0, y: 0, width, height });
  return Buffer.from(painter.document({ width, height }));
}
