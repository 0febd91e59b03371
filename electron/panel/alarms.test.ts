import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { until } from '../sources/testing/plcs.ts';
import { projectFor, site } from './testing/site.ts';

const MISSING = 'Not current: values from the PLC are missing';
const LISTS = `#AlarmList X=200 Y=0 DX=400 DY=30 Option=Banner
#AlarmList X=200 Y=40 DX=400 DY=150
#Variable Text=%d X=200 Y=200 DX=99 DY=30 VarValue=/S/SYS/AlarmsActive`;

test('"No alarms" is not shown while an alarm has no value to be judged by', async () => {
  const { device, path, start } = await site();
  const alarm = 'high Variable=/PLC/level Condition="> 50" Text=High\n';
  const project = projectFor(device.port, LISTS).replace('[Users]', `${alarm}[Users]`);
  writeFileSync(path, project);
  const { client, server } = await start({ allowWrites: true });
  const { data } = await client();
  const runtime = new Runtime({ compiled: compile(project.replace('[Project]\n', '')), data, clock: systemClock });
  onTestFinished(() => runtime.dispose());
  runtime.pages.start();
  const shows = (...expected) =>
    until(() => {
      runtime.damage.refresh();
      const [banner, list, count] = runtime.topPage.root.children.slice(3).map(({ look }) => look);
      expect([banner.text.split('\n')[0], list.text, count.text === '0']).toEqual(expected);
    });

  await shows('No alarms', 'No alarms', true);
  device.refuses[3] = 2;
  await shows(MISSING, MISSING, false);
  server.restore('/PLC/full', true);
  await shows('Full', `${MISSING}\nFull`, false);
  const list = runtime.topPage.root.children[4].follower.present;
  expect(list.canAcknowledge(list.alarms[0])).toBe(true);
  device.refuses[3] = undefined;
  await shows('Full', 'Full', false);
});
