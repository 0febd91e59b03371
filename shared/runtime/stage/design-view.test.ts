import { expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { writeCells } from '../../edit/core/write-cells.ts';
import { compile, idOf } from '../../testing/projects.ts';
import { designView } from './design-view.ts';

const SCENE = `
  #Page=start DX=400 DY=300
  #Signal=label Text=Tank X=0 Y=0 DX=80 DY=20
  #Variable=level X=0 Y=30 DX=80 DY=20 VarValue=/PLC/level
  #Page=other DX=400 DY=300
  #Variable=typed X=0 Y=0 DX=80 DY=20 VarValue=/PLC/level VarType=INT
`;

const viewsOf = (compiled) => designView(compiled.pages[0].root, compiled).children;
const edited = (compiled, first, cells) =>
  compileProject(writeCells(compiled.project, new Map([[idOf(compiled.project, first), { cells }]])), compiled);

test('an object that an edit leaves alone keeps its view', () => {
  const compiled = compile(SCENE);
  const [before, after] = [viewsOf(compiled), viewsOf(edited(compiled, '#Signal=label', { Text: 'Vat' }))];
  expect([before[0].look.text, after[0].look.text]).toEqual(['Tank', 'Vat']);
  expect(after[1]).toBe(before[1]);
});

test('an object is shown anew when another page changes what its variable is', () => {
  const compiled = compile(SCENE);
  const before = viewsOf(compiled);
  const next = edited(compiled, '#Variable=typed', { VarType: 'STRING' });
  expect(viewsOf(next)[1].node).toBe(before[1].node);
  expect(viewsOf(next)[1].look).not.toEqual(before[1].look);
  expect(viewsOf(next)[1].look).toEqual(viewsOf(compileProject(next.project))[1].look);
});

test('what its VarState hides at the start is dormant, also in a group, and follows the start value', () => {
  const source = (value) => `$Group=lamp DX=20 DY=20
#Signal VarState={%1} Option=VarStateOnOffInverted
#Signal
#Page=start DX=400 DY=300
#Signal VarState=/on
#Signal VarState=/unset
#Signal VarState=/unset Option=VarStateOnOffInverted
#Group=lamp VarState=/on
[UserVar] Name Type Value
/on Type=BOOL Value=${value}`;
  const visible = (value) => viewsOf(compile(source(value))).map((shown) => (shown.children[0] ?? shown).visible);
  expect(visible(0)).toEqual([true, true, false, false]);
  expect(visible(1)).toEqual([false, true, false, true]);
  const compiled = compile(source(1));
  const [first] = viewsOf(compiled);
  expect([first.dormant, designView(first.node, compiled).visible]).toEqual([true, true]);
});

test('a group that is hidden as a whole is dormant itself, and so is never an empty frame', () => {
  const compiled = compile(`$Group=mark DX=20 DY=20
#Signal VarState=/fault Option=VarStateOnOffInverted
#Page=start DX=400 DY=300
#Group=mark`);
  const [instance] = viewsOf(compiled);
  expect([instance.dormant, instance.children[0].visible]).toEqual([true, true]);
});
