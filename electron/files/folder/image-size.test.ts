import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { damageOf } from './image-damage.ts';

const picture = (type) => createCanvas(40, 40).encodeSync(type);
const patched = (bytes, at, hex) => Buffer.from(bytes).fill(hex, at, at + hex.length / 2, 'hex');
const svg = (attributes, content = '') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);
const png = patched(picture('png'), 16, '0000ea600000ea60');
const jpeg = picture('jpeg');

test.each([
  ['png', png],
  ['jpeg', patched(jpeg, jpeg.indexOf('ffc0', 0, 'hex') + 5, 'ea60ea60')],
  ['gif', patched(picture('gif'), 6, '60ea60ea')],
  ['bmp', patched(Buffer.from('BM'.padEnd(54, '\0')), 14, '2800000060ea0000a015ffff')],
  ['webp', patched(Buffer.from('RIFF0000WEBPVP8X'.padEnd(30, '\0')), 24, '5fea005fea00')],
  ['x-icon', Buffer.concat([patched(patched(Buffer.alloc(22), 2, '010001'), 18, '16'), png])],
  ['svg+xml', svg('width="625in" height="6e4"')],
  ['svg+xml', svg('width="100%" viewBox="0 0 60000 60000"')],
  ['svg+xml', svg('width="9" height="9"', `<image href="data:image/png;base64,${png.toString('base64')}"/>`)],
])('a %s that claims too many pixels is refused by its header', (type, bytes) => {
  expect(damageOf(bytes, `image/${type}`)).toBe('has 60000 by 60000 pixels, more than the limit of 64 million');
});

test.each([
  ...['png', 'jpeg', 'gif', 'webp'].map((type) => [type, picture(type)]),
  ['svg+xml', svg('width="297mm" height="210mm" viewBox="0 0 29700 21000"')],
])('an ordinary %s is not', (type, bytes) => {
  expect(damageOf(bytes, `image/${type}`)).toBeUndefined();
});
