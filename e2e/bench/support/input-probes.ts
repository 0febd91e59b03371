import type { Page } from '@playwright/test';

/** The longest task on the main thread while `act` runs, or 50 ms if none was longer. */
export async function longestTaskDuring(page: Page, act: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const tasks: PerformanceEntry[] = [];
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
    observer.observe({ type: 'longtask' });
    return { tasks, observer };
  });
  await act();
  return watch.evaluate(({ tasks, observer }) => {
    tasks.push(...observer.takeRecords());
    observer.disconnect();
    return Math.max(50, ...tasks.map(({ duration }) => duration));
  });
}

/** From the first event of this type that `act` causes, to the end of the first frame that has such an element. */
export async function untilShown(
  page: Page,
  type: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const watch = await page.evaluateHandle(watchFor, { type, selector });
  await act();
  return watch.evaluate(({ shown }) => shown);
}

function watchFor({ type, selector }: { type: string; selector: string }): { shown: Promise<number> } {
  if (document.querySelector(selector)) throw new Error(`${selector} is there before the input.`);
  const follow = async ({ timeStamp }: Event): Promise<number> => {
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(selector));
    // A task that is posted from within a frame runs once the frame is painted.
    await scheduler.postTask(() => undefined, { priority: 'user-blocking' });
    return performance.now() - timeStamp;
  };
  const input = new Promise<Event>((resolve) => addEventListener(type, resolve, { capture: true, once: true }));
  return { shown: input.then(follow) };
}
