// `npm run icons` draws resources/icons from the studio's logo.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { LOGO_FILE, ROOT } from './lib/checkout.mjs';

const FOLDER = join(ROOT, 'resources', 'icons');
const LOGO = readFileSync(LOGO_FILE, 'utf8');
const LINUX_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 128, 256];
/** The pixels of each entry of an ICNS file that may hold a PNG. */
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** Icons in the Dock leave this share of each side free. */
const MAC_MARGIN = 0.1;

/**
 * @param {number} size
 * @param {number} [marginShare]
 * @returns {Promise<Buffer>}
 */
async function png(size, marginShare = 0) {
  const margin = Math.round(size * marginShare);
  const side = size - 2 * margin;
  const logo = await loadImage(Buffer.from(LOGO.replace('<svg ', `<svg width="${side}" height="${side}" `)));
  const canvas = createCanvas(size, size);
  canvas.getContext('2d').drawImage(logo, margin, margin);
  return canvas.encode('png');
}

/** @returns {Promise<Buffer>} */
async function ico() {
  const directory = Buffer.alloc(6 + 16 * WINDOWS_SIZES.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(WINDOWS_SIZES.length, 4);
  let file = Buffer.alloc(0);
  for (const [index, size] of WINDOWS_SIZES.entries()) {
    const image = await png(size);
    const entry = directory.subarray(6 + 16 * index);
    // Width and height, where 0 means 256; no palette; one plane; 32 bits a pixel.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(directory.length + file.length, 12);
    file = Buffer.concat([file, image]);
  }
  return Buffer.concat([directory, file]);
}

/**
 * @param {string} type
 * @param {Buffer} content
 * @returns {Buffer}
 */
function icnsBlock(type, content) {
  const block = Buffer.concat([Buffer.from(type), Buffer.alloc(4), content]);
  block.writeUInt32BE(block.length, 4);
  return block;
}

/** @returns {Promise<Buffer>} */
async function icns() {
  const blocks = Object.entries(MAC_SIZES).map(async ([type, size]) => icnsBlock(type, await png(size, MAC_MARGIN)));
  return icnsBlock('icns', Buffer.concat(await Promise.all(blocks)));
}

mkdirSync(FOLDER, { recursive: true });
for (const size of LINUX_SIZES) writeFileSync(join(FOLDER, `${size}x${size}.png`), await png(size));
writeFileSync(join(FOLDER, 'icon.ico'), await ico());
writeFileSync(join(FOLDER, 'icon.icns'), await icns());
