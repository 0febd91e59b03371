import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defaultOf } from '#shared/objects/kit/styles.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { compile } from '#shared/testing/projects.ts';
import { run } from './testing/run.ts';

const PAGE = '#Page=start DX=400 DY=400\n';
const SCREEN = { x: 0, y: 0, width: 400, height: 400 };
const TYPES = ['BarVertical', 'BarHorizontal', 'SliderVertical', 'SliderHorizontal', 'ButtonSwitch', 'Radiobutton'];

function svgOf(paint) {
  const painter = new SvgPainter(() => 'missing');
  paint(painter);
  return painter.document(SCREEN);
}

const picture = ({ runtime }) => svgOf((painter) => runtime.paint(painter, SCREEN));

function drawn(row) {
  const compiled = compile(PAGE + row);
  return svgOf((painter) => paintShown(painter, designView(compiled.pages[0].root.children[0], compiled)));
}

/** `advanced|standard`, where a side is empty when that style has no such option. */
const GAUGE =
  'TextColor=atvFontColor|#000000 TextFillColor=|#d0d0d0 FillColor=atvFillColor| FontFamily=Arial ValueFontSize=12 ' +
  'LabelFontSize=10 UnitFontSize=10 Decimals=0 InLimitsColor=#00ff00| LowLow=off Low=off High=off HighHigh=off ' +
  'LowLowColor=#ff0000 LowColor=#f9b233|#ffff00 HighColor=#f9b233|#ffff00 HighHighColor=#ff0000 ScaleColor=#ffffff ' +
  'SmallScaleColor=#d7d7d7| BorderColor=atvBorderColor|';
const KEY =
  'FontFamily=Arial FontSize=12 InactiveFillColor=atvInactiveColor|#8c8c8c FocusColor=#ffffff BorderColor=atvBorderColor|';
const DEFAULTS = {
  BarVertical: `${GAUGE} BarColor=atvAccent1 Scale=scale_20_bar`,
  SliderVertical:
    `${GAUGE} BarColor=atvAccent1| Scale=scale_20_slider NotEditableFillColor=|#b7b7b7 InactiveFillColor=|#b7b7b7 ` +
    'InactiveBarColor=atvInactiveColor| NotEditableBarColor=#f9e199| SymbolColor=atvBorderColor| Editable=yes',
  ButtonSwitch:
    `${KEY} OnValue=1 SetOn=1 SetOff=0 TextColor=atvFontColor|#d0d0d0 ShowLabel=yes ShowSymbol=no OnSymbol=lamp ` +
    'OffSymbol=lamp_off OnSymbolColor=atvSymbolColor| OffSymbolColor=atvSymbolColor| SymbolColor=|#d0d0d0 ' +
    'OnFillColor=atvFillColor|#000000 OffFillColor=#d5d5d5|#000000 PressedColor=#ffffff ExtraBorderColor=transparent|',
  Radiobutton:
    `${KEY} TextColor=atvFontColor|#000000 Preselect=no FillColor=atvFillColor|#d0d0d0 SelectAreaColor=#ffffff| ` +
    'SelectAreaPressedColor=#f2f2f2| Symbol=disc SymbolColor=atvSymbolColor|#000000 PressedColor=#e5e5e5|#ffffff',
};

describe('options', () => {
  const propertiesOf = (type) => Object.values(objectTypeNamed(type).properties);

  test.each(Object.entries(DEFAULTS))('%s has its defaults in both styles', (type, list) => {
    const actual = propertiesOf(type).map((property) => {
      const defaults = ['advanced', 'standard'].map((style) =>
        (property.onlyInStyle ?? style) === style ? defaultOf(property, style) : '',
      );
      return `${property.option}=${[...new Set(defaults)].join('|')}`;
    });
    const common = 'StatusMonitoring=yes StatusIndication=atvStatusIndication AlarmIndication=atvAlarmIndication';
    expect(actual).toEqual(expect.arrayContaining(`${list} ${common} AccessNotification=yes`.split(' ')));
  });

  const cases = TYPES.flatMap((type) => ['advanced', 'standard'].map((style) => [type, style]));

  test.each(cases)('every colour and font option of a %s in %s style is painted in some state', async (type, style) => {
    const wanted = propertiesOf(type)
      .filter(({ onlyInStyle = style }) => onlyInStyle === style)
      .flatMap(({ option, editor, category }, index) => {
        if (editor.kind === 'color') return [[option, `#0102${index + 10}`, `#0102${index + 10}`]];
        if (category !== 'Font') return [];
        const size = 13 + (index % 4);
        return [editor.kind === 'number' ? [option, size, `font-size="${size}"`] : [option, 'Verdana', 'Verdana']];
      });
    const options = `Style=${style},${wanted.map(([name, value]) => `${name}=${value}`)},Unit=m,ShowSymbol,Value=1`;
    const row = (id, y, more) => `#${type}=${id} X=0 Y=${y} DX=240 DY=130 VarValue=/v Option=${options},${more}\n`;
    const rows = row('a', 0, '') + row('b', 130, 'LowLow=-2,Low=-1,High=60,HighHigh=70') + row('c', 260, 'Editable=no');
    const screen = await run(PAGE + rows, { '/v': 0 });
    let seen = '';
    for (const value of [-2, -1, 0, 1]) {
      await screen.set({ '/v': value });
      seen += picture(screen);
    }
    await screen.press('a');
    seen += picture(screen);
    screen.runtime.pointers.cancel(1);
    seen += picture(screen);
    screen.runtime.triggers.fire('com.atvise.setActive', false, screen.runtime.topPage.root.children[0]);
    seen += picture(screen);
    expect(wanted.filter(([, , trace]) => !seen.includes(trace))).toEqual([]);
  });

  test.each([
    ['BarVertical', 'Scale'],
    ['ButtonSwitch', 'OffSymbol'],
  ])('each choice of a %s for %s looks different', (type, name) => {
    const { choices } = propertiesOf(type).find(({ option }) => option === name).editor;
    const pictures = choices.map((one) => drawn(`#${type} DX=75 DY=180 VarValue=/v Option=ShowSymbol,${name}=${one}`));
    expect(new Set(pictures).size).toBe(choices.length);
  });

  test.each([
    ['BarVertical Limit1=5 Limit2=5', 'error bad-ranges', 'The minimum (5) must be below the maximum (5).'],
    ['SliderVertical Limit1=200', 'error bad-ranges', 'The minimum (200) must be below the maximum (100).'],
    ['BarVertical Option=Low=50,HighHigh=40', 'error bad-ranges', 'HighHigh (40) must not be below Low (50).'],
    ['BarVertical Option=High=NaN', 'error bad-number', 'High is a number or a variable'],
    ['BarVertical Option=Decimals=99', 'error bad-number', 'from 0 to 15'],
    ['BarVertical Option=Scale=scale_21_bar', 'warning bad-option', 'scale_20_bar'],
    ['ButtonSwitch Option=OnValue=2', 'warning bad-option', 'must be equal'],
    ['Radiobutton', 'error bad-value', 'Value is missing'],
    ['Radiobutton Option=Value=1,Preselect', 'warning bad-option', 'Preselect has no effect'],
  ])('#%s is a problem', (row, kind, words) => {
    const { problems } = compile(`${PAGE}#${row} VarValue=/v`);
    expect(problems.map(({ severity, code, message }) => [`${severity} ${code}`, message])).toEqual([
      [kind, expect.stringContaining(words)],
    ]);
  });

  test.each([
    'BarVertical Option=LowLow=5,Low=5,High=OFF',
    'ButtonSwitch Option=SetAddress=/w,OnValue=2,ExtraBorderColor=none',
    'ButtonSwitch Option=OnValue=true,SetOn=1.0',
  ])('#%s is none', (row) => {
    expect(compile(`${PAGE}#${row} VarValue=/v`).problems).toEqual([]);
  });
});

describe('painting', () => {
  test('a limit beyond the ends is not drawn', () => {
    const bar = (limit) => drawn(`#BarVertical DX=75 DY=180 VarValue=/v Option=HighHigh=${limit}`);
    expect([100, 101].map((limit) => bar(limit).includes('#ff0000'))).toEqual([true, false]);
  });

  test('a number that has no room is not cut short', () => {
    const bar = drawn('#BarVertical DX=75 DY=180 VarValue=/v Limit2=1e30');
    expect(bar).toContain('>###<');
  });

  test('any size paints with real numbers', () => {
    const length = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 32_767 }));
    fc.assert(
      fc.property(fc.constantFrom(...TYPES), length, length, fc.boolean(), (type, width, height, standard) => {
        const options = `Value=0,ShowSymbol,Low=0,Unit=m,Style=${standard ? 'standard' : 'advanced'}`;
        const svg = drawn(`#${type} DX=${width} DY=${height} VarValue=/v Limit1=-1e308 Limit2=1e308 Option=${options}`);
        expect(svg).not.toMatch(/NaN|Infinity|(width|height|size)="-/);
      }),
    );
  });

  test.each(['SliderHorizontal', 'ButtonSwitch', 'Radiobutton'])('a %s shows that its write is held', async (type) => {
    const screen = await run(`${PAGE}#${type}=a DX=160 DY=75 VarValue=/v Option=Value=1,ConsistencyGroup=g`);
    const before = picture(screen);
    await screen.click('a');
    expect([before, picture(screen)].map((svg) => svg.includes('dasharray'))).toEqual([false, true]);
  });
});

describe.each(['SliderVertical', 'SliderHorizontal'])('a %s', (type) => {
  test('writes exactly the value that it was dragged to, at any size', async () => {
    const length = fc.integer({ min: 4, max: 390 });
    await fc.assert(
      fc.asyncProperty(length, length, fc.integer({ min: 0, max: 2000 }), async (width, height, tenths) => {
        const screen = await run(
          `${PAGE}#${type} X=7 Y=3 DX=${width} DY=${height} VarValue=/v Limit2=200 Option=Decimals=1`,
          { '/v': -1 },
        );
        const [slider] = screen.runtime.topPage.root.children;
        const { x, y } = slider.input.pointAt(tenths / 2000, slider.values());
        await screen.click({ x: x + 7, y: y + 3 });
        expect(screen.get('/v')).toBe(tenths / 10);
      }),
      { numRuns: 40 },
    );
  });

  test('does not write when its label or value is pressed, wherever the finger goes then', async () => {
    const screen = await run(`${PAGE}#${type}=a X=0 Y=0 DX=180 DY=180 VarValue=/v`, { '/v': 7 });
    const { pointers } = screen.runtime;
    for (const point of [{ x: 40, y: 10 }, type === 'SliderVertical' ? { x: 90, y: 170 } : { x: 140, y: 10 }]) {
      pointers.down(1, point);
      pointers.move(1, screen.centre('a'));
      pointers.up(1, screen.centre('a'));
    }
    await screen.link.settle();
    expect(screen.get('/v')).toBe(7);
  });
});
