import { setFlagsFromString } from 'node:v8';

/** A later V8 may lack these flags, and would say so on standard error. */
const NEWEST_KNOWN_V8 = 13;

/**
 * For a command that runs for days. Left to itself, V8 lets the heap grow to four times what is in use before it
 * collects, and a server that publishes steadily always gets there.
 */
export function keepHeapSmall(): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return;
  setFlagsFromString('--heap-growing-percent=40');
  setFlagsFromString('--semi-space-growth-factor=1');
}
