import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { LocalScreen } from './local-screen.ts';
import { run } from './testing/run.ts';

const PAGE = '#Page=start DX=640 DY=480\n';
const watcher = (name, variable, cells) =>
  `#Signal=${name} X=0 Y=0 DX=9 DY=9 VarValue=${variable} VarType=INT Limit1=0 Limit2=10 ${cells}\n`;
const stopped = (names) =>
  `Actions that set each other off in a loop were stopped at the limit of 10 rounds: ${names}.`;
const messagesOf = ({ refusals }) => refusals.map(({ message }) => message);

test.each(['/PLC', '/S/APP'])('limit actions that loop through %s are stopped, each time they start', async (root) => {
  const [x, y] = [`${root}/x`, `${root}/y`];
  const screen = await run(
    PAGE +
      watcher('a', x, `ActionLimit1=SetVar:${y}=20 ActionLimit2=SetVar:${y}=-20`) +
      watcher('b', y, `ActionLimit1=SetVar:${x}=-20 ActionLimit2=SetVar:${x}=20`),
  );
  const written = [];
  screen.runtime.store.onWrite.add(({ slot }) => written.push(slot.name));
  await screen.set({ [x]: 20 });
  expect(messagesOf(screen)).toEqual([stopped('a, b')]);
  expect(written.filter((name) => name === y)).toHaveLength(10);
  await screen.set({ [x]: 0 });
  await screen.set({ [x]: 20 });
  expect(messagesOf(screen)).toEqual([stopped('a, b'), stopped('a, b')]);
});

test('a handshake with the PLC is no loop, however often it comes', async () => {
  const counter = '#Variable X=0 Y=0 DX=9 DY=9 VarValue=/count VarType=INT\n';
  const screen = await run(PAGE + counter + watcher('a', '/x', 'ActionLimit2=SetVar=0&SetVar:/count=/x'));
  for (let round = 11; round < 50; round++) await screen.set({ '/x': round });
  expect([screen.get('/x'), screen.get('/count'), screen.refusals]).toEqual([0, 49, []]);
});

test('a long chain that does not come round runs to its end', async () => {
  const links = Array.from({ length: 30 }, (_, n) => watcher(`a${n}`, `/x${n}`, `ActionLimit2=SetVar:/x${n + 1}=20`));
  const screen = await run(PAGE + links.join(''));
  await screen.set({ '/x0': 20 });
  expect([screen.get('/x30'), screen.refusals]).toEqual([20, []]);
});

test('pages that open each other are stopped, which fails a screen test', async () => {
  const screen = await LocalScreen.open(
    compile('#Page=one DX=9 DY=9 InitAction=#Page=two\n#Page=two DX=9 DY=9 InitAction=#Page=one'),
  );
  screen.runtime.pages.start();
  await expect(screen.settle()).rejects.toThrow(stopped('one, two'));
  await screen.close();
});
