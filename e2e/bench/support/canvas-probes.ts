import type { CDPSession, Page } from '@playwright/test';
import type { Point } from '../../../shared/paint/geometry.ts';

/** A frame, and what happened between its start and the next one's. */
export interface Frame {
  /** The display's beat that it belongs to. */
  readonly beat: number;
  /** When it really began. */
  readonly began: number;
  /** The input that it had to show, with the time at which the browser got it. */
  readonly input: readonly { readonly type: string; readonly at: number }[];
  /** Whether the editor's canvas was painted on. */
  painted: boolean;
}

interface Recorder {
  start(): void;
  /** Ends once the canvas has not been painted on for this many milliseconds. */
  stop(rest: number): Promise<Frame[]>;
}

declare global {
  var frameRecorder: Recorder;
}

/** An init script. Whatever paints a picture or a part of one clears it or fills its ground first. */
export function installRecorder(): void {
  let frames: Frame[] = [];
  let input: Frame['input'][number][] = [];
  let request = 0;
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'wheel', 'keydown'])
    addEventListener(type, (event) => input.push({ type, at: event.timeStamp }), { capture: true, passive: true });
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box): void {
    const frame = frames.at(-1);
    if (frame && this.canvas.closest('.canvas-stage')) frame.painted = true;
    clearRect.apply(this, box);
  };
  const onFrame = (beat: number): void => {
    frames.push({ beat, began: performance.now(), input, painted: false });
    input = [];
    request = requestAnimationFrame(onFrame);
  };
  globalThis.frameRecorder = {
    start() {
      [frames, input] = [[], []];
      request = requestAnimationFrame(onFrame);
    },
    async stop(rest) {
      const asked = performance.now();
      const restsSince = (): number =>
        Math.max(asked, frames[frames.findLastIndex(({ painted }) => painted) + 1]?.began ?? Infinity);
      do await new Promise(requestAnimationFrame);
      while (performance.now() - restsSince() < rest);
      cancelAnimationFrame(request);
      return frames;
    },
  };
}

/** The frames while `act` runs, and until the canvas has rested. */
export async function framesDuring(page: Page, act: () => Promise<unknown>, rest = 300): Promise<Frame[]> {
  await page.evaluate(() => frameRecorder.start());
  await act();
  return page.evaluate((milliseconds) => frameRecorder.stop(milliseconds), rest);
}

const has = (frame: Frame, type: string): boolean => frame.input.some((event) => event.type === type);

/** How long each frame of a gesture lasted. One without input would flatter, so it counts only if it was late. */
export function gapsOf(frames: readonly Frame[], type: string): number[] {
  const [first, last] = [
    frames.findIndex((frame) => has(frame, type)),
    frames.findLastIndex((frame) => has(frame, type)),
  ];
  return frames.slice(first, last + 1).flatMap((frame, index) => {
    const gap = (frames[first + index + 1]?.beat ?? Number.NaN) - frame.beat;
    return has(frame, type) || gap > 17 ? [gap] : [];
  });
}

/** From the last such input to the start of the frame after the last painting. */
export function untilPainted(frames: readonly Frame[], type: string): number {
  const last = frames.findLastIndex((frame) => frame.painted || has(frame, type));
  const event = frames.flatMap(({ input }) => input).findLast((input) => input.type === type);
  return (frames[last + 1]?.began ?? Number.NaN) - (event?.at ?? Number.NaN);
}

/** Playwright's own mouse runs a script in the page at each move of a drag. Each call here takes one frame. */
export class Mouse {
  readonly #session: CDPSession;
  #at: Point = { x: 0, y: 0 };
  #isDown = false;

  constructor(session: CDPSession) {
    this.#session = session;
  }

  async move(to: Point): Promise<void> {
    this.#at = to;
    await this.#session.send('Input.dispatchMouseEvent', {
      type: 'mouseMoved',
      ...to,
      button: this.#isDown ? 'left' : 'none',
    });
  }

  /** In a straight line. */
  async glide(by: Point, steps: number): Promise<void> {
    const { x, y } = this.#at;
    for (let step = 1; step <= steps; step++)
      await this.move({ x: x + (by.x * step) / steps, y: y + (by.y * step) / steps });
  }

  async button(state: 'down' | 'up'): Promise<void> {
    this.#isDown = state === 'down';
    const type = this.#isDown ? 'mousePressed' : 'mouseReleased';
    await this.#session.send('Input.dispatchMouseEvent', { type, ...this.#at, button: 'left', clickCount: 1 });
  }

  async click(at: Point): Promise<void> {
    await this.move(at);
    await this.button('down');
    await this.button('up');
  }

  async wheel(by: Point, key?: 'Control'): Promise<void> {
    const turn = { deltaX: by.x, deltaY: by.y, modifiers: key ? 2 : 0 };
    await this.#session.send('Input.dispatchMouseEvent', { type: 'mouseWheel', ...this.#at, ...turn });
  }
}
