import { expect, test, vi } from 'vitest';
import { usagesOf } from '#shared/analysis/usages.ts';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { setProperty } from '#shared/edit/core/properties.ts';
import { renameEverywhere } from '#shared/edit/rename/rename.ts';
import { csvCellOf } from '#shared/objects/data-log/log-csv.ts';
import { curvesOf } from '#shared/objects/trend/properties.ts';
import { compile } from '#shared/testing/projects.ts';
import { neededCells } from '../player/needed-cells.ts';
import { run } from './testing/run.ts';

const FED = `#Page=Init
#DataLog Text=Log.txt VarValue=T1,/PLC/given

#Page=start X=0 Y=0 DX=600 DY=300
#Trend=sheet Text=View X=0 Y=0 DX=600 DY=100
#Trend=option X=0 Y=100 DX=600 DY=100 Option=datalog=Log
#Trend=own Text=Own X=0 Y=200 DX=600 DY=100

[Log] Tag Value
/PLC/{%1}/level
{%2}
/PLC/plain

[View] Option Parameter1
#Datalog Parameter1=Log
#Y2 Parameter1="Temperature 1"

[Own] Option Parameter1
#ScaleX Parameter1=Off
#Y Parameter1=/PLC/own`;

const curvesIn = ({ pages }) =>
  pages[0].root.children.map(({ props }) => curvesOf(props).map(({ variable }) => variable.name));
const ALL = ['/PLC/T1/level', '/PLC/given', '/PLC/plain'];

test("only a trend that a log feeds has EPAM's meaning of its keys", async () => {
  const { runtime } = await run(FED);
  runtime.damage.refresh();
  const charts = runtime.topPage.root.children.map(({ look }) => look.chart);
  expect(
    charts.map(({ pens, isReversed, times }) => [pens[0].name, pens[0].width, isReversed, times.length > 0]),
  ).toEqual([
    ['Temperature 1', 1, true, true],
    ['/PLC/T1/level', 1, true, true],
    ['/PLC/own', 2, false, false],
  ]);
  expect(problemsOf(runtime.compiled)).toEqual([]);
});

test('a trend follows an edit of its log on another page, and the player gets both', () => {
  const before = compile(FED);
  expect(curvesIn(compileProject(neededCells(before)))).toEqual([['/PLC/given'], ALL, ['/PLC/own']]);
  const { project } = setProperty(before.project, [before.init.root.children[0].rowId], { column: 'VarValue' }, 'T2');
  expect(curvesIn(compileProject(project, before))[1]).toEqual(['/PLC/T2/level', '/PLC/plain']);
});

test('on a plant, what a log on Init lists has a history', () => {
  const { variables } = plantOf(
    compile(FED.replaceAll('#Trend', '// ').replace('// =own', '#Signal VarValue=/PLC/x\n//')),
  );
  expect(variables.filter(({ history }) => history !== false).map(({ address }) => address)).toEqual(ALL);
});

test('usages and renaming reach the sheet, the arguments and the trends', () => {
  let compiled = compile(FED);
  expect(usagesOf(compiled, { kind: 'variable', name: '/PLC/T1/level' })).not.toEqual([]);
  for (const [kind, name, to] of [
    ['variable', '/PLC/given', '/PLC/a'],
    ['variable', '/PLC/plain', '/PLC/b'],
    ['sheet', 'Log', 'Book'],
  ])
    compiled = compileProject(renameEverywhere(compiled, { kind, name }, to).project);
  expect(curvesIn(compiled)).toEqual([['/PLC/a'], ['/PLC/T1/level', '/PLC/a', '/PLC/b'], ['/PLC/own']]);
});

test('what a log cannot do names its cell', () => {
  const compiled = compile(`#Page=start X=0 Y=0 DX=600 DY=300
#DataLog Text=Log
#Trend X=0 Y=0 DX=600 DY=100 Option=datalog=Lag
#Button X=0 Y=100 DX=99 DY=40 Action=Trend:range=soon

[Log] Tag Value
#Size Value=4
#dt Value=often
/PLC/{%1}/level
/PLC/off

[UserVar] Name Type History
/PLC/off Type=INT History=no`);
  const found = problemsOf(compiled).map(({ code, sheet, cell }) => `${code} ${sheet}!${cell}`);
  expect(found).toEqual(
    expect.arrayContaining([
      'unknown-option Log!A2',
      'bad-setting Log!B3',
      'bad-log Project!B3',
      'unknown-option Project!S4',
      expect.stringMatching(/^bad-action Project!.5/),
    ]),
  );
  expect(problemsOf(compiled).some(({ params }) => params.name === '/PLC/off' && params.why)).toBe(true);
});

test('a cell tells a gap from a bad value, and a tiny number stays a number', () => {
  expect([csvCellOf(1, 0x800c_0000), csvCellOf(1, 0x8000_0000), csvCellOf(1.5e-7)]).toEqual(['', '???', '0.00000015']);
});

test('a long history comes as aggregates, with its peaks and its shortest gap', async () => {
  const { runtime, link } = await run(`#Page=empty X=0 Y=0 DX=600 DY=300

#Page=trend X=0 Y=0 DX=600 DY=300
#Trend X=0 Y=0 DX=600 DY=300 VarValue=/PLC/a VarType=REAL Option=Range=24h`);
  const { simulator, clock, data } = link;
  for (let index = 1; index <= 8000; index++) {
    clock.advance(10_000);
    simulator.set('/PLC/a', index === 777 ? 99 : index % 7);
    if (index === 4001 || index === 4002) simulator.setStatus('/PLC/a', index === 4001 ? 0x8000_0000 : 0);
  }
  // The link has lapsed while the clock ran on without it.
  await link.advance(60_000);
  const query = vi.spyOn(data, 'queryFilter');
  runtime.pages.open('trend');
  await link.settle();
  runtime.damage.refresh();
  const { ranges, chart } = runtime.topPage.root.children[0].look;
  expect(query.mock.calls.filter(([{ aggregate, status }]) => !aggregate && !status)).toEqual([]);
  expect(chart.pens[0].inView.map(({ value }) => value)).toContain(99);
  expect(ranges).toMatchObject([{ from: -80_060 }, { to: 0 }]);
  expect(ranges[0].to).toBe(-40_050);
});
