import { expect, it } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { compile } from '../../testing/projects.ts';
import { addAlarms, alarmsFromBits, alarmsFromVariables, alarmsIn, setAlarmCell } from './alarms.ts';

const projectWith = (more = '') =>
  compile(`#Page=p DX=9 DY=9
[UserVar] Name Type Description
/PLC/faults Type=BYTE
/PLC/level Type=REAL Description=Level
${more}`);

it("makes alarms of a word's bits, each only once", () => {
  const before = projectWith();
  const after = compileProject(addAlarms(before.project, alarmsFromBits(before, '/PLC/faults', 'Stop\n\nDoor\n')));
  expect(after.problems).toEqual([]);
  expect(after.simulation.alarms.map(({ variable, text }) => [variable, text.en])).toEqual([
    ['/PLC/faults.0', 'Stop'],
    ['/PLC/faults.2', 'Door'],
  ]);
  expect(alarmsFromBits(after, '/PLC/faults', '')).toHaveLength(6);
  expect(() => alarmsFromBits(after, '/PLC/faults', 'a\n'.repeat(9))).toThrow('has 8 bits');
  expect(() => alarmsFromBits(after, '/PLC/level', '')).toThrow('not a word');
});

it('makes alarms of variables, and adds the columns that a sheet lacks', () => {
  const before = projectWith('[Alarms] Address Variable Condition\n/PLC/level.alarm Variable=/PLC/level Condition=>90');
  expect(alarmsFromVariables(before, ['/PLC/level'], '> 90')).toEqual([]);
  const added = addAlarms(before.project, alarmsFromVariables(before, ['/PLC/level'], '<10'));
  const { id } = alarmsIn(added).rows[1];
  expect(compileProject(setAlarmCell(added, id, 'Delay', '2s')).simulation.alarms[1]).toMatchObject({
    address: '/PLC/level.alarm2',
    text: { en: 'Level < 10' },
    delay: 2000,
  });
  expect(() => setAlarmCell(added, id, 'Address', '/plc/LEVEL.alarm')).toThrow('already');
});

it("leaves EPAM's sheet of the same name alone", () => {
  const { project } = projectWith('[Alarms] Variable Number\n"[4].0" Number=1');
  expect(() => addAlarms(project, [{ Address: 'a' }])).toThrow('another layout');
});
