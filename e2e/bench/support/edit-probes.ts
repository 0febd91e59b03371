import type { Locator, Page } from '@playwright/test';
import type { Box } from '../../../shared/paint/geometry.ts';

/** A part of the window, as the canvases inside an element paint it. */
export interface Patch {
  readonly within: string;
  readonly box: Box;
}

export interface Reaction {
  /** For each patch, from the key to the start of the frame after the one that last changed it. */
  readonly shownMs: readonly number[];
  /** For each patch, a digest of its pixels before the key and after. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** Presses a key that must change every patch. */
export async function reactionTo(page: Page, key: string, patches: Patch[]): Promise<Reaction> {
  const watch = await page.evaluateHandle(watchForKey, patches);
  await page.keyboard.press(key);
  return watch.evaluate(({ reaction }) => reaction);
}

function watchForKey(patches: Patch[]): { reaction: Promise<Reaction> } {
  const readers = patches.map(({ within, box }) => {
    const layers = [...document.querySelectorAll<HTMLCanvasElement>(`${within} canvas`)]
      .map((canvas) => ({ canvas, place: canvas.getBoundingClientRect() }))
      .filter(({ place }) => place.width > 0);
    return (): number => {
      let digest = 0;
      for (const { canvas, place } of layers) {
        const read = canvas.getContext('2d')?.getImageData(box.x - place.x, box.y - place.y, box.width, box.height);
        for (const byte of read?.data ?? []) digest = (Math.imul(digest, 31) + byte) | 0;
      }
      return digest;
    };
  });
  const before = readers.map((read) => read());
  const nextFrame = (): Promise<number> =>
    new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));

  const settleMs = patches.length > 1 ? 250 : 100;
  const changedAt = patches.map(() => Number.NaN);
  /** Asked for ahead of the product's own frame request, so each look sees what the frame before has painted. */
  const look = async (pressed: number): Promise<void> => {
    const seen = [...before];
    // A picture may pass through a state on the way, such as a value that has not yet arrived.
    for (let now = pressed; !(now > Math.max(...changedAt) + settleMs); ) {
      now = await nextFrame();
      if (now - pressed > 20_000) throw new Error('The key did not change every patch.');
      for (const [index, read] of readers.entries()) {
        const digest = read();
        if (digest !== seen[index]) changedAt[index] = now;
        seen[index] = digest;
      }
    }
  };
  const react = async (pressed: number): Promise<Reaction> => {
    await look(pressed);
    const shownMs = changedAt.map((at) => at - pressed);
    return { shownMs, before, after: readers.map((read) => read()) };
  };
  const reaction = new Promise<Reaction>((resolve) => {
    const onKey = ({ key, timeStamp }: KeyboardEvent): void => {
      if (key === 'Control' || key === 'Meta') return;
      removeEventListener('keydown', onKey, true);
      resolve(react(timeStamp));
    };
    addEventListener('keydown', onKey, true);
  });
  return { reaction };
}

/** Resolves once a canvas inside the element holds more than a background. */
export async function painted(element: Locator): Promise<void> {
  await element.evaluate(async (holder) => {
    const isPainted = (canvas: HTMLCanvasElement): boolean => {
      const middle = canvas.getContext('2d')?.getImageData(canvas.width / 2 - 50, canvas.height / 2 - 50, 100, 100);
      return new Set(new Uint32Array(middle?.data.buffer ?? new ArrayBuffer(0))).size > 6;
    };
    do await new Promise(requestAnimationFrame);
    while (![...holder.querySelectorAll('canvas')].some(isPainted));
  });
}

/** The longest task since a moment of the page's clock, or 50 ms if none was longer. */
export function longestTask(page: Page, since = 0): Promise<number> {
  return page.evaluate((from) => {
    const observer = new PerformanceObserver(() => undefined);
    observer.observe({ type: 'longtask', buffered: true });
    const all = observer.takeRecords();
    if (all.length >= 200) throw new Error('The browser keeps no more long tasks than these.');
    const tasks = all.filter(({ startTime, duration }) => startTime + duration > from);
    return Math.max(50, ...tasks.map(({ duration }) => duration));
  }, since);
}

/** Resolves once the main thread has had nothing long to do for 600 ms. */
export function atRest(page: Page): Promise<void> {
  return page.evaluate(async () => {
    for (let busy = performance.now(); performance.now() - busy < 600; ) {
      const asked = performance.now();
      // After some keys Chromium calls no idle callback until the next frame.
      await new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve)));
      await new Promise((resolve) => setTimeout(resolve));
      await new Promise((resolve) => setTimeout(resolve));
      if (performance.now() - asked > 60) busy = performance.now();
    }
  });
}
