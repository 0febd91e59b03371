import { expect, it } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { formatText } from '#shared/project/text-form/format.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { rightsIn } from '#shared/security/rights-in.ts';
import { gridOf } from '../../property-model/grid.ts';
import { boundaryKinds } from '../boundary-kinds.ts';
import { isFound } from '../search.ts';
import { limitStrip } from './limit-strip.ts';
import { rangeStrip } from './range-strip.ts';
import { numberSlide, reach } from './strip.ts';
import { testLens } from './test-values.ts';

function show(object: string, starts: string[] = [], ...more: string[]) {
  const ranges = starts.map((start, index) => `#Range${index + 1} Parameter1=${start} Parameter2=red Text=t`);
  const lines = ['[Project]', '#Page=start', `${object} DX=80 DY=200`, '[S] Option Parameter1 Parameter2 Text'];
  const project = parseText([...lines, ...ranges, ...more].join('\n'), 'test.pw');
  const compiled = compileProject(project);
  const [page] = compiled.scope.structure.containers;
  const grid = gridOf(compiled, page, [page.members[0].row.id]);
  const strip = grid.ranges ? rangeStrip(grid.ranges, grid.subjects[0]) : limitStrip(grid);
  return { grid, compiled, project, strip, after: (change) => formatText(change.make(project).project) };
}

it.each([
  [numberSlide(0.5, 0.1, 0.3, 0.7), 9, 0.6],
  [numberSlide(0.5, 0.1, 0.3, 0.7), -9, 0.4],
  [numberSlide(12.5, 1, 0, 20), 12.5, 12.5],
  [numberSlide(12.5, 1, 12.2, 12.8), 20, 12.5],
  [numberSlide(20, 1, 0, 20), 21, 20],
  [numberSlide(0, 1, -Infinity, 5), -Infinity, 0],
])('stops %j short of its neighbours on the way to %d', (slide, wanted, reached) => {
  expect(reach(slide, wanted)).toBe(reached);
});

it.each(['VBar', 'VMeter'])('keeps an end of a %s from taking a percentage past a number', (type) => {
  const { strip } = show(`#${type} Text=S VarValue=/a`, ['0', '45', '50%', '100']);
  expect([95, 80].map((wanted) => reach(strip.marks[3].slide, wanted))).toEqual([95, 100]);
});

it('splits with a percentage where the ends are known only when running', () => {
  const { strip, after } = show('#VBar Text=S VarValue=/a Limit1=0 Limit2=/top', ['Limit1', 'Limit2']);
  expect(strip.marks.map(({ isSample }) => isSample)).toEqual([false, true]);
  expect(after(strip.split(25))).toContain('#Range2 Parameter1=25% Parameter2=#8a97a5\n#Range3 Parameter1=Limit2');
  expect(strip.split(0.1)).toBeUndefined();
});

it.each([[['0', '9', '5']], [['0', 'x', '5']], [['5']], [['0', '5%']]])('has no strip for %j', (starts) => {
  expect(show('#VBar Text=S VarValue=/a', starts).strip).toBeUndefined();
});

it('tests a value without losing the ranges that the array holds', () => {
  const variables = ['[UserVar] Name Type Value', '/a Type="ARRAY[0..3] OF INT" Value=[1,10,30,50]'];
  const { grid, compiled, strip } = show('#VBar Text=S VarValue=/a', ['[1]', '[2]', '[3]'], ...variables);
  expect(strip.marks[1]).toMatchObject({ at: 30, slide: expect.stringContaining('element 2') });
  const { look } = testLens(grid.ids, 40, [])(designView(grid.subjects[0].node, compiled), { compiled });
  expect(look).toMatchObject({ value: 40, ranges: [{ from: 10 }, { from: 30, to: 50 }] });
});

it.each(['BarVertical', 'BarHorizontal', 'SliderVertical', 'SliderHorizontal'])(
  'turns a limit of a %s on between its neighbours',
  (type) => {
    const { strip, after } = show(`#${type} VarValue=/a Option=Low=85,High=off,HighHigh=95,LowLow=/low`);
    expect(strip.colors).toEqual(['#ff0000', '#f9b233', '#00ff00', '#ff0000']);
    expect(strip.marks[0]).toMatchObject({ isSample: true, slide: expect.stringContaining('/low') });
    expect(after(strip.switches[2].toggle)).toContain('High=90,');
    expect(strip.split(50)).toBeUndefined();
  },
);

it('keeps the place of a start that changes its kind', () => {
  const texts = (index: number) => boundaryKinds(['[2]', '150', '300'], [100, 150, 300], index).map(({ text }) => text);
  expect(texts(1)).toEqual(['150', '25%', '[3]', 'Limit1', 'Limit2']);
  expect(texts(2)[1]).toBeUndefined();
});

it('finds a key of the sheet, and translates a text in a new column', () => {
  const { grid, project } = show('#VBar Text=S Text:fr=S VarValue=/a', ['0', '9']);
  const found = (query: string) => grid.fields.filter((field) => isFound(field, query));
  expect(found('#barbackcolor').map(({ label }) => label)).toEqual(['Empty colour']);
  const [text] = found('range 2 text (fr)').filter(({ label }) => label.startsWith('Range 2'));
  expect(formatText(text.write(project, grid.ids, 'plein').project)).toContain('Text=t fr=plein');
});

it('offers the rights of users, variables and objects', () => {
  const sheets = ['[Users] Name Rights', 'operator Rights=run', '[UserVar] Name Write', '/a Write=tune'];
  expect(rightsIn(show('#Button Option=Right=jog', [], ...sheets).compiled)).toEqual(['run', 'tune', 'jog']);
});
