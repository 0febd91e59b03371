import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { pageAsPng, pageAsSvg } from './picture.ts';
import { run } from './testing/run.ts';

const folder = await mkdtemp(join(tmpdir(), 'panelwright-'));
await writeFile(
  join(folder, 'needle.svg'),
  '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><rect width="10" height="10" fill="#00ffff"/></svg>',
);

async function shown(source, given) {
  const { runtime } = await run(source, given);
  runtime.damage.refresh();
  return runtime.topPage.root;
}

async function pixelsOf(bytes) {
  const image = await loadImage(bytes);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return (x, y) => Buffer.from(context.getImageData(x, y, 1, 1).data.slice(0, 3)).toString('hex');
}

const vbar = (option, ...rows) => `#Page=p DX=100 DY=100
  #VBar Text=V X=0 Y=0 DX=100 DY=100 VarValue=/v Option=Fill=${option}

  [V] Option Parameter1 Parameter2 Text
  #Range1 Parameter1=0 Parameter2=red
  #Range2 Parameter1=50 Parameter2=lime
  #Range3 Parameter1=100
  ${rows.join('\n')}`;
const FILLED = ['#Style Parameter1="bar filled"', '#BarBackColor Parameter1=blue'];
const NARROW = ['#Position Parameter1=40% Parameter2=10', '#BarWidth Parameter1=20'];

describe.each([
  ['PNG', pageAsPng],
  ['SVG', pageAsSvg],
])('a VBar at 75 as %s', (_, draw) => {
  test.each([
    ['#Style bar', vbar('Up'), { '50,90': 'ff0000', '50,10': '00ff00', '50,25': '000000' }],
    [
      '#Style bar filled, #BarBackColor',
      vbar('Up', ...FILLED),
      { '50,90': 'ff0000', '50,30': '00ff00', '50,10': '0000ff' },
    ],
    ['Fill=Down', vbar('Down', ...FILLED), { '50,10': 'ff0000', '50,90': '0000ff' }],
    ['Fill=Left', vbar('Left', ...FILLED), { '90,50': 'ff0000', '10,50': '0000ff' }],
    ['Fill=x', vbar('x', ...FILLED), { '10,50': '0000ff', '60,50': '00ff00', '90,50': '0000ff' }],
    [
      '#Position, #BarWidth',
      vbar('Up', ...NARROW),
      { '39,80': 'ffffff', '40,80': 'ff0000', '59,89': 'ff0000', '60,80': 'ffffff', '50,90': 'ffffff' },
    ],
    [
      '#Border',
      vbar('Up', ...NARROW, '#Border Parameter1=2 Parameter2=blue'),
      { '41,80': '0000ff', '42,80': 'ff0000' },
    ],
    [
      '#Separator, #Width',
      vbar('Up', ...NARROW, '#Separator Parameter1=4 Parameter2=blue', '#Width Parameter1=50%'),
      { '10,51': '0000ff', '9,51': 'ffffff', '50,52': 'ff0000' },
    ],
    [
      '#Values',
      vbar('Up', ...NARROW, '#Values Parameter1=50 Parameter2=right'),
      { '62,49': '000000', '37,49': 'ffffff' },
    ],
    ['#Needle', vbar('Up', '#Needle Parameter1=6 Parameter2=yellow'), { '50,22': 'ffff00', '50,21': '00ff00' }],
  ])('%s', async (_, source, expected) => {
    const pixel = await pixelsOf(await draw(await shown(source, { '/v': 75 }), folder));
    expect(
      Object.fromEntries(Object.keys(expected).map((point) => [point, pixel(...point.split(',').map(Number))])),
    ).toEqual(expected);
  });
});

test('a needle can be an image', async () => {
  const page = await shown(vbar('Up', '#Needle Text=needle.svg'), { '/v': 75 });
  const pixel = await pixelsOf(await pageAsPng(page, folder));
  expect([pixel(50, 25), pixel(30, 25)]).toEqual(['00ffff', '00ff00']);
  expect(String(await pageAsSvg(page, folder))).toContain('<image x="45" y="20" width="10" height="10"');
});

test('bold, italic and plain text are three different pictures', async () => {
  const pictures = new Set();
  for (const font of ['Arial20', 'Arial20F', 'Arial20I'])
    pictures.add(
      (await pageAsPng(await shown(`#Page=p DX=90 DY=30\n#Signal Text=Pump Font=${font}`), folder)).toString('hex'),
    );
  expect(pictures.size).toBe(3);
});

test('text stays text in an SVG', async () => {
  const text = '</text><script>&"x"';
  const found = [];
  const parser = new SaxesParser();
  parser.on('text', (content) => content.trim() && found.push(content));
  parser.write(String(await pageAsSvg(await shown(`#Page=p\n#Signal Text=${JSON.stringify(text)}`), folder))).close();
  expect(found).toEqual([text]);
});
