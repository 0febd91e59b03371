import { expect, test } from 'vitest';
import { AccessMatrix } from '#shared/analysis/security/matrix.ts';
import * as refusals from '#shared/base/refusals.ts';
import { problemsOf } from '#shared/checks/checks.ts';
import { PanelLog } from '#shared/objects/log-view/panel-log.ts';
import { compile } from '#shared/testing/projects.ts';
import { neededCells } from '../player/needed-cells.ts';
import { run } from './testing/run.ts';

const source = (authent = '') => `#Page=Init
#Authent ${authent}
#Page=start DX=800 DY=600
#Button=two X=0 Y=0 DX=100 DY=40 Action=Authent:login Option=PWL=2
#Button=ten X=110 Y=0 Action=Authent:changePassword Option=PWL=16
#UserList=users X=0 Y=50 DX=600 DY=260 Option=Editable
#LogView=log X=0 Y=320 DX=800 DY=260
#Page=change DX=800 DY=600
[Users] Name Password Rights
anna Password=secret-a Rights=PWL2
boss Password=secret-b Rights=PWL1,PWL4,UserAdmin
cleo Password=secret-c Rights=PWL5,UserAdmin`;

async function panel(authent) {
  const screen = await run(source(authent));
  const { data } = screen.runtime;
  const ask = async (name, ...args) => {
    const reply = new Promise((resolve) => data[name](...args, resolve));
    await screen.link.settle();
    return reply;
  };
  const login = (user, password = `secret-${user[0]}`) => ask('login', user, password);
  return { ...screen, data, ask, login, change: (wish) => ask('call', 'useradmin-change', wish) };
}

test('the checks and the matrix know the levels of users', () => {
  const compiled = compile(source('ActionLimit2=#Page=change'));
  expect(problemsOf(compiled, []).map(({ code, message }) => [code, message])).toEqual([
    ['unreachable-level', expect.stringContaining('the right PWL16')],
  ]);
  const matrix = new AccessMatrix(compiled);
  const anna = matrix.columns.find(({ name }) => name === 'anna');
  expect(matrix.rows.slice(0, 2).map((row) => matrix.cell(row, anna).verdict)).toEqual(['open', 'disabled']);
});

test("a panel gets a list's sheet, and not the users", () => {
  const listed = `${source().replace('Option=Editable', 'Text=Accounts.txt')}\n[Accounts] Tag Value\n#Column Value=User`;
  expect(neededCells(compile(listed)).sheets.map(({ name }) => name)).toEqual(['Project', 'Accounts']);
});

test('Off hides, and a verb opens the dialog', async () => {
  const { state, login, click, runtime } = await panel('Action=off');
  expect(state('two').visible).toBe(false);
  await login('anna');
  await click('two');
  expect(runtime.popups.current.kind).toBe('login');
});

test('keep_pwl keeps the user through a refused login', async () => {
  const { login, runtime, data, refusals } = await panel('Option=keep_pwl');
  await login('anna');
  expect((await login('boss', 'no'))[''].error).toBeTruthy();
  expect([runtime.levels.level, data.clientVariables.username]).toEqual([2, 'anna']);
  expect(refusals[0].message).toContain('anna is still logged in');
});

test('only the first login opens the page for changing the password', async () => {
  const { login, runtime, pages } = await panel('ActionLimit2=#Page=change');
  await login('anna');
  expect(pages()).toEqual(['change']);
  runtime.pages.open('start');
  await login('anna');
  expect(pages()).toEqual(['start']);
});

test('the server decides each change, and lists no password', async () => {
  const { login, change, ask, runtime, data } = await panel();
  expect((await ask('call', 'useradmin-list', {})).why).toBe('noRight');
  await login('anna');
  expect((await change({ user: 'anna', level: 1 })).why).toBe('noRight');
  await login('boss');
  expect(JSON.stringify(await ask('call', 'useradmin-list', {}))).toMatch(/^(?!.*secret).*anna/);
  expect((await change({ user: 'anna', level: 5 })).why).toBe('aboveOwn');
  expect((await change({ user: 'nobody', level: 1 })).why).toBe('noSuchUser');
  expect((await change({ user: 'anna', level: -1 })).errorstring).toContain('whole number');
  await change({ user: 'boss', level: 3 });
  expect(runtime.levels.level).toBe(3);
  await change({ user: 'boss', enabled: false });
  expect([runtime.levels.level, data.clientVariables.username]).toEqual([0, undefined]);
  await login('cleo');
  expect((await change({ user: 'cleo', level: 1 })).why).toBe('lastAdmin');
});

test('with bits, a user has those of all rights, and gives no others', async () => {
  const { login, change, runtime } = await panel('Option=bitwise=and');
  await login('boss');
  expect(runtime.levels.level).toBe(5);
  expect((await change({ user: 'cleo', level: 2 })).why).toBe('aboveOwn');
  expect(await change({ user: 'cleo', level: 1 })).toEqual({ error: 0 });
});

test('a role is chosen from a list, and confirmed', async () => {
  const { login, runtime, link, state, click, centre } = await panel();
  await login('cleo');
  await click({ x: centre('users').x, y: 90 });
  const list = runtime.topPage.root.all().find(({ node }) => node.address === 'users');
  const { box } = list.look.softKeys[0];
  await click({ x: box.x + 5, y: 50 + box.y + 5 });
  expect(runtime.popups.current.entries).toEqual(['No role', 'Level 2', 'Level 4', 'Level 5']);
  runtime.popups.current.choose(2);
  runtime.popups.current.answer(true);
  await link.settle();
  expect(state('users').text).toContain('anna, Level 4');
});

test("another maker's server has no list", async () => {
  const { login, data, state } = await panel();
  delete data.serverInfo.useradmin;
  await login('boss');
  expect(state('users').text).toBe('This server cannot list its users');
});

test('the log keeps no secret', async () => {
  const { login, runtime, state } = await panel();
  await login('secret-typed', 'secret-x');
  runtime.onRefusal.emit({
    message: refusals.writeFailed({ name: '/PLC/password', reason: '"secret-y" is too long' }),
  });
  runtime.scripts.onMessage.emit({ level: 'fault', file: 'a.js', line: 3, text: 'secret-z' });
  expect(state('log').text).toMatch(/a\.js:3.*\n.*\/PLC\/password.*\n.*login was refused/);
  expect(state('log').text).not.toContain('secret');
});

test('the log is bounded, outlasts a reload, and survives a damaged store', async () => {
  const { link } = await panel();
  let stored = '[1,{"time":"x"},null]';
  const storage = {
    load: () => stored,
    save(_, text) {
      stored = text;
    },
  };
  const log = new PanelLog(link.clock, storage);
  expect(log.entries).toEqual([]);
  for (let user = 0; user < 600; user++) log.add('Login', 201, refusals.logLoggedIn({ user }));
  await link.advance(1000);
  const { entries } = new PanelLog(link.clock, storage);
  expect([entries.length, entries[0].message.params.user]).toEqual([500, '599']);
});
