import { expect, test } from './support/fixtures.ts';

const project = (title: string, value: number): string => `[Project]
#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white
#Button=set Text=${title} X=10 Y=10 DX=200 DY=80 Action=SetVar=${value} VarValue=/M/mode
#Variable=mode Text=%d X=10 Y=100 DX=200 DY=40 VarValue=/M/mode
[UserVar] Name Type Connection
/M/mode Type=INT Connection=memory
`;

test('an open panel takes an update by itself, but not under a finger', async ({ page, workspace }) => {
  const running = await workspace.start('run', await workspace.write('plant.pw', project('Old', 1)), '--allow-writes');
  await page.clock.install();
  await page.goto(running.url);
  const [button, mode] = [page.locator('[data-object=set]'), page.locator('[data-object=mode]')];
  await expect(mode).toHaveText('0');
  const { x = 0, y = 0 } = (await button.boundingBox()) ?? {};
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();

  const fetched = page.waitForResponse('**/project.json', { timeout: 60_000 });
  await workspace.write('plant.pw', project('New', 2));
  await (await fetched).finished();
  await page.clock.runFor(5000);
  await expect(button).toHaveText('Old');

  await page.mouse.up();
  await expect(button).toHaveText('New');
  // The tap began on the old screen, so it writes neither the old value nor the new.
  await expect(mode).toHaveText('0');
});
