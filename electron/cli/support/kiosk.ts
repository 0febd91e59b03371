import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandLine } from '../../host/launch/browser-window.ts';
import { hasDisplay } from '../../host/launch/programs.mjs';
import { findKioskBrowser, type KioskPage } from './kiosk-browser.ts';

/** A browser that ends sooner than this has not started properly. */
const START_MS = 5000;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [500, 30_000];
const CLOSE_MS = 5000;
const MAX_HANDOVERS = 3;
const IS_WINDOWS = process.platform === 'win32';

type Say = (text: string) => void;

/** On Windows a child ends with its parent. Elsewhere this shell sees to that, should the server be killed. */
function endWithUs({ pid }: ChildProcess): ChildProcess | undefined {
  if (IS_WINDOWS || pid === undefined) return undefined;
  const guard = spawn('/bin/sh', ['-c', `read _ || kill ${pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  return guard.on('error', () => undefined);
}

/** Gives its exit status, its signal, or why it could not start. */
function runToEnd([program, ...args]: CommandLine, stop: AbortSignal): Promise<number | string> {
  // In a group of its own, so that Ctrl+C reaches the server first, which would otherwise open it again.
  const browser = spawn(program, args, { stdio: 'ignore', detached: !IS_WINDOWS });
  const guard = endWithUs(browser);
  let force: NodeJS.Timeout | undefined;
  const close = (): void => {
    browser.kill();
    force = setTimeout(() => browser.kill('SIGKILL'), CLOSE_MS);
  };
  stop.addEventListener('abort', close);
  return new Promise<number | string>((resolve) => {
    browser.on('error', ({ message }) => resolve(message));
    browser.on('exit', (status, signal) => resolve(status ?? String(signal)));
  }).finally(() => {
    stop.removeEventListener('abort', close);
    clearTimeout(force);
    guard?.kill();
  });
}

/** Runs the command that `prepare` gives, and again whenever it ends. Resolves once `stop` has ended it. */
export async function keepOpen(prepare: () => CommandLine, stop: AbortSignal, say: Say): Promise<void> {
  let [failures, handovers] = [0, 0];
  while (!stop.aborted) {
    const [command, start] = [prepare(), performance.now()];
    const outcome = await runToEnd(command, stop);
    if (stop.aborted) return;
    failures = performance.now() - start < START_MS ? failures + 1 : 0;
    // One that hands its page to another process would open a further window at each try.
    handovers = failures > 0 && outcome === 0 ? handovers + 1 : 0;
    if (handovers === MAX_HANDOVERS)
      return say(`--kiosk: ${command[0]} keeps closing at once, so it is not opened again.`);
    const how = typeof outcome === 'number' ? `status ${outcome}` : outcome;
    if (failures < 2) say(`--kiosk: ${command[0]} has ended (${how}), and is opened again.`);
    const pause = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS);
    await sleep(pause, undefined, { signal: stop }).catch(() => undefined);
  }
}

/** Keeps the page on this computer's screen until `stop`. It never fails, since other panels need the server. */
export async function showKiosk(page: KioskPage, stop: AbortSignal, say: Say): Promise<void> {
  const without = (cause: string): void => say(`--kiosk: ${cause}. The server runs without it.`);
  const browser = findKioskBrowser();
  if (!browser) return without('no Chromium, Chrome, Edge or Firefox is installed');
  if (!hasDisplay()) return without('there is no desktop to show it on');
  await keepOpen(() => browser(page), stop, say).catch(({ message }: Error) => without(message));
}
