import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { fileResponse } from '../../http/file-response.ts';
import { unusableFiles } from './images.ts';

const TEXT = 'Düse: 80 €\r\nzwei\r\n';

test.each([
  ['UTF-8', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
])('a text file in %s is served as plain text', async (_, bytes) => {
  const response = await fileResponse({ folder: folderWith({ 'help/a.txt': bytes }) }, 'Help\\A.TXT');
  expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8');
  expect(await response.text()).toBe('Düse: 80 €\nzwei');
});

test('the project itself, a huge file and one outside the folder are not served', async () => {
  const root = folderWith({
    'plant/plant.txt': 'secret',
    'plant/huge.txt': 'x'.repeat(2 ** 20 + 1),
    'other.txt': 'secret',
  });
  const place = { folder: join(root, 'plant'), projectFile: join(root, 'plant', 'plant.txt') };
  const names = ['plant.txt', './PLANT.txt', 'huge.txt', '../other.txt'];
  expect(await Promise.all(names.map(async (name) => (await fileResponse(place, name)).status))).toEqual([
    422, 422, 422, 404,
  ]);
});

test.each(['png', 'jpeg', 'gif'])('a %s is usable whole, and not when it is cut short', async (type) => {
  const bytes = createCanvas(40, 40).encodeSync(type);
  const files = { [`whole.${type}`]: bytes, [`cut.${type}`]: bytes.subarray(0, -14) };
  expect(await unusableFiles({ folder: folderWith(files) }, Object.keys(files))).toEqual([
    { name: `cut.${type}`, fault: 'is damaged: the file is cut short' },
  ]);
});

test('says why an image cannot be shown', async () => {
  const files = {
    'a.pcx': 'x',
    'b.png': 'words',
    'c.bmp': '',
    'd.svg': '<svg/>',
    'e.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"/>',
  };
  const unusable = await unusableFiles({ folder: folderWith(files) }, [...Object.keys(files), 'gone.txt']);
  expect(unusable.map(({ name, fault }) => `${name} ${fault ?? 'is missing'}`)).toEqual([
    'a.pcx is a PCX image, which cannot be shown. Save it as PNG',
    'b.png is damaged, or is not an image',
    'c.bmp is empty',
    expect.stringContaining('d.svg lacks xmlns'),
    'gone.txt is missing',
  ]);
});

test.each([
  ['', ' viewBox="0 0 300 150"'],
  [' width="100%"', ' viewBox="0 0 300 150"'],
  [' width="8" height="8"', ''],
  [' viewBox="0 0 8 8"', ''],
])('an SVG with "%s" gains "%s"', async (size, added) => {
  const rest = ` xmlns="http://www.w3.org/2000/svg"${size}><rect width="1"/></svg>`;
  const response = await fileResponse({ folder: folderWith({ 'a.svg': `<svg${rest}` }) }, 'a.svg');
  expect(await response.text()).toBe(`<svg${added}${rest}`);
});
