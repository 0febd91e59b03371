import { expect, test } from 'vitest';
import { formatText } from '../../project/text-form/format.ts';
import { parseText } from '../../project/text-form/parse.ts';
import { connectionRows, nameForPath, putConnection, takeVariables } from './connections.ts';

const IO = { Name: 'io', Driver: 'modbus', Url: 'tcp://192.0.2.20', Option: '' };
const open = () =>
  putConnection(
    parseText('[Project]\n#Page=start\n[UserVar] Name Type Note\n/PLC/a Type=BOOL Note=mine', 'a.pw'),
    undefined,
    IO,
  );
const A = { name: '/PLC/a', item: 'hr:0', type: 'INT' };

test('a variable is taken once, beside a row that has its name', () => {
  const { project, names } = takeVariables(open().project, 'io', [A]);
  expect(names).toEqual(['/PLC/a_2']);
  expect(formatText(project)).toContain('/PLC/a Type=BOOL Note=mine\n/PLC/a_2 Type=INT Connection=io Item=hr:0');
  expect(takeVariables(project, 'IO', [A])).toEqual({ project, names });
});

test('variables follow a renamed connection, and no name is given twice', () => {
  const { project, id } = open();
  const renamed = putConnection(takeVariables(project, 'io', [A]).project, id, { ...IO, Name: 'rack' }).project;
  expect(connectionRows(renamed)).toEqual([{ id, cells: { ...IO, Name: 'rack' } }]);
  expect(formatText(renamed)).toContain('Connection=rack');
  expect(() => putConnection(renamed, undefined, { ...IO, Name: 'Rack' })).toThrow('already a connection');
});

test("a PLC's own names become names that a cell can hold", () => {
  expect(nameForPath(['"DB1"."Mixer speed"', '[3]', 'Füllung,{%1}'])).toBe('/PLC/DB1.Mixer_speed.3.Füllung_1');
});

const member = (name: string) => ({ name: `/PLC/Motor.${name}`, item: `ns=2;s=${name}`, type: 'BOOL' });

test('two PLCs with the same program do not share a structure', () => {
  const first = takeVariables(open().project, 'left', [member('start')]);
  const second = takeVariables(first.project, 'right', [member('run')]);
  expect(takeVariables(second.project, 'right', [member('run'), member('start')]).names).toEqual([
    '/PLC/Motor_2.run',
    '/PLC/Motor_2.start',
  ]);
  expect(takeVariables(second.project, 'left', [member('run')]).names).toEqual(['/PLC/Motor.run']);
});

test('a node is not taken again after its type was changed, but a register is', () => {
  const { project } = takeVariables(open().project, 'io', [member('run'), A]);
  const retyped = [member('run'), A].map((one) => ({ ...one, type: 'WORD' }));
  expect(takeVariables(project, 'io', retyped).names).toEqual(['/PLC/Motor.run', '/PLC/a_3']);
});
