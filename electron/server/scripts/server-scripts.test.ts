import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { compile, problemsOf } from '#shared/testing/projects.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { openLocalLink } from '../../simulator/local-link.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { accountCommands } from '../accounts/account-commands.ts';
import { COMMANDS } from '../commands.ts';
import { listenWebMI } from '../http.ts';
import { METHODS } from '../methods.ts';

const VARIABLES = `#Page=start
  [UserVar] Name Type Write
  AGENT.OBJECTS.bool Type=BOOL
  AGENT.OBJECTS.int Type=INT
  level Type=REAL
  pump Type=BOOL
  recipe Type=INT Write=service`;

const modelWith = (rows) => compile(`${VARIABLES}\n[ServerScripts] Name File Interval Right\n${rows}`).simulation;

test('methods answer over HTTP, from the very first call', async () => {
  const folder = folderWith({
    'change.js': 'write(args.address, args.value);',
    'sum.js':
      'state.calls = (state.calls ?? 0) + 1;\nreturn { sum: Number(args.key1) + Number(args.key2), list: args.list, key1: args.key1, calls: state.calls };',
    'fail.js': 'if (args.how)\n  throw new Error("no pressure");\nreturn 7;',
  });
  const model = modelWith(`ChangeNodeValue File=change.js
    serverCalculateSum File=sum.js
    Fail File=fail.js
    Gone File=../gone.js
    Guarded File=change.js Right=service`);
  const simulator = new Simulator({ model, clock: new VirtualClock(), place: { folder } });
  const server = await listenWebMI(simulator);
  onTestFinished(() => server.close().finally(() => simulator.close()));
  const wire = wireClient(server.url);
  const { call } = await wire.session();

  expect(await call('serverCalculateSum', 'key1=2&key2=3&list[]=a')).toEqual({
    sum: 5,
    key1: '2',
    list: ['a'],
    calls: 1,
  });
  expect((await call('serverCalculateSum', '')).calls).toBe(2);
  for (const [text, value] of Object.entries({ true: true, false: false, no: true, 0: false, 1: true, '': false })) {
    expect(await call('ChangeNodeValue', `address=AGENT.OBJECTS.bool&value=${text}`)).toEqual({});
    expect(simulator.get('AGENT.OBJECTS.bool')).toBe(value);
  }
  await call('ChangeNodeValue', 'address=AGENT.OBJECTS.int&value=1');
  expect(simulator.get('AGENT.OBJECTS.int')).toBe(1);

  const failure = (text) => ({ error: -1, errorstring: expect.stringContaining(text) });
  expect(await call('Fail', 'how=1')).toEqual(failure('fail.js:2: Error: no pressure'));
  expect(await call('Fail', '')).toBe(7);
  writeFileSync(join(folder, 'fail.js'), 'return 8;');
  expect(await call('Fail', '')).toBe(8);
  expect(await call('Gone', '')).toEqual(failure("not in the project's folder"));
  expect(await call('ChangeNodeValue', 'address=AGENT.OBJECTS.int&value=70000')).toEqual(failure('outside INT'));
  expect(await call('ChangeNodeValue', 'address=recipe&value=1')).toEqual(failure('needs the right "service"'));
  simulator.force('level', 3, true);
  expect(await call('ChangeNodeValue', 'address=level&value=1')).toEqual(failure('it is forced'));
  expect(await call('Guarded', 'address=recipe&value=1')).toMatchObject({ error: -4 });
  expect(await wire.json('ChangeNodeValue', 'address=pump&value=1')).toMatchObject({ error: -1 });
  expect([simulator.get('recipe'), simulator.get('pump')]).toEqual([0, false]);
});

test('a tank fills while its pump runs, unless it is forced, and follows its file and its row', async () => {
  const tank = (rate) => `if (read('pump')) write('level', read('level') + ${rate} * elapsed);
    write('AGENT.OBJECTS.int', (state.steps = (state.steps ?? 0) + 1));`;
  const folder = folderWith({ 'tank.js': tank(2), 'bad.js': '\nread("nothing");' });
  const link = await openLocalLink(modelWith('Tank File=tank.js Interval=500ms\nBad File=bad.js Interval=1s'), {
    folder,
  });
  onTestFinished(() => link.close());
  const { simulator } = link;
  const log = [];
  simulator.scripts.onMessage.add((message) => log.push(describeMessage(message)));
  const after = async (seconds) => {
    await link.advance(seconds * 1000);
    return [simulator.get('level'), simulator.get('AGENT.OBJECTS.int')];
  };

  expect(await after(2)).toEqual([0, 4]);
  simulator.set('pump', true);
  expect(await after(5)).toEqual([10, 14]);
  simulator.force('level', 50, true);
  expect(await after(1)).toEqual([50, 16]);
  simulator.release('level');
  writeFileSync(join(folder, 'tank.js'), tank(-2));
  expect(await after(2)).toEqual([48, 3]);
  simulator.update(modelWith('Tank File=tank.js Interval=2s'), { place: { folder } });
  expect(await after(4)).toEqual([40, 2]);
  expect(log).toEqual(['bad.js:2: Error: nothing: no such variable in the simulator']);
});

test('what is wrong in the sheet names its cell', () => {
  const sheet = (rows) => `#Page=start\n[ServerScripts] Name File Interval Right\n${rows}`;
  const rows =
    '"a b" File=a.js\nb File=b.txt\nc File=c.js Interval=often\nC File=c.js\nd File=d.js Interval=1s Right=x\ne File=e.js Right=x';
  expect(problemsOf(sheet(rows)).filter((problem) => problem.includes('ServerScripts'))).toEqual([
    'error bad-name ServerScripts!A2',
    'error bad-script ServerScripts!B3',
    'error bad-number ServerScripts!C4',
    'error duplicate-name ServerScripts!A5',
    'warning unused-right ServerScripts!D6',
    'warning unknown-right ServerScripts!D7',
  ]);
  const builtIn = [...Object.keys({ ...COMMANDS, ...METHODS, ...accountCommands() }), 'QueryFilter', 'info'].map(
    (name) => `${name} File=a.js`,
  );
  expect(compile(sheet(builtIn.join('\n'))).simulation.scripts).toBeUndefined();
});
