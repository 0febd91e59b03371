// What the player paints, seen from outside: through the canvas's own methods, and its pixels.
import type { Page } from '@playwright/test';
import type { Counting } from './player-scenes.ts';

declare global {
  interface Window {
    /** Hears of each text that is painted. */
    onCanvasText?: ((text: string) => void) | undefined;
  }
}

/** Call it before the page is loaded. */
export async function hearCanvasTexts(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      window.onCanvasText?.(text);
      fillText.call(this, text, x, y);
    };
  });
}

export interface Opening {
  /** To the frame after the one that painted the last value. */
  readonly paintedMs: number;
  /** To the frame after the last value has reached the elements for screen readers too. */
  readonly describedMs: number;
}

/** Presses the button to `Big`, and times from its release. Read-out `i` shows a number from `first + i * stride`. */
export async function timeOpening(page: Page, count: number, numbers: Omit<Counting, 'steps'>): Promise<Opening> {
  const button = await page.getByRole('button', { name: 'Big' }).boundingBox();
  if (!button) throw new Error('The start page is not shown.');
  await page.mouse.move(button.x + 10, button.y + 10);
  await page.waitForTimeout(1000);
  const watch = await page.evaluateHandle(
    ({ count, first, stride }) => {
      const until = async (test: () => boolean): Promise<number> => {
        while (!test()) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        return performance.now();
      };
      const run = async (start: number): Promise<Opening> => {
        const painted = new Set<number>();
        window.onCanvasText = (text) => {
          if (Number(text) >= first) painted.add(Math.floor((Number(text) - first) / stride));
        };
        const paintedMs = (await until(() => painted.size === count)) - start;
        window.onCanvasText = undefined;
        const isDescribed = (): boolean =>
          Number(document.querySelector(`[data-page=Big] [data-object=v${count - 1}]`)?.textContent) >= first;
        return { paintedMs, describedMs: (isDescribed() ? performance.now() : await until(isDescribed)) - start };
      };
      const opening = new Promise<Opening>((resolve) =>
        addEventListener('pointerup', ({ timeStamp }) => resolve(run(timeStamp)), { capture: true, once: true }),
      );
      return { opening };
    },
    { count, ...numbers },
  );
  await page.mouse.down();
  await page.mouse.up();
  return watch.evaluate(({ opening }) => opening);
}

export interface Updates {
  readonly framesPerSecond: number;
  /** Of the objects watched, by the server's steps between the first and the last that each showed. */
  readonly made: number;
  readonly shown: number;
}

/** Follows every read-out of `countingScene`, beside a loop of frames as the peer's probe has. */
export function watchCounting(page: Page, milliseconds: number, counting: Counting): Promise<Updates> {
  return page.evaluate(
    async ({ milliseconds, first, stride, steps }) => {
      const lastSteps: number[] = [];
      let [frames, made, shown] = [0, 0, 0];
      window.onCanvasText = (text) => {
        const index = Math.floor((Number(text) - first) / stride);
        const step = (Number(text) - first) % stride;
        const gained = (step - (lastSteps[index] ?? step) + steps) % steps;
        lastSteps[index] = step;
        made += gained;
        shown += Math.sign(gained);
      };
      const start = performance.now();
      for (; performance.now() - start < milliseconds; frames++) await new Promise(requestAnimationFrame);
      window.onCanvasText = undefined;
      return { framesPerSecond: (1000 * frames) / (performance.now() - start), made, shown };
    },
    { milliseconds, ...counting },
  );
}

/** Looks at the pixels of every so many objects in each frame, less a margin that neighbours reach into. The server changes each ten times a second. */
export function watchPixels(
  page: Page,
  milliseconds: number,
  every: number,
  selector: string,
  margin = 0,
): Promise<Updates> {
  return page.evaluate(
    async ({ milliseconds, every, selector, margin }) => {
      const canvas = document.querySelector('canvas');
      const context = canvas?.getContext('2d');
      if (!canvas || !context) throw new Error('The player is not shown.');
      const corner = canvas.getBoundingClientRect();
      const objects = [...document.querySelectorAll(selector)]
        .filter((_, index) => index % every === 0)
        .map((object) => ({ box: object.getBoundingClientRect(), hash: 0, changes: [] as number[] }));
      const start = performance.now();
      let frames = 0;
      for (; performance.now() - start < milliseconds; frames++) {
        await new Promise(requestAnimationFrame);
        for (const object of objects) {
          const { x, y, width, height } = object.box;
          const pixels = new Int32Array(
            context.getImageData(x - corner.x + margin, y - corner.y + margin, width - 2 * margin, height - 2 * margin)
              .data.buffer,
          );
          let hash = 0;
          for (let at = 0; at < pixels.length; at++) hash = (Math.imul(hash, 31) + (pixels[at] ?? 0)) | 0;
          if (hash !== object.hash && frames > 0) object.changes.push(performance.now());
          object.hash = hash;
        }
      }
      let [made, shown] = [0, 0];
      for (const { changes } of objects) {
        made += Math.round(((changes.at(-1) ?? Number.NaN) - (changes[0] ?? Number.NaN)) / 100);
        shown += changes.length - 1;
      }
      return { framesPerSecond: (1000 * frames) / (performance.now() - start), made, shown };
    },
    { milliseconds, every, selector, margin },
  );
}

/** How often the page calls a method of a canvas, or asks for a frame, in this time. */
export function countPainting(page: Page, milliseconds: number): Promise<number> {
  return page.evaluate(async (milliseconds) => {
    let calls = 0;
    const prototype = CanvasRenderingContext2D.prototype;
    const methods = [
      ...Object.getOwnPropertyNames(prototype).map((name) => ({ owner: prototype as object, name })),
      { owner: window, name: 'requestAnimationFrame' },
    ];
    const undo = methods.map(({ owner, name }) => {
      const method: unknown = Object.getOwnPropertyDescriptor(owner, name)?.value;
      if (typeof method !== 'function') return undefined;
      Reflect.set(owner, name, function (this: unknown, ...args: unknown[]): unknown {
        calls++;
        return Reflect.apply(method, this, args);
      });
      return () => Reflect.set(owner, name, method);
    });
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    for (const restore of undo) restore?.();
    return calls;
  }, milliseconds);
}
