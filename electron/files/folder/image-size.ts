import type { Size } from '#shared/paint/geometry.ts';

/** A few bytes can claim any size, and a decoder takes four bytes of memory for each pixel claimed. */
export const MAX_IMAGE_PIXELS = 64_000_000;
const PNG_START = '\x89PNG\r\n\x1a\n';
const SVG_UNITS: Readonly<Record<string, number>> = { '': 1, px: 1, pt: 4 / 3, pc: 16, mm: 3.78, cm: 37.8, in: 96 };

const sized = (width: number, height: number): Size => ({ width, height });

function jpegSize(bytes: Buffer): Size {
  for (let at = 2; ; ) {
    at = bytes.indexOf(0xff, at);
    const marker = bytes.readUInt8(at < 0 ? at : at + 1);
    // The other three in this range are tables.
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return sized(bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5));
    const hasLength = marker > 1 && marker !== 0xff && (marker < 0xd0 || marker > 0xd9);
    at += hasLength ? 2 + bytes.readUInt16BE(at + 2) : 1;
  }
}

function webpSize(bytes: Buffer): Size {
  const kind = bytes.toString('latin1', 12, 16);
  if (kind === 'VP8X') return sized(bytes.readUIntLE(24, 3) + 1, bytes.readUIntLE(27, 3) + 1);
  if (kind !== 'VP8L') return sized(bytes.readUInt16LE(26) & 0x3fff, bytes.readUInt16LE(28) & 0x3fff);
  const bits = bytes.readUInt32LE(21);
  return sized((bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1);
}

/** `at` is where the header starts that a BMP file and an icon share. */
function bitmapSize(bytes: Buffer, at: number): Size {
  return bytes.readUInt32LE(at) === 12
    ? sized(bytes.readUInt16LE(at + 4), bytes.readUInt16LE(at + 6))
    : sized(Math.abs(bytes.readInt32LE(at + 4)), Math.abs(bytes.readInt32LE(at + 8)));
}

function* svgSizes(text: string): Generator<Size> {
  const start = text.search(/<svg\s/);
  if (start < 0) return;
  const tag = text.slice(start, text.indexOf('>', start));
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? '';
  const length = (name: string): number => {
    const [, amount, unit = ''] = /^([\d.e+]+)([a-z]{2})?$/.exec(attribute(name)) ?? [];
    return Number(amount) * (SVG_UNITS[unit] ?? Number.NaN);
  };
  const [, , width = 0, height = 0] = attribute('viewBox')
    .split(/[\s,]+/, 4)
    .map(Number);
  yield sized(Math.round(length('width') || width), Math.round(length('height') || height));
  for (const [, embedded = ''] of text.matchAll(/;base64,([^"')]{1,200000})/g))
    yield* bitmapSizes(Buffer.from(embedded, 'base64'));
}

function* bitmapSizes(bytes: Buffer): Generator<Size> {
  const start = bytes.toString('latin1', 0, 12);
  try {
    if (start.startsWith(PNG_START)) yield sized(bytes.readUInt32BE(16), bytes.readUInt32BE(20));
    else if (start.startsWith('\xff\xd8')) yield jpegSize(bytes);
    else if (start.startsWith('GIF8')) yield sized(bytes.readUInt16LE(6), bytes.readUInt16LE(8));
    else if (start.startsWith('BM')) yield bitmapSize(bytes, 14);
    else if (start.startsWith('RIFF') && start.endsWith('WEBP')) yield webpSize(bytes);
    else if (start.startsWith('\0\0\x01\0')) {
      for (let icon = 0; icon < bytes.readUInt16LE(4); icon++) {
        const at = bytes.readUInt32LE(18 + 16 * icon);
        const isPng = bytes.toString('latin1', at, at + 8) === PNG_START;
        yield* isPng ? bitmapSizes(bytes.subarray(at)) : [bitmapSize(bytes, at)];
      }
    }
  } catch (error) {
    // A header that is cut short is for the decoder to refuse.
    if (!(error instanceof RangeError)) throw error;
  }
}

/** What the header says. Nothing when the bytes do not start like an image. */
export function statedSize(bytes: Buffer): Size | undefined {
  const [size] = [...bitmapSizes(bytes), ...svgSizes(bytes.toString('latin1'))];
  // A browser gives this size to an SVG that states none.
  return size && sized(size.width || 300, size.height || 150);
}

/** Goes by the header alone. The text follows the file's name in a sentence. */
export function sizeFault(bytes: Buffer, type: string): string | undefined {
  const sizes = [...bitmapSizes(bytes), ...(type === 'image/svg+xml' ? svgSizes(bytes.toString('latin1')) : [])];
  const large = sizes.find(({ width, height }) => width * height > MAX_IMAGE_PIXELS);
  return (
    large && `has ${large.width} by ${large.height} pixels, more than the limit of ${MAX_IMAGE_PIXELS / 1e6} million`
  );
}
