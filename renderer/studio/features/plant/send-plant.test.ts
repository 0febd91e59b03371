import { beforeEach, expect, test, vi } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { setCells } from '#shared/edit/core/objects.ts';
import { setCells as setSheetCells } from '#shared/edit/sheets/cells.ts';
import { findSheet } from '#shared/project/document.ts';
import { idOf, project } from '#shared/testing/projects.ts';
import { callHost } from '../../core/host/host.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { useLink } from './link-state.ts';
import { sendPlant } from './send-plant.ts';

vi.mock('../../core/host/host.ts', () => ({ callHost: vi.fn() }));

const PLANT = `#Page=start
#Variable=speed VarValue=/PLC/speed
[Connections] Name Driver Url
plc Driver=modbus Url=tcp://127.0.0.1:1
[UserVar] Name Type Connection Item
/PLC/speed Type=INT Connection=plc Item=hr:0`;

const link = (id) => useLink.of(session).setState({ plant: { id, statuses: [] } });
const calls = () => callHost.mock.calls.map(([name, { id, model }]) => [name, id, model?.bindings[0].item]);

beforeEach(() => {
  callHost.mockReset().mockResolvedValue({ moved: [] });
  showProject(project(PLANT), { name: 'plant' });
  link('first');
});

test('the host gets a new item, and nothing for a new colour', async () => {
  const first = session.state.compiled;
  const colour = new Map([[idOf(first.project, '#Variable=speed'), { Color: 'red' }]]);
  const second = compileProject(setCells(first.project, colour).project, first);
  const { id } = findSheet(second.project, 'UserVar');
  const third = compileProject(setSheetCells(second.project, id, [{ row: 1, column: 3, text: 'hr:7' }]), second);
  for (const compiled of [first, second, third]) await sendPlant(session, compiled);
  expect(calls()).toEqual([
    ['updatePlant', 'first', 'hr:0'],
    ['updatePlant', 'first', 'hr:7'],
  ]);
});

test('a link that does not take the model is ended', async () => {
  callHost.mockRejectedValueOnce(new Error('Too large.'));
  await sendPlant(session, session.state.compiled);
  expect(calls().at(-1)).toEqual(['disconnectPlc', 'first', undefined]);
});

test('a link that opens while the model is on its way gets it too', async () => {
  const sending = sendPlant(session, session.state.compiled);
  link('second');
  await sending;
  expect(calls().at(-1)).toEqual(['updatePlant', 'second', 'hr:0']);
});
