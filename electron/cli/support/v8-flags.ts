import { setFlagsFromString } from 'node:v8';

/** A later V8 may lack these flags, and would say so on standard error. */
const NEWEST_KNOWN_V8 = 13;

function setFlags(...flags: string[]): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return;
  for (const flag of flags) setFlagsFromString(flag);
}

/**
 * For a command that runs for days. Left to itself, V8 lets the heap grow to four times what is in use before it
 * collects, and a server that publishes steadily always gets there.
 */
export function keepHeapSmall(): void {
  setFlags('--heap-growing-percent=40', '--semi-space-growth-factor=1');
}

/**
 * For a command that builds one large model and ends. Nearly all that grows old stays in use, so full collections find
 * nothing, and optimised code is of use only if it is ready soon. Node's own modules load more slowly afterwards.
 */
export function tuneForShortRun(): void {
  setFlags(
    '--heap-growing-percent=2000',
    '--semi-space-growth-factor=16',
    '--max-inlined-bytecode-size-cumulative=200',
  );
}
