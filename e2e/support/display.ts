import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { expect } from '@playwright/test';

/** A screen of one worker's own, where no other test's window takes the focus or the clipboard. */
export interface VirtualDisplay {
  readonly name: string;
  /** Runs xdotool, which sends keys and clicks as a keyboard and a mouse do. Gives what it prints. */
  xdotool(...args: string[]): string;
  /** The X clipboard's text, as another program gets it. */
  readClipboard(): string;
  writeClipboard(text: string): Promise<void>;
  stop(): void;
}

export const HAS_VIRTUAL_DISPLAY =
  process.platform === 'linux' &&
  ['Xvfb', 'openbox', 'xdotool', 'xclip'].every((program) => spawnSync('which', [program]).status === 0);

export async function startDisplay(): Promise<VirtualDisplay> {
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const [number] = await once(server.stdio[3] as Readable, 'data');
  const name = `:${String(number).trim()}`;
  const env = { ...process.env, DISPLAY: name };
  const output = (program: string, ...args: string[]): string =>
    spawnSync(program, args, { env, encoding: 'utf8', timeout: 20_000 }).stdout.trim();
  // Without a window manager, no window has the focus.
  const children: ChildProcess[] = [spawn('openbox', [], { env, stdio: 'ignore' }), server];
  await expect.poll(() => output('xdotool', 'get_num_desktops')).not.toBe('');
  // The pointer starts in the middle, where it would hover over the window and disturb a test's own drags.
  output('xdotool', 'mousemove', '0', '0');
  const readClipboard = (): string => output('xclip', '-selection', 'clipboard', '-out');
  return {
    name,
    xdotool: (...args) => output('xdotool', ...args),
    readClipboard,
    async writeClipboard(text) {
      const owner = spawn('xclip', ['-selection', 'clipboard', '-quiet'], { env, stdio: ['pipe', 'ignore', 'ignore'] });
      children.unshift(owner);
      owner.stdin.end(text);
      await expect.poll(readClipboard).toBe(text.trim());
    },
    stop() {
      for (const child of children) child.kill();
    },
  };
}
