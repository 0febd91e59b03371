import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { type RunningCli, startCli } from './cli.ts';
import { expect, type Workspace } from './fixtures.ts';

export interface ProbedCli<Reading> extends RunningCli {
  read(): Promise<Reading>;
}

/** Starts a command with a module loaded first, which prints its port and answers each connection with JSON. */
export async function startProbed<Reading>(
  { folder, env }: Pick<Workspace, 'folder' | 'env'>,
  probe: URL,
  args: readonly string[],
): Promise<ProbedCli<Reading>> {
  const running = await startCli(args, { cwd: folder, env: { ...env, NODE_OPTIONS: `--import=${probe.href}` } });
  const port = (): number => Number(/Probe on port (\d+)/.exec(running.errors())?.[1] ?? 0);
  await expect.poll(port).toBeGreaterThan(0);
  return { ...running, read: () => json(connect(port(), '127.0.0.1')) as Promise<Reading> };
}
