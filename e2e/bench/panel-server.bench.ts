import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, PYTHON } from '../../electron/sources/testing/python-plc.ts';
import { expect, test } from '../support/fixtures.ts';
import { startProbed } from '../support/probed-cli.ts';
import { openSession, openSocket } from '../support/webmi.ts';
import { record } from './support/figures.ts';
import { DRIVERS, LARGE, largePlant, startCountingModbus, writeYear } from './support/large-plant.ts';
import { startCountingPlc } from './support/plant-load.ts';
import { movingAddress, STEPS_A_SECOND } from './support/simulator-load.ts';

const PROBE = new URL('./support/simulator-probe.mjs', import.meta.url);
const WARM_UP_MS = 5000;
/** With the warm-up, long enough for the history's journal to fill, so that it writes chunks. */
const WATCH_MS = 1000 * Number(process.env.PANELWRIGHT_BENCH_WATCH_SECONDS ?? 55);
const YEAR_STEP_SECONDS = Number(process.env.PANELWRIGHT_BENCH_YEAR_STEP ?? 600);

/** A panel with its share of the variables, and a list of all alarms. It only counts, to leave the processor to the server. */
async function openPanel(url: string, number: number): Promise<{ values: number; alarms: number }> {
  const [heard, share] = [{ values: 0, alarms: 0 }, LARGE.variables / LARGE.panels];
  const call = await openSession(url);
  const subscriptionid = String((await call('createsubscription')).subscriptionid);
  const socket = await openSocket(url, call);
  socket.on('error', () => undefined);
  socket.on('message', (data) => {
    const text = String(data);
    heard.values += text.match(/"status\\":0,/g)?.length ?? 0;
    heard.alarms += text.match(/"type\\":2,/g)?.length ?? 0;
  });
  const addresses = Array.from({ length: share }, (_, index) => movingAddress(number * share + index));
  await call('subscribedata', { subscriptionid, 'address[]': addresses });
  await call('subscribefilter', { subscriptionid, 'type[]': 'v:2', 'init[]': 'v:true' });
  return heard;
}

for (const [protocol, driver] of Object.entries(DRIVERS)) {
  test(`run serves 10,000 variables of ${protocol} to 20 panels`, async ({ workspace }) => {
    test.skip(driver === 'opcua' && !PYTHON, 'PANELWRIGHT_PLC_PYTHON names no Python with asyncua.');
    const plc = await (driver === 'opcua' ? startCountingPlc(LARGE.variables) : startCountingModbus());
    const args = ['run', await workspace.write('plant.pw', largePlant(driver, plc.port)), '--data', 'data'];
    const server = await startProbed<Record<'time' | 'cpuMs' | 'peakMB', number>>(workspace, PROBE, args);
    try {
      const panels = await Promise.all(Array.from({ length: LARGE.panels }, (_, one) => openPanel(server.url, one)));
      await expect.poll(() => panels.every(({ values }) => values > LARGE.variables)).toBe(true);
      await sleep(WARM_UP_MS);
      const valuesHeard = (): number => panels.reduce((sum, { values }) => sum + values, 0);
      const [before, heardBefore] = [await server.read(), valuesHeard()];
      await sleep(WATCH_MS);
      const [after, heard] = [await server.read(), valuesHeard() - heardBefore];
      expect(Math.min(...panels.map(({ alarms }) => alarms)), "a panel's alarms").toBeGreaterThan(0);

      const [name, milliseconds] = [`Panel server, 10,000 variables of ${protocol}`, after.time - before.time];
      const rate = (1000 * heard) / milliseconds / LARGE.variables;
      record(`${name}: changes of each that reach a panel`, 'a second', rate, { atLeast: 0.95 * STEPS_A_SECOND });
      record(`${name}: processor`, '% of a core', (100 * (after.cpuMs - before.cpuMs)) / milliseconds, { atMost: 100 });
      record(`${name}: peak memory`, 'MB', after.peakMB, { atMost: 300 });
    } finally {
      await Promise.all([server.stop(), plc.stop()]);
    }
  });
}

test('run starts on a year of history', async ({ workspace }) => {
  const file = await workspace.write('plant.pw', largePlant('opcua', await freePort()));
  const data = join(workspace.folder, 'data');
  writeYear(data, YEAR_STEP_SECONDS);
  const name = 'Panel server with a year of history';
  record(`${name}: its size`, 'MB', statSync(join(data, 'history.sqlite')).size / 1e6);
  for (let round = 0; round < 3; round++) {
    const started = performance.now();
    const server = await workspace.start('run', file, '--data', data);
    record(`${name}: from the start to its URL`, 'ms', performance.now() - started);
    const call = await openSession(server.url);
    record(`${name}: from the start to the first session`, 'ms', performance.now() - started, { atMost: 2000 });
    // The OPC UA library loads meanwhile.
    await expect.poll(server.errors).toContain('refuses');
    const asked = performance.now();
    const filter = { 'address[]': `v:${movingAddress(0)}`, 'aggregate[]': 'v:Maximum', 'unit[]': 'v:d' };
    expect(((await call('queryfilter', filter)).result as unknown[]).length).toBeGreaterThanOrEqual(365);
    record(`${name}: a variable's maximum of each day`, 'ms', performance.now() - asked);
    await server.stop('SIGKILL');
  }
});
