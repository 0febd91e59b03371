import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
#Page=Init
#ScreenSaver Text=Resting Font=Arial24.FNT Color=white Backcolor=navy Option=Timeout=/S/TMP/delay

#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white Action=gesture:swipe:left:#Page=next:animation=rightin(300)
#Signal Text=Begin X=0 Y=0 DX=200 DY=40

#Page=next X=0 Y=0 DX=480 DY=320 Backcolor=orange InitAction=SetVar:/S/TMP/delay=0.01
#Signal Text=Arrived X=0 Y=0 DX=200 DY=40
`;

test('a swipe slides the next page in, and the screen saver covers it', async ({ serve, workspace, page }) => {
  // The animation is held halfway, so that a slow machine cannot miss it.
  await page.addInitScript(() => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...given) {
      const animation = animate.apply(this, given);
      animation.pause();
      animation.currentTime = 100;
      return animation;
    };
  });
  const { url } = await serve(await workspace.write('panel.pw', PROJECT));
  await page.goto(url);
  const canvases = page.locator('.player-screen > canvas');
  await expect(page.getByText('Begin')).toBeAttached();
  await expect(page.locator('.player-screen')).toHaveAttribute('style', /--scale/);
  await page.mouse.move(800, 400);
  await page.mouse.down();
  await page.mouse.move(400, 400);
  await page.mouse.up();

  await expect(canvases).toHaveCount(2);
  await page.evaluate(() => document.getAnimations().map((animation) => animation.finish()));
  await expect(canvases).toHaveCount(1);
  await expect(page.locator('.player-saver')).toHaveText('Resting');
});
