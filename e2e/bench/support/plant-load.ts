import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { freePort, PYTHON } from '../../../electron/sources/testing/python-plc.ts';
import { COUNTING } from './player-scenes.ts';
import { readoutAddress, readoutScene } from './scenes.ts';

/** One step of all variables, at a time of the wall clock, which the PLC and the browser share. */
export interface Moment {
  readonly step: number;
  readonly time: number;
}

export interface CountingPlc {
  readonly port: number;
  readonly sent: readonly Moment[];
  stop(): Promise<unknown>;
}

export async function startCountingPlc(count: number): Promise<CountingPlc> {
  const port: number = await freePort();
  const { first, stride, steps } = COUNTING;
  const script = fileURLToPath(new URL('plant-plc.py', import.meta.url));
  const child = spawn(PYTHON ?? '', [script, ...[port, count, first, stride, steps].map(String)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const lines = createInterface(child.stdout);
  await Promise.race([once(lines, 'line'), ended.then(() => Promise.reject(new Error('The PLC did not start.')))]);
  const sent: Moment[] = [];
  lines.on('line', (line) => {
    const [step = 0, time = 0] = line.split(' ').map(Number);
    sent.push({ step, time });
  });
  return {
    port,
    sent,
    stop() {
      child.kill();
      return ended;
    },
  };
}

/** The read-outs of the player's benchmark, each on a node of that PLC. */
export function connectedScene(count: number, port: number): string {
  const [pages] = readoutScene(count).split('[UserVar]');
  const variable = (_: unknown, index: number): string =>
    `${readoutAddress(index)} Type=DINT Connection=plc Item=nsu=urn:example:bench;i=${index + 1}`;
  return [
    `${pages}[Connections] Name Driver Url`,
    `plc Driver=opcua Url=opc.tcp://127.0.0.1:${port}`,
    '[UserVar] Name Type Connection Item',
    ...Array.from({ length: count }, variable),
    '',
  ].join('\n');
}

/** `time` is the end of the frame that painted a step's last value, with the browser's own work on it. */
export interface Painted extends Moment {
  /** When the page got the last message before that frame. */
  readonly received: number;
  /** When it drew the step's first value, and its last. */
  readonly drawing: number;
  readonly drawn: number;
}

declare global {
  interface Window {
    lastMessageTime?: number;
  }
}

/** Call it before the page is loaded. Only a message of many values counts. */
export async function hearMessages(page: Page): Promise<void> {
  await page.addInitScript(() => {
    window.WebSocket = class extends WebSocket {
      constructor(url: string | URL) {
        super(url);
        this.addEventListener('message', ({ data }) => {
          if (data.length > 10_000) window.lastMessageTime = Date.now();
        });
      }
    };
  });
}

/** Gives the steps of which every read-out was painted. */
export function watchSteps(page: Page, milliseconds: number, count: number): Promise<Painted[]> {
  return page.evaluate(
    async ({ milliseconds, count, first, stride, steps }) => {
      const lastSteps: number[] = [];
      const counts = new Array<number>(steps).fill(0);
      const painted: Painted[] = [];
      let drawing = 0;
      // What is drawn between two frames only reaches the screen with the next.
      let isInFrame = false;
      const requestFrame = requestAnimationFrame.bind(window);
      window.requestAnimationFrame = (callback) =>
        requestFrame((time) => {
          isInFrame = true;
          callback(time);
          isInFrame = false;
        });
      window.onCanvasText = (text) => {
        const [index, step] = [Math.floor((Number(text) - first) / stride), (Number(text) - first) % stride];
        if (!(index >= 0) || lastSteps[index] === step) return;
        lastSteps[index] = step;
        counts[(step + steps / 2) % steps] = 0;
        counts[step] = (counts[step] ?? 0) + 1;
        if (counts[step] === 1) drawing = Date.now();
        if (counts[step] !== count) return;
        const times = { received: window.lastMessageTime ?? Number.NaN, drawing, drawn: Date.now() };
        const awaitFrameEnd = (): void => {
          // Whichever comes first, the frame is over by then.
          const frameEnd = new Promise((resolve) => {
            const { port1, port2 } = new MessageChannel();
            port1.onmessage = resolve;
            port2.postMessage(0);
            requestFrame(resolve);
          });
          void frameEnd.then(() => painted.push({ step, ...times, time: Date.now() }));
        };
        if (isInFrame) awaitFrameEnd();
        else requestFrame(awaitFrameEnd);
      };
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      window.onCanvasText = undefined;
      window.requestAnimationFrame = requestFrame;
      return painted;
    },
    { milliseconds, count, ...COUNTING },
  );
}
