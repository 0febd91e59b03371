import type { Steps } from '#shared/project/steps.ts';

const SLICE_MS = 5;
const LATEST_FRAME_MS = 100;

/** Not a timer, which a hidden window runs only once a second. */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Works through the steps a few milliseconds at a time, so that keys and frames come between. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (let end = performance.now() + SLICE_MS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < end) continue;
    await nextTask();
    end = performance.now() + SLICE_MS;
  }
}

/** Resolves once the edit that was just made is on the screen. A hidden window has no frames, and does not wait for them. */
export async function afterPaint(): Promise<void> {
  if (globalThis.document?.hidden !== false) return;
  await new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(resolve));
    setTimeout(resolve, LATEST_FRAME_MS);
  });
  await nextTask();
}
