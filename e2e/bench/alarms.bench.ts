import { dirname, join } from 'node:path';
import { Simulator } from '../../electron/simulator/simulator.ts';
import { VirtualClock } from '../../shared/base/virtual-clock.ts';
import { compile } from '../../shared/testing/projects.ts';
import { expect, test } from '../support/fixtures.ts';
import { record } from './support/figures.ts';

const ALARMS = 100_000;
const KINDS = 50;
const STEP = 10_000;
const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=1000 DY=600
#Button=open Text=History X=0 Y=0 DX=200 DY=60 Action=#Page=past
#Page=past X=0 Y=0 DX=1000 DY=600
#AlarmList=past X=0 Y=0 DX=1000 DY=600 Option=History

[Alarms] Address Variable Condition Priority Text
${Array.from({ length: KINDS }, (_, n) => `/PLC/Drive${n}.hot Variable=/PLC/Drive${n}/temp Condition=>90 Text="Drive ${n} is too hot"`).join('\n')}
`;

/** Each alarm comes, is acknowledged and goes, so the history has three entries for it. */
async function fillHistory(dataFolder: string): Promise<void> {
  const clock = new VirtualClock(Date.now() - (ALARMS + 1) * STEP);
  const { simulation } = compile(PROJECT);
  const variables = simulation.variables.map((variable) => ({ ...variable, history: false as const }));
  const simulator = new Simulator({ model: { ...simulation, variables }, clock, dataFolder });
  simulator.openHistory();
  for (let count = 0; count < ALARMS; count++) {
    const drive = `/PLC/Drive${count % KINDS}`;
    simulator.set(`${drive}/temp`, 95);
    simulator.acknowledge(`${drive}.hot`);
    simulator.set(`${drive}/temp`, 20);
    if (count % 100 === 99) clock.advance(100 * STEP);
  }
  await simulator.close();
}

test('a history of 100,000 alarms opens', async ({ page, serve, workspace }) => {
  test.setTimeout(300_000);
  const path = await workspace.write('alarms.pw', PROJECT);
  const data = join(dirname(path), 'data');
  await fillHistory(data);
  await page.goto((await serve(path, '--data', data)).url);
  const button = page.getByRole('button', { name: 'History' });
  await button.click({ trial: true });
  const started = performance.now();
  await button.click();
  const shows = (text: string): Promise<unknown> =>
    page.waitForFunction(
      (sought) => document.querySelector('[data-object="past"]')?.textContent?.includes(sought),
      text,
      { timeout: 120_000 },
    );
  await shows('is too hot');
  record('A history of 100,000 alarms shows its newest rows', 'ms', performance.now() - started, { atMost: 1000 });
  await shows('Alarms: ');
  record('A history of 100,000 alarms is read to its end', 'ms', performance.now() - started);
  await expect(page.locator('[data-object="past"]')).toContainText(`Alarms: ${ALARMS}`);
});
