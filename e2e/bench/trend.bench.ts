import { dirname, join } from 'node:path';
import { openOnDisk } from '../../electron/server/history/database.ts';
import { capacityOnDisk, DEFAULT_RETENTION } from '../../electron/server/history/limits.ts';
import { Store } from '../../electron/server/history/store.ts';
import { test } from '../support/fixtures.ts';
import { record } from './support/figures.ts';

const ADDRESSES = Array.from({ length: 8 }, (_, index) => `/PLC/v${index}`);
const SAMPLES_EACH = 125_000;

const SCENE = `[Project]
#Page=Init
#DataLog Text=Log

#Page=start X=0 Y=0 DX=1024 DY=600
#Button Text=Big X=0 Y=0 DX=100 DY=40 Action=#Page=Big

#Page=Big X=0 Y=0 DX=1024 DY=600
#Trend X=0 Y=0 DX=1024 DY=600 Option=datalog=Log,Range=35h

[Log] Tag Value
${ADDRESSES.join('\n')}
`;

/** A value a second for each variable, until now. */
function writeHistory(folder: string): void {
  const store = new Store(() => openOnDisk(join(folder, 'history.sqlite')), capacityOnDisk(DEFAULT_RETENTION));
  const start = Date.now() - SAMPLES_EACH * 1000;
  for (let second = 0; second < SAMPLES_EACH; second++) {
    for (const [index, address] of ADDRESSES.entries()) {
      const value = Math.round(1000 * index + 400 * Math.sin(second / (900 + 200 * index)) + (second % 97)) / 10;
      store.addValue(address, { timestamp: start + second * 1000, value, status: 0 });
    }
    if (store.hasFullBatch) store.flush(start + second * 1000);
  }
  store.flush(Date.now());
  store.close();
}

test('a trend opens eight curves over a million samples', async ({ page, serve, workspace }) => {
  test.setTimeout(300_000);
  const file = await workspace.write('trend.pw', SCENE);
  const folder = join(dirname(file), 'data');
  writeHistory(folder);
  const { url } = await serve(file, '--data', folder);
  await page.goto(url);
  const button = page.getByRole('button', { name: 'Big' });
  await button.waitFor();
  await page.waitForTimeout(1000);
  const watch = await page.evaluateHandle((count) => {
    // A curve with its history is a line of many points, in a colour of its own.
    const colors = new Set<unknown>();
    let points = 0;
    for (const pen of [CanvasRenderingContext2D.prototype, Path2D.prototype]) {
      const { lineTo } = pen;
      pen.lineTo = function (x, y) {
        points++;
        lineTo.call(this, x, y);
      };
    }
    const { stroke } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.stroke = function (this: CanvasRenderingContext2D, ...path: Path2D[]) {
      if (points > 500) colors.add(this.strokeStyle);
      points = 0;
      Reflect.apply(stroke, this, path);
    };
    const time = async (start: number): Promise<number> => {
      while (colors.size < count) await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return performance.now() - start;
    };
    const opening = new Promise<number>((resolve) =>
      addEventListener('pointerup', ({ timeStamp }) => resolve(time(timeStamp)), { capture: true, once: true }),
    );
    return { opening };
  }, ADDRESSES.length);
  await button.click({ force: true });
  const openedMs = await watch.evaluate(({ opening }) => opening);
  record('A trend opens eight curves over a million samples', 'ms', openedMs, { atMost: 1000 });
});
