import type { Size } from '#shared/paint/geometry.ts';
import { nativeCanvas } from '../../../system/native-canvas.ts';
import { FileFault } from '../../disk/fault.ts';
import { damageOf } from '../../folder/image-damage.ts';
import { MAX_IMAGE_PIXELS } from '../../folder/image-size.ts';
import { Drawing } from './element.ts';
import { sanitised } from './leftovers.ts';
import { readSvg } from './xml-tree.ts';

export interface Picture {
  readonly extension: string;
  readonly bytes: Buffer;
}

/** The content of a `data:` URL. */
export function embeddedBytes(url: string): Buffer | undefined {
  const [, base64, data] = /^\s*data:[^,]*?(;base64)?,(.*)$/is.exec(url) ?? [];
  if (data === undefined) return undefined;
  if (base64) return Buffer.from(data, 'base64');
  const escaped = Buffer.from(data).toString('latin1');
  return Buffer.from(
    escaped.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
    'latin1',
  );
}

function safeSvg(bytes: Buffer): Buffer | undefined {
  try {
    const root = readSvg(bytes);
    return Buffer.from(sanitised(root, new Drawing(root)));
  } catch (error) {
    if (error instanceof FileFault) return undefined;
    throw error;
  }
}

/** A page shows a bitmap at its own size, so one that the display scales is redrawn. Nothing when the bytes are no image. */
export async function pictureOf(
  bytes: Buffer,
  { width, height }: Size,
  stretched: boolean,
): Promise<Picture | undefined> {
  if (damageOf(bytes, '') || !(width >= 1 && height >= 1 && width * height <= MAX_IMAGE_PIXELS)) return undefined;
  const { createCanvas, loadImage } = nativeCanvas();
  const isSvg = /^[^\w<]{0,16}</.test(bytes.toString('latin1', 0, 20));
  const safe = isSvg ? safeSvg(bytes) : bytes;
  const image = safe && (await loadImage(safe).catch(() => undefined));
  if (!image) return undefined;
  if (isSvg) return { extension: 'svg', bytes: safe };
  const extension = { '89': 'png', ff: 'jpg', '47': 'gif', '42': 'bmp' }[bytes.toString('hex', 0, 1)];
  if (extension && image.width === width && image.height === height) return { extension, bytes };
  const fit = Math.min(width / image.width, height / image.height);
  const [across, down] = stretched ? [width, height] : [image.width * fit, image.height * fit];
  const canvas = createCanvas(width, height);
  canvas.getContext('2d').drawImage(image, (width - across) / 2, (height - down) / 2, across, down);
  return { extension: 'png', bytes: await canvas.encode('png') };
}
