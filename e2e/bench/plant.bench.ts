import { PYTHON } from '../../electron/sources/testing/python-plc.ts';
import { expect, test } from '../support/fixtures.ts';
import { startProbed } from '../support/probed-cli.ts';
import { showBareCanvas } from './support/bare-canvas.ts';
import { quantile, record } from './support/figures.ts';
import { connectedScene, hearMessages, type Moment, startCountingPlc, watchSteps } from './support/plant-load.ts';
import { hearCanvasTexts, timeOpening } from './support/player-probes.ts';
import { COUNTING } from './support/player-scenes.ts';
import { READOUT_SCREEN } from './support/scenes.ts';

const PROBE = new URL('./support/simulator-probe.mjs', import.meta.url);
const COUNT = 1000;
const WARM_UP_MS = 3000;
const WATCH_MS = 10_000;

test('1,000 OPC UA variables at 10 Hz reach the player through run', async ({ page, workspace }) => {
  test.skip(!PYTHON, 'PANELWRIGHT_PLC_PYTHON names no Python with asyncua.');
  const plc = await startCountingPlc(COUNT);
  const file = await workspace.write('plant.pw', connectedScene(COUNT, plc.port));
  const server = await startProbed<Record<'time' | 'cpuMs' | 'peakMB', number>>(workspace, PROBE, ['run', file]);
  try {
    await expect.poll(server.errors).toContain('plc is connected');
    await page.setViewportSize(READOUT_SCREEN);
    await hearCanvasTexts(page);
    await hearMessages(page);
    await page.goto(server.url);
    await timeOpening(page, COUNT, COUNTING);
    await page.waitForTimeout(WARM_UP_MS);
    const before = await server.read();
    const painted = await watchSteps(page, WATCH_MS, COUNT);
    const after = await server.read();

    const sendingOf = ({ step, time }: Moment): number =>
      plc.sent.findLastIndex((one) => one.step === step && one.time <= time);
    const sendings = painted.map(sendingOf);
    const made = Math.max(...sendings) - Math.min(...sendings) + 1;
    expect(made, 'steps that the PLC made').toBeGreaterThan(0.9 * (WATCH_MS / 100));
    const delays = (end: 'time' | 'received' | 'drawing' | 'drawn', steps = painted): number[] =>
      steps.map((one) => one[end] - (plc.sent[sendingOf(one)]?.time ?? Number.NaN));
    const name = 'OPC UA, 1,000 variables at 10 Hz';
    record(`${name}: steps painted whole`, '%', (100 * painted.length) / made, { atLeast: 100 });
    record(`${name}: notification to pixel, median`, 'ms', quantile(delays('time'), 0.5));
    record(`${name}: notification to pixel, 95%`, 'ms', quantile(delays('time'), 0.95), { atMost: 30 });
    record(`${name}: to the page, 95%`, 'ms', quantile(delays('received'), 0.95));
    record(`${name}: to the page, median`, 'ms', quantile(delays('received'), 0.5));
    record(`${name}: to the first value drawn, median`, 'ms', quantile(delays('drawing'), 0.5));
    record(`${name}: to the last value drawn, median`, 'ms', quantile(delays('drawn'), 0.5));
    const corePercent = (100 * (after.cpuMs - before.cpuMs)) / (after.time - before.time);
    record(`${name}: server's processor`, '% of a core', corePercent, { atMost: 50 });
    record(`${name}: server's peak memory`, 'MB', after.peakMB, { atMost: 250 });

    await showBareCanvas(page, server.url, COUNT);
    await page.waitForTimeout(1000);
    const bare = delays('time', await watchSteps(page, WATCH_MS, COUNT));
    record(`${name}: notification to pixel of a bare canvas, median`, 'ms', quantile(bare, 0.5));
    record(`${name}: notification to pixel of a bare canvas, 95%`, 'ms', quantile(bare, 0.95));
  } finally {
    await Promise.all([server.stop(), plc.stop()]);
  }
});
