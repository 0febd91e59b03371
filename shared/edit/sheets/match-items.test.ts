import { expect, test } from 'vitest';
import { project, textOf } from '../../testing/projects.ts';
import { matchItems, setItems } from './match-items.ts';

const wrong = (name, type = 'BOOL') => ({ name: `/PLC/${name}`, item: `ns=9;s=${name}`, type });
const node = (identifier, type = 'BOOL', path = 'other') => ({
  name: `/PLC/${path}`,
  item: `ns=2;${identifier}`,
  type,
});
const itemsFor = (variables, nodes) => matchItems(variables, nodes).map(({ name, item }) => `${name} ${item}`);

test.each([
  ['another device', 'Application.GVL.run', node('s=|var|CODESYS Control Win V3.Application.GVL.run')],
  ['a shorter id', 'Application.GVL.Pump.Start', node('s=Pump.Start')],
  ['quotes and an index', 'DB1.pumps[2].run', node('s="DB1"."pumps"[2]."run"')],
  ['a member of a value', 'GVL.Agitator.Fault', node('s=Agitator->Fault')],
  ['a number', 'Tank.Full', node('i=17', 'BOOL', 'Line.Tank.Full')],
])('finds a node under %s', (_, name, meant) => {
  const decoys = [node('s=DB1.pumps[1].run'), node('s=Mixer.Start'), node('s=Tank.Empty')];
  expect(itemsFor([wrong(name)], [...decoys, meant])).toEqual([`/PLC/${name} ${meant.item}`]);
});

test('leaves alone what is in doubt, of another kind, or right', () => {
  expect(itemsFor([wrong('Pump.Start')], [node('s=A.Pump.Start'), node('s=B.Pump.Start')])).toEqual([]);
  expect(itemsFor([wrong('A.Start'), wrong('B.Start')], [node('s=Start')])).toEqual([]);
  expect(itemsFor([wrong('Start')], [node('s=Start', 'REAL')])).toEqual([]);
  expect(itemsFor([{ ...wrong('go'), item: 'ns=2;s=Start' }, wrong('Start')], [node('s=Start')])).toEqual([]);
});

test('sets only the Items that were found', () => {
  const before = project('#Page=a\n\n[UserVar] Name Type Item\n/PLC/a Item=i=1\n/PLC/b Item=i=2');
  expect(textOf(setItems(before, [{ ...wrong('B'), item: 'i=3' }]))).toEqual(
    textOf(before).map((line) => line.replace('i=2', 'i=3')),
  );
});
