import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { display, instance, script, vendor } from '../../electron/files/atvise/testing/displays.ts';
import { expect, test, type Workspace } from '../support/fixtures.ts';
import { record } from './support/figures.ts';
import { timed, watchCommands } from './support/files-probes.ts';

const times = (count: number, part: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => part(index)).join('\n');

/** Shapes, a picture, two bindings, and a script that stays one. */
function device(number: number): string {
  const shapes = times(10, (index) => `<rect id="r${index}" x="${index * 9}" width="8" height="20" fill="#ccc"/>`);
  const source = `webMI.data.subscribe(webMI.query["base"] + ".v", function (e) {
      webMI.gfx.setText("t", webMI.sprintf("%.1f", e.value));
      webMI.gfx.setFill("r0", e.value > ${number} ? "red" : "green");
    });
    webMI.data.subscribe(webMI.query["base"] + ".level", function (e) { webMI.gfx.setWidth("r1", e.value / ${number + 1}); });`;
  return display(`${shapes}<path d="M0 30Q${number} 0 90 30"/><text id="t" y="50">0</text>${script(source)}`, 100, 60);
}

function page(number: number, next: number): string {
  const devices = times(5, (index) =>
    instance(`device${number}`, `x="${index * 110}"`, { base: `AGENT.D${number}_${index}` }),
  );
  const link = `webMI.addEvent("next", "click", function () { webMI.display.openDisplay("AGENT.DISPLAYS.page${next}", {}, "content"); });`;
  return display(devices + vendor('button', 'id="next" y="100"', { label: 'Next' }) + script(link), 800, 440);
}

async function importOf(workspace: Workspace, count: number): Promise<{ ms: number; megabytes: number }> {
  const [from, to] = [join(workspace.folder, `displays${count}`), join(workspace.folder, `project${count}`)];
  const put = async (name: string, text: string): Promise<void> => {
    await mkdir(join(from, `${name}_00c0ffe`), { recursive: true });
    await writeFile(join(from, `${name}_00c0ffe`, `${name}_00c0ffe.svg`), text);
  };
  const frame = { frameName: 'content', display: 'AGENT.DISPLAYS.page0' };
  await put('Default', display(vendor('hmi.iframe', 'y="40" width="800" height="440"', frame), 800, 480));
  for (let number = 0; number < count / 2; number++) {
    await put(`device${number}`, device(number));
    await put(`page${number}`, page(number, (number + 1) % (count / 2)));
  }
  await mkdir(to);
  const watched = watchCommands(workspace);
  const { result, ms } = timed(() => workspace.run('convert', from, join(to, 'plant.pw')));
  expect([result.status, result.stderr]).toEqual([0, '']);
  return { ms, megabytes: (await watched()).peakMegabytes };
}

test('ten times the displays are imported', async ({ workspace }) => {
  const [few, many] = [await importOf(workspace, 200), await importOf(workspace, 2000)];
  const [time, memory] = ['Importing 200 atvise displays', 'Memory for importing 200 atvise displays'];
  record(time, 'ms', few.ms);
  record(time.replace('200', '2,000'), 'ms', many.ms, { atMost: 12, of: time });
  record(memory, 'MB', few.megabytes);
  record(memory.replace('200', '2,000'), 'MB', many.megabytes, { atMost: 12, of: memory });
});
