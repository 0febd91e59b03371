import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OFFLINE_FLAGS } from '../electron/host/launch/programs.mjs';
import { PYTHON, spawnPlc } from '../electron/sources/testing/python-plc.ts';
import { findTestChromium } from '../scripts/lib/chromium.mjs';
import { startServer } from './support/cli.ts';
import { test as base, expect } from './support/fixtures.ts';
import { type CabledPair, cabledPair } from './support/namespaces.ts';

const PASSWORD = 'Rinse-twice-47';
const OPCUA_TYPES = { BOOL: 'Boolean', INT: 'Int16', REAL: 'Float' };

const test = base.extend<{ atEnd(end: () => unknown): void }>({
  // It takes the workspace so that it ends before that is removed.
  atEnd: async ({ workspace: _ }, use) => {
    const ends: (() => unknown)[] = [];
    await use((end) => void ends.unshift(end));
    for (const end of ends) await end();
  },
});

test.skip(
  !process.env.PANELWRIGHT_NAMESPACES || !PYTHON,
  'It needs root, PANELWRIGHT_NAMESPACES=1 and PANELWRIGHT_PLC_PYTHON.',
);

/** The skid's OPC UA nodes with their first values, for the Python PLC. */
function tagsOf(project: string): string {
  const rows = project.matchAll(/Type=(\w+) Value=(\S+) .*Connection=plc Item=\S+;s=(\S+)/g);
  return JSON.stringify(
    Object.fromEntries(Array.from(rows, ([, type, value, name]) => [name, [OPCUA_TYPES[type], JSON.parse(value)]])),
  );
}

test('the exported skid takes a jog only after a login, and lets go when the cable is pulled', async ({
  workspace,
  playwright,
  atEnd,
}) => {
  const made = cabledPair();
  test.skip(typeof made === 'string', String(made));
  const { server: computer, panel, pull, remove } = made as CabledPair;
  atEnd(remove);

  const skid = await workspace.example('cip-skid.pw');
  const { within } = computer;
  const starting = Promise.all([
    spawnPlc('opcua', { port: 4840, within, args: ['--tags', tagsOf(readFileSync(skid, 'utf8'))] }, atEnd),
    spawnPlc('modbus', { port: 5020, within }, atEnd),
  ]);
  expect(workspace.run('export', 'cip-skid.xlsx', '--format', 'panel', '-o', '../panel')).toMatchObject({
    status: 0,
    stderr: '',
  });
  const options = { cwd: join(workspace.folder, '../panel'), env: { ...workspace.env, PANELWRIGHT_HOME: '' } };
  const command = (input: string, ...args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ['panel.mjs', ...args], {
      ...options,
      input,
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  command(`${PASSWORD}\n`, 'users', 'add', 'anna');
  await workspace.write('../panel/settings.txt', `port = 8080\nlisten = ${computer.address}\nallow-writes = yes\n`);
  const [plc] = await starting;
  const connections = ['--connect=plc=opc.tcp://127.0.0.1:4840', '--connect=probe=tcp://127.0.0.1:5020'];
  const server = await startServer([...within, './start.sh', ...connections], options);
  atEnd(() => server.stop());

  const chromium = (await findTestChromium()) ?? playwright.chromium.executablePath();
  const executablePath = await workspace.write(
    'browser.sh',
    `#!/bin/sh\nexec ${panel.within.join(' ')} "$BROWSER" "$@"\n`,
  );
  chmodSync(executablePath, 0o755);
  const args = [...OFFLINE_FLAGS, '--no-proxy-server'];
  const browser = await playwright.chromium.launch({
    executablePath,
    args,
    env: { ...process.env, BROWSER: chromium },
  });
  atEnd(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.url);
  const object = (address: string) => page.locator(`[data-object="${address}"]`);
  // The first comes by OPC UA and the second by Modbus. The server may still be loading its drivers.
  await expect(object('sequence/state')).toHaveText('Running', { timeout: 60_000 });
  await expect(page.getByText('69.5', { exact: true })).toBeAttached();

  await object('jog').click();
  await expect(page.getByText(/log in first/i).first()).toBeVisible();
  await object('header/login').click();
  await page.getByLabel('User', { exact: true }).fill('anna');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(plc.writes).toEqual([]);

  await object('jog').hover();
  await page.mouse.down();
  await expect.poll(() => plc.writes).toEqual(['write M201.jog True']);
  pull();
  await expect.poll(() => plc.writes).toEqual(['write M201.jog True', 'write M201.jog False']);
  expect(await server.stop()).toBe(0);

  const trail = command('', 'audit', '--json')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const [from, subject] = [panel.address, '/PLC/M201.jog'];
  const story = [
    { kind: 'write', outcome: 'refused', from, subject, reason: expect.stringMatching(/log in first/i) },
    { kind: 'login', outcome: 'done', from, user: 'anna' },
    { kind: 'write', outcome: 'done', from, user: 'anna', subject },
    { kind: 'release', outcome: 'done', from, user: 'anna', subject },
  ];
  const firsts = story.map(({ kind, outcome }) =>
    trail.find((entry) => entry.kind === kind && entry.outcome === outcome),
  );
  expect(firsts).toMatchObject(story);
  expect(firsts).toEqual(trail.filter((entry) => firsts.includes(entry)));
});
