import type { Size } from '#shared/paint/geometry.ts';
import { findNativeCanvas } from '../../system/native-canvas.ts';
import { sizeFault, statedSize } from './image-size.ts';

/** Decoders draw as much of such a file as there is, and half a symbol can mean something else. */
function isCutShort(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 4);
  if (start === '\x89PNG') return !bytes.includes('IEND');
  if (start.startsWith('\xff\xd8')) return !bytes.includes('ffd9', 0, 'hex');
  if (start === 'GIF8') return !bytes.subarray(-64).includes('003b', 0, 'hex');
  return start.startsWith('BM') && (bytes.length < 26 || bytes.length < bytes.readUInt32LE(2));
}

/** What is wrong with an image, as far as that shows without decoding it. The text follows the file's name, as in "is cut short". */
export function damageOf(bytes: Buffer, type: string): string | undefined {
  if (bytes.length === 0) return 'is empty';
  const tooLarge = sizeFault(bytes, type);
  if (tooLarge) return tooLarge;
  if (isCutShort(bytes)) return 'is damaged: the file is cut short';
  if (type === 'image/svg+xml' && bytes.includes('<svg') && !bytes.includes('http://www.w3.org/2000/svg'))
    return 'lacks xmlns="http://www.w3.org/2000/svg", without which no browser draws it';
  return undefined;
}

/** Nothing when the bytes are no image. Without the native canvas, their header has to do. */
export async function decodedSize(bytes: Buffer): Promise<Size | undefined> {
  const canvas = findNativeCanvas();
  return canvas ? canvas.loadImage(bytes).catch(() => undefined) : statedSize(bytes);
}

export async function isDecodable(bytes: Buffer): Promise<boolean> {
  return (await decodedSize(bytes)) !== undefined;
}
