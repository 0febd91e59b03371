import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { configFolder } from '../../system/config-folder.ts';
import { findChromium, OFFLINE_FLAGS, rootFlags } from './programs.mjs';

export type CommandLine = readonly [program: string, ...args: string[]];

/** A browser that is still running after this long has started. */
const START_MS = 3000;

function defaultBrowser(url: string): CommandLine {
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', url];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open', url];
}

/** The ways to show a URL, the best first. */
export function browserCommands(url: string): CommandLine[] {
  const chromium = findChromium();
  if (!chromium) return [defaultBrowser(url)];
  // With a profile of its own the window has no extensions, and these flags leave the user's browser alone.
  const profile = `--user-data-dir=${join(configFolder(), 'browser')}`;
  const flags = [profile, '--window-size=1440,900', '--no-default-browser-check', ...OFFLINE_FLAGS, ...rootFlags()];
  return [[chromium, `--app=${url}`, ...flags], defaultBrowser(url)];
}

function starts([program, ...args]: CommandLine): Promise<boolean> {
  return new Promise((settle) => {
    // Detached, so that Ctrl+C in the terminal does not close a window with unsaved work.
    const child = spawn(program, args, { stdio: 'ignore', detached: true });
    child.on('error', () => settle(false));
    child.on('exit', (status) => settle(status === 0));
    child.unref();
    setTimeout(settle, START_MS, true).unref();
  });
}

/** Runs the commands in turn until one starts. False when none does. */
export async function startFirstOf(commands: readonly CommandLine[]): Promise<boolean> {
  for (const command of commands) if (await starts(command)) return true;
  return false;
}
