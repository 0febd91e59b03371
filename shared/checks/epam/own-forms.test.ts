import { expect, test } from 'vitest';
import { linksOf } from '../../analysis/navigation.ts';
import { usagesOf } from '../../analysis/usages.ts';
import { renameEverywhere } from '../../edit/rename/rename.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { compile } from '../../testing/projects.ts';
import { problemsOf } from '../checks.ts';
import { epamFindings } from './epam.ts';

const PAGE = '#Page=start X=0 Y=0 DX=640 DY=480';
const BOX = 'X=0 Y=0 DX=200 DY=40';
const listed = (source) => problemsOf(compile(source)).map(({ cell, severity, code }) => `${cell} ${severity} ${code}`);

const EPAM = compile(`#Page=Init
  #ScreenSaver Format=Move Option=Timeout=5
  #Sys2PLC Text=Pairs.txt

  ${PAGE} Action=gesture:swipe:left:#Page=next:animation=leftin(300)
  #Variable Text=%d ${BOX} VarValue=/S/APP/BacklightDim Function=<unit>,°C_°F</unit>
  #Variable Text=%s VarValue=/S/APP/Recipe[mix].file
  #Button Action=unit=1&SetVar:/S/APP/Recipe:type=mix
  #DropDownList Text=a,b VarValue=/S/APP/UnitIdx Option=MaxLines=3,LineHeight=30
  #DiagSig Text=100,101

  #Page=next X=0 Y=0 DX=640 DY=480

  [UserVar] Name Type
  /PLCH/PLC/unit Type=INT

  [Pairs] Variable1 Variable2
  /S/APP/UnitIdx Variable2=/PLCH/PLC/unit`);

test("EPAM's own forms and system variables get no remark", () => {
  expect([problemsOf(EPAM), epamFindings(EPAM)]).toEqual([[], []]);
});

test('a swipe is a link and a pair writes, and both follow a rename', () => {
  const [page, variable] = [
    { kind: 'page', name: 'next' },
    { kind: 'variable', name: '/PLCH/PLC/unit' },
  ];
  const renamed = (target, to) => renameEverywhere(EPAM, target, to).changes.map(({ after }) => after);
  expect(linksOf(EPAM).map(({ from, name }) => [from.name, name])).toEqual([['start', 'next']]);
  expect(renamed(page, 'b')).toContain('gesture:swipe:left:#Page=b:animation=leftin(300)');
  expect(renamed(variable, '/PLCH/PLC/u')).toEqual(['/PLCH/PLC/u', '/PLCH/PLC/u']);
  expect(usagesOf(EPAM, variable).map(({ access }) => access)).toContain('reads and writes');
});

test("a message stands at the left under EPAM's header, and stays centred under ours", () => {
  const sideOf = (header) => {
    const compiled = compile(`${PAGE}\n#Message Text=M ${BOX} VarValue=/a\n\n[M] Number ${header}\n0 ${header}=Ready`);
    return designView(compiled.pages[0].root, compiled).children[0].look.alignment?.horizontal;
  };
  expect([sideOf('Text/File'), sideOf('Text')]).toEqual(['left', undefined]);
});

test.each([
  [`\n#Variable Text=%d ${BOX} VarValue=/a Function=<unit>,mm_inhc</unit>`, 'T3 error bad-unit'],
  [`\n#Variable Text=%d ${BOX} VarValue=/a Function=<unit>/0</unit>`, 'T3 error bad-unit'],
  [`\n#Variable Text=%d ${BOX} VarValue=/a Function=*0,1`, 'T3 error bad-unit'],
  [`\n#Variable Text=%d ${BOX} VarValue=/a Function=note`, 'T3 warning unknown-function'],
  [`\n#Variable Text=%[mm:SS]TIME ${BOX} VarValue=/a`, 'B3 warning bad-format'],
  [`\n#Button ${BOX} Action=#Page=start:animation=leftin(9000)`, 'K3 warning bad-option'],
  [`\n#ScreenSaver ${BOX} Action=SetVar:/a=1`, 'K3 error bad-action'],
  [' Action=gesture:swipe:around:Close', 'K2 warning unknown-action'],
])('%j names its cell', (rows, problem) => {
  expect(listed(PAGE + rows)).toEqual([problem]);
});
