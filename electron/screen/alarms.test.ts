import { expect, it } from 'vitest';
import { writtenBy } from '#shared/analysis/access.ts';
import { linksOf } from '#shared/analysis/navigation.ts';
import { usagesOf } from '#shared/analysis/usages.ts';
import { compile } from '#shared/testing/projects.ts';
import { neededCells } from '../player/needed-cells.ts';
import { run } from './testing/run.ts';

const HEADER = '[Faults] Variable Number Text Font Color Back Info Help Class';
const withSheet = (rows, option = '') => `#Page=Init
#Alarm Text=Faults.txt VarValue=/PLC/al ${option}
#Page=p DX=400 DY=400
#AlarmList=list X=0 Y=0 DX=400 DY=300
${HEADER}
${rows}`;
const TWO = '"[4].0" Number=10 Text=Stop\n"[4].1" Number=11 Text=Door';
const faultsOf = (source) =>
  compile(source).problems.flatMap(({ severity, message, at }) => (severity === 'info' ? [] : [[at.column, message]]));

it.each([
  ['"[4].0" Number=1\n"[4].2" Number=2', 0, '[4].1 is missing before [4].2'],
  ['"[5].0" Number=1', 0, '[4].0 is missing'],
  ['"[4].0" Number=1\n"[4].0" Number=2', 0, 'already has [4].0'],
  ['"[4].0" Number=1\n"[4].1" Number=1', 1, 'already has 1'],
  ['"[4].16" Number=1', 0, 'not "[4].16"'],
  ['"[2].0" Number=1', 0, 'handshake'],
  ['"[4].0" Text=Stop', 1, 'needs a whole number'],
])('names the cell in %j, and writes nothing', async (rows, column, words) => {
  expect(faultsOf(withSheet(rows))).toEqual([[column, expect.stringContaining(words)]]);
  expect((await run(withSheet(rows))).get('/PLC/al[0]')).toBe(0);
});

it('passes over status rows and spare bits', () => {
  const rows = '"[0].0" Text=Active\n"[0].4-15"\n"[3]" Text=Number\n"[4].0"\n"[4].1" Number=1';
  expect(faultsOf(withSheet(rows))).toEqual([]);
});

it('leaves the words alone without the handshake', async () => {
  const { set, get, state } = await run(withSheet(TWO, 'Option=Handshake=no'));
  await set({ '/PLC/al[4]': 1 });
  await set({ '/PLC/al[2]': 1 });
  expect([get('/PLC/al[0]'), state('list').on]).toEqual([0, true]);
});

it('takes no standing request for an acknowledgement, as after a lost link', async () => {
  const { set, link } = await run(withSheet(TWO));
  await set({ '/PLC/al[4]': 1 });
  link.simulator.setStatus('/PLC/al', 0x8000_0000);
  await set({ '/PLC/al[2]': 1, '/PLC/al[3]': 10 });
  link.simulator.setStatus('/PLC/al', 0);
  await link.settle();
  expect(link.simulator.alarmState('Faults.10')).toBe(1);
});

it('gives the player the sheets of the alarms and of the list', () => {
  const source = `${withSheet(TWO).replace('=list', '=list Text=Look.txt')}\n[Look] Tag Value\n#Column Value=AlarmNo`;
  expect(neededCells(compile(source)).sheets.map(({ name }) => name)).toEqual(['Project', 'Faults', 'Look']);
});

it.each([
  ['Delay=5', 5, 'such as 500ms'],
  ['Delay=25h', 5, 'up to 24h'],
  ['Deadband=-1', 6, 'a number from 0'],
])('refuses %s', (cell, column, words) => {
  const source = `#Page=p DX=9 DY=9\n[Alarms] Address Variable Condition Priority Text Delay Deadband\na Variable=/v Condition=>1 ${cell}`;
  expect(faultsOf(source)).toEqual([[column, expect.stringContaining(words)]]);
});

it('reads a long history page by page, the newest first, and again after a lost link', async () => {
  const { link, state, runtime } = await run(`#Page=p DX=9 DY=9
#Page=past DX=800 DY=400
#AlarmList=list X=0 Y=0 DX=800 DY=300 Option=History
[Alarms] Address Variable Condition Priority Text
a Variable=/v Condition=>0 Text=A`);
  for (let count = 0; count < 1000; count++) {
    link.simulator.set('/v', 1);
    link.simulator.set('/v', 0);
    if (count % 7 === 0) link.simulator.acknowledge('a');
  }
  link.simulator.acknowledge('a');
  runtime.pages.open('past');
  await link.settle();
  const { follower } = runtime.topPage.root.all().at(-1);
  expect([state('list').value, follower.history.rows.every((row) => row.acktime && row.inactivetime)]).toEqual([
    1000,
    true,
  ]);
  await link.setConnected(false);
  link.simulator.set('/v', 1);
  expect(state('list').text).toContain('Not current');
  await link.setConnected(true);
  expect(state('list').value).toBe(1001);
});

it('counts what an info action opens and writes', () => {
  const compiled = compile(withSheet('"[4].0" Number=1 Info=#Page=p,SetVar:/reset=1'));
  expect(writtenBy(compiled.init.root.children[0]).map(({ name }) => name)).toEqual(['/reset']);
  expect(usagesOf(compiled, { kind: 'variable', name: '/PLC/al' })[0].access).toBe('reads and writes');
  expect(linksOf(compiled).map(({ name }) => name)).toEqual(['p']);
});

it('lists the alarms of the object that /S/APP/Alarm:Type names', async () => {
  const rows = `${TWO}\n[Other] Variable Number Text\n"[4].0" Number=1 Text=Oil`;
  const screen = await run(withSheet(rows, '\n#Alarm Text=Other VarValue=/PLC/other'));
  await screen.set({ '/PLC/al[4]': 1, '/PLC/other[4]': 1 });
  expect(screen.state('list').value).toBe(2);
  await screen.set({ '/S/APP/Alarm:Type': 'Other' });
  expect(screen.state('list').text).toBe('Oil');
});

it('has the words, the date and the separator of a German operator', async () => {
  const german = '[Text] Key de\n[Languages] Language Decimal Date\nde Decimal=, Date=dd.mm.yyyy';
  const screen = await run(withSheet(`${TWO}\n${german}`).replace('DY=300', 'DY=300 Option=History'));
  const { keyboard, onSave, popups, topPage } = screen.runtime;
  const files = [];
  onSave.add(({ text }) => files.push(text));
  await screen.set({ '/PLC/al[4]': 1 });
  keyboard.focus(topPage.root.children[0]);
  keyboard.down('e');
  expect(files).toEqual([expect.stringContaining(';Stop;700;Störung;10;')]);
  keyboard.down('f');
  expect(popups.current.request.text).toBe('01.01.2025 12:00:00');
  expect(popups.current.enter('31.12.2024 8:00')).toBeUndefined();
});

it('sends an action to the list that /S/APP/AlarmList:Type names', async () => {
  const more =
    'DY=300\n#AlarmList=other X=0 Y=300 DX=300 DY=99\n#Button=info X=300 Y=300 DX=99 DY=99 Action=AlarmList:info=1';
  const source = withSheet('"[4].0" Number=1 Info=SetVar:/reset=1').replace('DY=300', more);
  const screen = await run(`${source}\n[UserVar] Name\n/S/APP/AlarmList:Type`);
  await screen.set({ '/PLC/al[4]': 1 });
  screen.runtime.keyboard.focus(screen.runtime.topPage.root.children[1]);
  screen.runtime.keyboard.down('ArrowDown');
  await screen.click('info');
  expect(screen.get('/reset')).toBe(0);
  await screen.set({ '/S/APP/AlarmList:Type': 'other' });
  await screen.click('info');
  expect(screen.get('/reset')).toBe(1);
});
