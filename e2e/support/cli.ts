import { type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BIN = fileURLToPath(new URL('../../electron/cli/bin.mjs', import.meta.url));

export interface CliOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

export interface RunningCli {
  readonly url: string;
  /** What it has written to standard error so far. */
  errors(): string;
  /** Gives the exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Runs the built command line to its end. */
export function runCli(args: readonly string[], options: CliOptions): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [BIN, ...args], {
    ...options,
    encoding: 'utf8',
    timeout: 50_000,
    maxBuffer: 2 ** 26,
  });
}

/** Starts a command that keeps running, and waits for the URL that it prints. */
export function startCli(args: readonly string[], options: CliOptions): Promise<RunningCli> {
  return startServer([process.execPath, BIN, ...args], options);
}

/** The same for any program. */
export async function startServer(
  [program = '', ...args]: readonly string[],
  options: CliOptions,
): Promise<RunningCli> {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    errors += text;
  });
  for await (const line of createInterface(child.stdout)) {
    if (!/^https?:\/\/\S+$/.test(line)) continue;
    child.stdout.resume();
    return {
      url: line,
      errors: () => errors,
      async stop(signal = 'SIGTERM') {
        child.kill(signal);
        const force = setTimeout(() => child.kill('SIGKILL'), 10_000);
        await closed;
        clearTimeout(force);
        return child.exitCode;
      },
    };
  }
  await closed;
  throw new Error(`${program} ${args.join(' ')} ended with status ${child.exitCode}: ${errors}`);
}
