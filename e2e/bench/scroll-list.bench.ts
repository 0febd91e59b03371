import { expect, test } from '../support/fixtures.ts';
import { quantile, record } from './support/figures.ts';

const ROWS = 2000;
const FRAMES = 600;
const PIXELS_A_FRAME = 20;

const SCENE = `[Project]
$Group=row DX=760 DY=40
#Signal Text={%1} X=0 Y=0 DX=400 DY=40 Font=Arial14.FNT
#Variable=value Text=%d X=400 Y=2 DX=200 DY=36 Format=Border=Standard Action=SetVar VarValue=/PLC/v{%1} VarType=INT
#Button Text=Reset X=620 Y=2 DX=120 DY=36 Format=Border=Button Action=SetVar=0 VarValue=/PLC/v{%1} VarType=INT

$Scrollist=rows Limit2=40 Backcolor=white
${Array.from({ length: ROWS }, (_, index) => `#Group=row Text="Set-point ${index}" VarValue=${index}`).join('\n')}

#Page=start X=0 Y=0 DX=800 DY=480
#Scrollist=rows X=0 Y=0 DX=800 DY=480
`;

test('a list of 2,000 rows scrolls smoothly, and subscribes only near its view', async ({ page, serve, workspace }) => {
  await page.setViewportSize({ width: 800, height: 480 });
  const { url } = await serve(await workspace.write('list.pw', SCENE));
  const subscribed = new Set<string>();
  // Nothing but a subscription names a variable before the list is touched.
  const note = (sent: string): void => {
    for (const [name] of sent.matchAll(/(?<=PLC(\/|\.|%2F))v\d+/gi)) subscribed.add(name);
  };
  page.on('request', (request) => note(request.postData() ?? ''));
  page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => note(String(payload))));
  await page.goto(url);
  await expect(page.locator('[data-object="rows/row/value"]')).toHaveText('0');
  await page.waitForTimeout(1000);
  expect(subscribed.size).toBeGreaterThan(0);
  record('A list of 2,000 rows: variables subscribed', 'variables', subscribed.size, { atMost: 30 });

  const gaps = await page.locator('.player-screen').evaluate(
    async (screen, { frames, deltaY }) => {
      const times: number[] = [];
      while (times.length <= frames) {
        times.push(await new Promise<number>(requestAnimationFrame));
        screen.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: 200, clientY: 200, cancelable: true }));
      }
      return times.slice(1).map((time, index) => time - (times[index] ?? 0));
    },
    { frames: FRAMES, deltaY: PIXELS_A_FRAME },
  );
  const reached = page.locator(`[data-object="rows/row[${(FRAMES * PIXELS_A_FRAME) / 40 + 5}]/value"]`);
  await expect(reached).toBeInViewport();
  await expect(reached).toHaveText('0');
  record('A list of 2,000 rows scrolls: 95% of frames within', 'ms', quantile(gaps, 0.95), { atMost: 17 });
});
