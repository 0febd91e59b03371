import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeTicks } from '#shared/objects/trend/scales.ts';
import { vbar } from '#shared/objects/vbar/vbar.ts';
import { formatBare, parseBare, parseFormat } from '#shared/paint/number-format.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { compile } from '#shared/testing/projects.ts';
import { convert } from '#shared/values/convert.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { asReal, withoutWidening } from '#shared/values/real.ts';
import { fromInteger } from '#shared/values/value.ts';
import { drawableBytes } from '../files/folder/images.ts';
import { nativeCanvas } from '../system/native-canvas.ts';
import { readPicture } from './picture.ts';
import { run } from './testing/run.ts';

const PAGE = '#Page=start X=0 Y=0 DX=400 DY=300\n';

function painted({ runtime }) {
  const painter = new SvgPainter(() => 'missing');
  runtime.paint(painter, runtime.topPage.root.box);
  return [...painter.markup().matchAll(/font-size="(\d+)"[^>]*>([^<]*)/g)].map(([, size, text]) => `${text} ${size}px`);
}

test.each(['Left', 'Center', 'Right'])('a number at the %s shrinks, and is never cut', async (place) => {
  const screen = await run(`${PAGE}#Variable Text=%d X=0 Y=0 DX=40 DY=24 VarValue=/n VarType=DINT Option=Pos=${place}`);
  await screen.set({ '/n': 1234 });
  expect(painted(screen)).toEqual(['1234 12px']);
  await screen.set({ '/n': -123456 });
  expect(painted(screen)).toEqual([expect.stringMatching(/^-123456 (9|10)px$/)]);
  await screen.set({ '/n': -1234567890 });
  expect(painted(screen)).toEqual(['#### 12px']);
});

test('a text value that is too long says so', async () => {
  const source = `${PAGE}#Variable Text=%s X=0 Y=0 DX=60 DY=24 VarValue=/s VarType=STRING`;
  expect(painted(await run(source, { '/s': 'Do not open the valve' }))).toEqual(['Do not o… 12px']);
});

test('a field takes back whatever whole number it shows', () => {
  const types = ['SINT', 'BYTE', 'INT', 'WORD', 'DINT', 'DWORD', 'LINT', 'LWORD'].map(dataTypeNamed);
  const formats = ['%d', '%+5d', '%x', '%+X', '%08X', '%016b', '%o', '%-6x'].map(parseFormat);
  const typed = fc.constantFrom(...types).chain((type) => fc.tuple(fc.constant(type), fc.bigInt(type.min, type.max)));
  fc.assert(
    fc.property(typed, fc.constantFrom(...formats), ([type, integer], format) => {
      const value = fromInteger(integer);
      expect(convert(parseBare(format, formatBare(format, value, type), type), type)).toEqual({ ok: true, value });
    }),
    { numRuns: 1000 },
  );
});

test('a REAL keeps its 32 bits and loses the digits of its widening', () => {
  fc.assert(fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (n) => Math.fround(asReal(n)) === n));
  expect(withoutWidening([Math.fround(0.3)], dataTypeNamed('REAL[]'))).toEqual([0.3]);
  expect(withoutWidening(Math.fround(0.3), undefined)).toBe(0.3);
  expect(withoutWidening(Math.fround(0.3), dataTypeNamed('LREAL'))).toBe(Math.fround(0.3));
  expect(withoutWidening(4_000_000.25, undefined)).toBe(4_000_000.25);
});

test.each(['Bar', 'Meter', 'Slider', 'BarVertical', 'SliderHorizontal', 'VBar Text=R', 'VMeter Text=R'])(
  'the scale of a #%s can fall',
  async (type) => {
    const source = `${PAGE}#${type.replace(/^\w+/, '$&=it')} X=0 Y=0 DX=200 DY=200 Limit1=0 Limit2=-1000 VarValue=/p VarType=INT
[R] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=0
#Range2 Parameter1=80% Parameter2=red
#Range3 Parameter1=Limit2`;
    const screen = await run(source, { '/p': -250 });
    expect(compile(source).problems.filter(({ code }) => code !== 'unused-sheet')).toEqual([]);
    expect(screen.state('it').fill).toBe(0.25);
    if (!type.includes('Slider')) return;
    await screen.click('it');
    expect(screen.get('/p')).toBeCloseTo(-500, -2);
  },
);

test('of radiobuttons with a variable each, only the latest is ticked', async () => {
  const radio = (id) => `#Radiobutton=${id} X=0 DX=160 DY=30 VarValue=/${id} VarType=INT Option=Value=1,RadioGroup=m`;
  const screen = await run(`${PAGE}${radio('a')}\n${radio('b')}`);
  const ticked = () => ['a', 'b'].filter((id) => screen.state(id).on);
  for (const id of ['a', 'b', 'a']) {
    await screen.click(id);
    expect(ticked()).toEqual([id]);
  }
  await screen.set({ '/a': 0 });
  expect(ticked()).toEqual(['b']);
});

test('days begin at local midnight on both sides of a change to summer time', () => {
  const [HOUR, change] = [3_600_000, Date.parse('2026-03-29T01:00Z')];
  const period = { from: change - 48 * HOUR, to: change + 48 * HOUR };
  const ticks = timeTicks(period, 24 * HOUR, (time) => (time < change ? HOUR : 2 * HOUR));
  expect(ticks.map((time) => new Date(time).toISOString().slice(8, 13))).toEqual(['27T23', '28T23', '29T22', '30T22']);
});

test('a line runs the way that its first letter does', async () => {
  const screen = await run(`${PAGE}#Signal Text="1 עצור!" X=0 Y=0 DX=200 DY=30\n#Signal Text="Stop עצור"`);
  expect(painted(screen)).toEqual(['\u20671 עצור!\u2069 12px', 'Stop עצור 12px']);
});

test.each(['<style>circle{stroke-width:12;}</style><circle', '<circle style="stroke-width: 12"'])(
  'a stroke without a unit is as wide as in a browser: %s',
  async (start) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">${start} stroke="#00f" fill="none" cx="50" cy="50" r="35"/></svg>`;
    const context = nativeCanvas().createCanvas(100, 100).getContext('2d');
    context.drawImage(await readPicture(drawableBytes({ bytes: Buffer.from(svg), type: 'image/svg+xml' })), 0, 0);
    expect([...context.getImageData(50, 11, 1, 1).data]).toEqual([0, 0, 255, 255]);
  },
);

test('each instance has its own choice of radiobuttons', async () => {
  const radio = (id, value) =>
    `#Radiobutton=${id} X=0 DX=160 DY=30 VarValue=/{%1} VarType=INT Option=Value=${value},RadioGroup=m`;
  const source = `$Group=g DX=160 DY=60\n${radio('auto', 1)}\n${radio('hand', 2)}\n\n${PAGE}#Group=g VarValue=a\n#Group=g VarValue=b`;
  const screen = await run(source, { '/a': 1, '/b': 2 });
  expect(['g/auto', 'g/hand', 'g[2]/auto', 'g[2]/hand'].filter((id) => screen.state(id).on)).toEqual([
    'g/auto',
    'g[2]/hand',
  ]);
});

test('a new VBar fits any upper limit, a range may have the colour 0, and 1,000 as its start is doubted', () => {
  const codesWith = (start) => {
    const ranges = `#Range1 Parameter1=Limit1 Parameter2=0\n#Range2 Parameter1=${start}\n#Range3 Parameter1=Limit2`;
    const source = `${PAGE}#VBar Text=R DX=80 DY=200 Limit1=0 Limit2=6 VarValue=/p\n[R] Option Parameter1 Parameter2\n${ranges}`;
    return compile(source).problems.map(({ code }) => code);
  };
  expect(codesWith(vbar.sheetTemplate.find(([key]) => key === '#Range2')[1])).toEqual([]);
  expect(codesWith('1,000')).toEqual(['ambiguous-number']);
});
