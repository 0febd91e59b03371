import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { CommandLine } from './browser-window.ts';

/** What the shell prints, in place of a URL, when another one runs and has been given the file. */
export const HANDED_OVER = 'The studio is already running, and has been brought to the front.';

export type ShellOutcome =
  | { readonly opened: true; readonly crashed: boolean }
  /** `cause` is the last thing that Electron said. */
  | { readonly opened: false; readonly cause: string };

/** Runs the shell until its window closes. The shell prints the studio's URL once the page has loaded. */
export function runShell(
  [program, ...args]: CommandLine,
  onOpened: (line: string) => void,
  stop: AbortSignal,
): Promise<ShellOutcome> {
  // Editors that are built on Electron set this in their terminals; it would make ours a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let opened = false;
  let cause = 'it ended without a message';
  createInterface(child.stdout).on('line', (line) => {
    if (opened || !(line.startsWith('http://') || line === HANDED_OVER)) return;
    opened = true;
    onOpened(line);
  });
  createInterface(child.stderr).on('line', (line) => {
    if (opened) console.error(line);
    else if (line.trim()) cause = line.trim();
  });
  stop.addEventListener('abort', () => child.kill());
  return new Promise((settle) => {
    child.on('error', (error) => settle({ opened: false, cause: error.message }));
    child.on('close', (status) =>
      settle(opened ? { opened, crashed: status !== 0 && !stop.aborted } : { opened, cause }),
    );
  });
}
