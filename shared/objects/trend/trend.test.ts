import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { changeSheet } from '../../edit/core/side-sheets.ts';
import { formatTime, localTime } from '../../paint/time-format.ts';
import { compile } from '../../testing/projects.ts';
import { curvesOf } from './properties.ts';
import { decimate } from './samples.ts';
import { timeTicks, valueScale } from './scales.ts';
import { trendSideSheet } from './side-sheet.ts';
import { CURVE_SETTINGS } from './trend-sheet.ts';

test('bad input names its cell and marks only its own trend; an unknown key is reported once', () => {
  const { problems, pages } = compile(`#Page=start DX=400 DY=400
#Trend=many DX=99 DY=99 VarValue=/a,/b,/c,/d,/e,/f,/g,/h,/i
#Trend=range VarValue=/a Limit1=5 Limit2=5 Option=Range=soon
#Trend=sheet Text=Bad.txt
#Trend=kept Text=Kept VarValue=/a Option=type=1,datalog=log,DX=0
#Trend=again Text=Kept VarValue=/a

[Bad] Option Parameter1
#Range Parameter1=0
#Y Parameter1=/a
#PenWidth Parameter1=thick

[Kept] Option Parameter1
#Gap Parameter1=1
#Gap Parameter1=2`);
  expect(problems.map(({ code, sheet, cell }) => `${code} ${sheet}!${cell}`)).toEqual([
    'too-many-curves Project!P3',
    'bad-option Project!S4',
    'bad-number Project!M4',
    'bad-setting Bad!B2',
    'bad-setting Bad!B4',
    'unknown-option Kept!A2',
  ]);
  expect(pages[0].root.children.map(({ faulty }) => faulty)).toEqual([true, true, true, false, false]);
});

test("a curve's key is edited in its row, or added without changing another curve", () => {
  let { project } = compile(`#Page=start DX=400 DY=400
#Trend Text=T DX=99 DY=99

[T] Option Value
#Y Value=/a
#Y Value=/b
#Color Value=red`);
  for (const [curve, color] of [
    [1, 'blue'],
    [2, 'lime'],
  ]) {
    const { fields } = trendSideSheet.form(project.sheets[1], { VarValue: '/a,/b' }).items[curve - 1];
    const { write } = fields.find(({ label }) => label === CURVE_SETTINGS.color.label);
    ({ project } = changeSheet(project, project.sheets[1].id, (sheet) => write(sheet, color)));
  }
  expect(project.sheets[1].rows.slice(3).map(({ cells }) => cells)).toEqual([
    ['#Color', 'lime'],
    ['#Color1', 'blue'],
  ]);
  const { props } = compileProject(project).pages[0].root.children[0];
  expect(curvesOf(props).map(({ color }) => color)).toEqual(['#0000ff', '#00ff00']);
});

test('thinning keeps the extremes, the last value and that there was a gap', () => {
  fc.assert(
    fc.property(
      fc.array(fc.option(fc.integer(), { nil: undefined })),
      fc.integer({ min: 1, max: 20 }),
      (values, step) => {
        const facts = (samples) => {
          const good = samples.flatMap(({ value }) => value ?? []);
          return [Math.min(...good), Math.max(...good), samples.at(-1), good.length < samples.length];
        };
        const samples = values.map((value, time) => ({ time, value }));
        expect(facts(decimate(samples, step))).toEqual(facts(samples));
      },
    ),
  );
});

test('a scale that follows the values holds them', () => {
  const number = fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 100);
  fc.assert(
    fc.property(number, number, fc.constantFrom(2, 4, 5), (a, b, divisions) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      const { low, high } = valueScale([undefined, undefined], [min, max], divisions);
      expect([low <= min, high >= max, low < high]).toEqual([true, true, true]);
    }),
    {
      examples: [
        [0, 0, 4],
        [-3, -3, 2],
      ],
    },
  );
});

test('the time axis is round in local time', () => {
  const offset = 5.5 * 3_600_000;
  const ticks = timeTicks({ from: 0, to: 7_200_000 }, 3_600_000, () => offset);
  const written = ticks.map((time) => formatTime('%d.%m.%y %H:%M', localTime({ zoneOffset: () => offset }, time)));
  expect(written).toEqual(['01.01.70 06:00', '01.01.70 07:00']);
});
