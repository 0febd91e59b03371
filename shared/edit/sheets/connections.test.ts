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
