import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { allBelow } from '#shared/compile/scene.ts';
import { project } from '#shared/testing/projects.ts';
import { imported } from '../../files/atvise/testing/displays.ts';
import { exported } from './testing/exported.ts';

const sourceOf = (row) => {
  const [object, ...cells] = row.split(' ');
  return `#Page=start X=0 Y=0 DX=400 DY=300 Font=Arial14F.FNT Color=black Backcolor=white
    ${object}=it X=10 Y=20 DX=100 DY=50 ${cells.join(' ')}

    [UserVar] Name Type
    /flag Type=BOOL
    /int Type=INT
    /real Type=REAL`;
};
const itIn = ({ pages }) => allBelow(pages[0].root).find(({ address }) => address === 'it');

async function roundTrip(row, edit = (text) => text) {
  const { compiled, files } = await exported(project(sourceOf(row)));
  const back = await imported({ ...files, 'start.svg': edit(files['start.svg']) });
  return { before: itIn(compiled), after: itIn(compileProject(back.project)), files: [...back.files.keys()] };
}

test.each([
  '#Button Text=Go Format=Border=Button Action=SetVar=1&SetVar:/int=5&#Page=start VarValue=/flag',
  '#Button Text=Two|lines Format=Border=R2 Action=SetVar-0.5 Limit1=-1 Limit2=9 VarValue=/real Option=Pos=TopLeft',
  '#Button Text=Jog VarValue=/flag VarState=/int Option=Momentary,Right=operate,ActivationAddress=/real,ActivationValue=3',
  '#Button Text=Flip Action=SetVar=NotVar&Logout VarValue=/int VarState=/flag Option=VarStateOnOffInverted',
  '#Signal Text=A,B,C Color=red,green,blue Backcolor=white,transparent,red Format=Border=Standard VarValue=/int',
  '#Switch Text=A,B,C Action=SetVar+1 VarValue=/int',
  '#Variable Text=%3.1f Action=SetVar Limit1=0 Limit2=9 ActionLimit2=Color=red&Backcolor=blue VarValue=/real Option=Pos=Right',
  ...['Up', 'Down', 'Left', 'Right'].map((fill) => `#Bar Limit1=5 Limit2=50 VarValue=/int Option=Fill=${fill}`),
])('an object is the same after export and import: %s', async (row) => {
  const { before, after } = await roundTrip(row);
  const essence = ({ typeName, box, props: { dataType, font, ...props } }) => ({
    typeName,
    box,
    size: font?.base.size,
    ...props,
  });
  expect(essence(after)).toEqual(essence(before));
});

test.each([
  ['a further condition', (text) => text.replace('webMI.data.write', 'if (Math.random() < 0.5) $&')],
  [
    'a listener elsewhere',
    (text) => text.replace(']]>', '// Mine\nwebMI.addEvent("it", "click", function () { alert(1); });\n$&'),
  ],
])('an object whose script got %s keeps it', async (_, edit) => {
  const { after, files } = await roundTrip('#Button Text=Go Action=SetVar=1 VarValue=/flag', edit);
  expect(after.props.action ?? []).toEqual([]);
  expect(files).toEqual(['start.js']);
});

test('what comes back is what the script says', async () => {
  const edit = (text) => text.replace('write("/int", 1)', 'write("/real", 7)');
  const { after } = await roundTrip('#Button Text=Go Action=SetVar=1 VarValue=/int', edit);
  expect(after.cells).toMatchObject({ Action: 'SetVar=7', VarValue: '/real' });
});
