import { fileURLToPath } from 'node:url';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { addProject } from '#shared/edit/add-project.ts';
import { nodesOf, project, textOf } from '#shared/testing/projects.ts';
import { importFromDisk } from './display-files.ts';
import { importDisplays } from './import-displays.ts';

const display = (body, size = 'width="400" height="300"') =>
  `<svg ${size} xmlns="http://www.w3.org/2000/svg" xmlns:a="http://webmi.atvise.com/2007/svgext" xmlns:l="http://www.w3.org/1999/xlink">${body}</svg>`;
const widget = (name, place, inner = '') =>
  `<svg ${place} l:href="SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.${name}">${inner}</svg>`;
const own = (name, place, inner = '') =>
  `<svg ${place} l:href="SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.${name}">${inner}</svg>`;
const argument = (name, value, more = '') => `<a:argument name="${name}" value="${value}" ${more}/>`;
const read = (files) =>
  importDisplays(Object.entries(files).map(([path, text]) => ({ path, read: async () => Buffer.from(text) })));
const rowsOf = async (body) => textOf((await read({ 'main.svg': display(body) })).project).slice(1);

test('x and y are measured before the transforms, and a turned bar lies down', async () => {
  const bar = widget(
    'Standard.bar_vertical',
    'id="b" x="10" y="20" width="75" height="180" transform="matrix(2,0,0,0.5,1,2)"',
  );
  const turned = widget('Advanced.slider_vertical', 'width="75" height="180" transform="translate(200) rotate(90)"');
  expect(await rowsOf(`<g transform="translate(100,50)"><g>${bar}</g></g>${turned}`)).toEqual([
    '#BarVertical=b X=121 Y=62 DX=150 DY=90 Option=Style=standard',
    '#SliderHorizontal X=20 Y=0 DX=180 DY=75',
  ]);
});

test("a box that fills the page is the page's colour, unless it has a border or shines through", async () => {
  const pageOf = async (look) =>
    textOf((await read({ 'main.svg': display(`<rect width="400" height="300" ${look}/>`) })).project);
  expect(await pageOf('fill="#123"')).toEqual(['#Page=main X=0 Y=0 DX=400 DY=300 Backcolor=#112233']);
  expect(await pageOf('fill="#123" stroke="red"')).toHaveLength(2);
  expect(await pageOf('fill="#123" opacity="0.5"')).toHaveLength(2);
});

test('a lone brace becomes a character that the built-in font has', async () => {
  const [row] = await rowsOf(widget('Advanced.bar_vertical', '', argument('unit', 'a,b}')));
  expect(row).toContain('Option=Unit={a,b)}');
});

test('parameters reach controls through prefix, postfix, substitute and defaults', async () => {
  const tank = `<metadata><a:parameter name="base"/><a:parameter name="top" defaultvalue="250"/><a:parameter name="n" substitute="$N$"/></metadata>
    <text x="4" y="14" font-size="12">Tank $N$</text>
    ${widget('Advanced.bar_vertical', 'id="bar"', argument('base', '.level', 'prefix="base"') + argument('max', '', 'prefix="top"') + argument('nodeHigh', 'limit.', 'postfix="n"') + argument('limitHigh', '5') + argument('unit', 'a,b'))}`;
  const pair = own(
    'Plant.tank',
    'width="100" height="200"',
    argument('base', '.t1', 'prefix="base"') + argument('n', 'A,1'),
  );
  const main = own(
    'pair',
    'x="5" y="0" width="100" height="200" transform="scale(2,1)"',
    argument('base', 'AGENT.line'),
  );
  const size = 'width="100" height="200"';
  const imported = await read({
    'main.svg': display(main),
    'pair.svg': display(pair, size),
    'Plant/tank.svg': display(tank, size),
  });
  const { pages, problems } = compileProject(imported.project);
  const [, , text, bar] = nodesOf(pages[0].root);
  expect([pages.length, problems, imported.losses]).toEqual([1, [], []]);
  expect(text.cells.Text).toBe('Tank A,1');
  expect(bar.box).toEqual({ x: 0, y: 0, width: 150, height: 180 });
  expect(bar.props).toMatchObject({
    value: { name: 'AGENT.line.t1.level' },
    limit2: { constant: 250 },
    high: { variable: { name: 'limit.A,1' } },
    unit: { base: 'a,b' },
  });

  const twice = [1, 2].reduce((all) => addProject(all, imported.project).project, project('#Page=main DX=9 DY=9'));
  expect(compileProject(twice).pages.map(({ name, root }) => [name, nodesOf(root).length])).toEqual([
    ['main', 0],
    ['main2', 4],
    ['main3', 4],
  ]);
  expect(compileProject(twice).scope.groups.all).toHaveLength(2);
});

test('other drawing stays in its order as an image that only draws, and the rest is listed', async () => {
  const png = (await createCanvas(2, 2).encode('png')).toString('base64');
  const {
    project: made,
    files: images,
    losses,
  } = await read({
    'main.svg':
      display(`<defs><linearGradient id="g"><stop stop-color="red"/></linearGradient><style>@import "x.css";</style></defs>
      <rect x="1" y="2" width="30" height="40" fill="#f00" stroke="blue" stroke-width="2"/>
      <g transform="translate(10)"><circle cx="50" cy="50" r="10" fill="url(#g)" onclick="go()" style="filter:url(x.svg#f)"><script>go()</script></circle></g>
      <line x1="0" y1="9" x2="50" y2="9" stroke="black" stroke-width="2"/>
      <image x="5" y="5" width="20" height="20" l:href="data:image/png;base64,${png}"/><image id="far" l:href="../x.png"/>
      ${widget('Advanced.clock', 'id="c"')}${own('main', 'id="self"')}
      ${widget('Advanced.radiobutton', 'id="r"', argument('value', '1') + argument('symbol', 'x.star') + argument('compatibilityMode', 'true'))}
      <script><![CDATA[a < b]]></script><script a:href="SYSTEM.LIBRARY.x"/>`),
  });
  expect(
    textOf(made)
      .slice(1, 5)
      .map((row) => row.replace(/ Font=\S+/, '')),
  ).toEqual([
    '#Rect X=1 Y=2 DX=30 DY=40 Color=#0000ff Backcolor=#ff0000 Option=Width=2',
    '#Signal Text=main-drawing1.svg X=0 Y=0 DX=400 DY=300 Color=black Backcolor=transparent',
    '#Line X=0 Y=9 DX=50 DY=0 Color=#000000 Option="Points=0 0 50 0,Width=2"',
    '#Signal Text=main-drawing2.png X=5 Y=5 DX=20 DY=20 Color=black Backcolor=transparent Option=Pos=Center',
  ]);
  const svg = images.get('main-drawing1.svg').toString();
  expect(svg).toMatch(/<linearGradient id="g">.*<circle/s);
  expect(svg).not.toMatch(/go\(\)|script|x\.svg|x\.css/);
  expect((await loadImage(images.get('main-drawing2.png'))).width).toBe(20);
  for (const part of [
    'events and animations',
    '../x.png',
    'Advanced.clock',
    'contains itself',
    'x.star',
    'compatibilityMode',
    'SYSTEM.LIBRARY.x',
  ])
    expect(losses.join('\n')).toContain(part);
});

test('encodings and a DOCTYPE make no difference', async () => {
  const text = display('<text y="20">Süd</text>');
  const forms = [
    `\ufeff${text}`,
    Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, 'utf16le'),
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1'),
    `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY a "b">]>${text}`,
  ];
  for (const form of forms) expect(textOf((await read({ 'a.svg': form })).project)[1]).toContain('Text=Süd ');
});

test.each([
  ['', 'the file is empty.'],
  ['<html/>', 'this is not an SVG display: it starts with <html>.'],
  ['<svg>\n<g>', 'the display is damaged at line 2: unclosed tag: g.'],
  ['<!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>', 'entities of a DOCTYPE are not expanded'],
  [`<svg>${'<g>'.repeat(300)}`, 'more than 200 deep, the limit.'],
])('a file that cannot be used is refused in one line (%#)', async (text, cause) => {
  await expect(read({ 'a.svg': text })).rejects.toThrow(new RegExp(`^a.svg: .*${cause}`));
});

const fixture = (name) => importFromDisk(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));

test("an export's suffixed names and resources are found, and an empty script is no loss", async () => {
  const [suffixed, resources] = [await fixture('suffixed-names'), await fixture('resources')];
  expect(textOf(suffixed.project).filter(Boolean)).toEqual([
    '#Page=hall X=0 Y=0 DX=300 DY=200 Backcolor=white',
    '#Group=fan X=10 Y=10 DX=100 DY=100',
    '$Group=fan DX=100 DY=100',
    '#Ellipse X=10 Y=10 DX=80 DY=80 Color=transparent Backcolor=#00aa00 Option=Width=0',
  ]);
  expect(textOf(resources.project)).toEqual([
    '#Page=hall X=0 Y=0 DX=300 DY=200 Backcolor=white',
    expect.stringMatching(/^#Signal=fan Text=hall-drawing1.svg .*X=10 Y=10 DX=100 DY=100/),
  ]);
  expect(`${resources.files.get('hall-drawing1.svg')}`).toContain('<circle');
  expect([suffixed.losses, resources.losses]).toEqual([[], []]);
});

test.each([
  [
    '<g transform="scale(2)" style="fill:red;stroke:blue"><rect x="5" y="5" width="20" height="10" rx="3" stroke-dasharray="2 1"/></g>',
    '#Rect X=10 Y=10 DX=40 DY=20 Color=#0000ff Backcolor=#ff0000 Option=Width=2,Dash=4,Radius=6',
  ],
  [
    '<ellipse cx="20" cy="10" rx="20" ry="10" transform="translate(50) rotate(90)" fill-opacity="0.5"/>',
    '#Ellipse X=30 Y=0 DX=20 DY=40 Color=transparent Backcolor=#80000000 Option=Width=0',
  ],
  [
    '<rect width="10" height="10" transform="matrix(1,1,-1,1,10,0)"/>',
    '#Polygon X=0 Y=0 DX=20 DY=20 Color=transparent Backcolor=#000000 Option="Points=10 0 20 10 10 20 0 10,Width=0"',
  ],
  [
    '<polyline points="1,1 5,1 5.5,9" fill="none" stroke="red"/>',
    '#Line X=1 Y=1 DX=5 DY=8 Color=#ff0000 Option="Points=0 0 4 0 4.5 8"',
  ],
  [
    '<path d="m10 10h10v10z" stroke="red"/>',
    '#Polygon X=10 Y=10 DX=10 DY=10 Color=#ff0000 Backcolor=#000000 Option="Points=0 0 10 0 10 10"',
  ],
  ['<path d="M0 0H9V9H0zM2 2V5H5z"/>', expect.stringContaining('Text=main-drawing1.svg')],
  ['<text transform="translate(50,90) rotate(-90)">Up</text>', expect.stringMatching(/^#Signal Text=Up .*Rotate=-90/)],
])('%s', async (element, row) => expect(await rowsOf(element)).toEqual([row]));

test('a damaged display and an unparsable script are each named once, and other losses are grouped', async () => {
  const clocks = widget('Advanced.clock', 'id="a"') + widget('Advanced.clock', 'id="b"');
  const scripts = '<script>\n\nif (</script><script>webMI.gfx.setText("t", "New")</script>';
  const { project: made, losses } = await read({
    'main.svg': display(`${clocks}${own('part', '')}${own('part', 'x="9"')}`),
    'part.svg': display(`<text id="t">Old</text>${widget('Advanced.clock', 'id="c"')}${scripts}`),
    'torn.svg': '<svg><g>',
  });
  expect(losses).toEqual([
    'torn.svg: the display is damaged at line 1: unclosed tag: g. It is left out.',
    'part.svg: the script cannot be read at line 3, and is left out: Unexpected token.',
    expect.stringMatching(/^Advanced.clock is left out.* \(3\): main.svg: a, b; part.svg: c.$/),
  ]);
  expect(textOf(made).at(-1)).toContain('Text=New');
});

test.each([
  ['a sum too long to go through', `var a = ${'1+'.repeat(50_000)}1;`],
  ['an endless loop', 'for (;;) {}'],
  ['endless recursion', 'function f() { f(); } f();'],
  ['a text that doubles', 'var s = "x"; for (var i = 0; i < 99; i++) s += s;'],
])('%s in a script leaves the display whole', async (_, source) => {
  expect(await rowsOf(`<rect width="9" height="9"/><script><![CDATA[${source}]]></script>`)).toHaveLength(1);
});
