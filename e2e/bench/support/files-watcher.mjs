// Loaded into a process with `--import`. When it ends, this writes what `Watched` describes to the file that WATCH_FILE names.
import { writeFileSync } from 'node:fs';

const TICK_MS = 5;

/** @type {{ end: number, ms: number }[]} */
const pauses = [];
let last = performance.now();
setInterval(() => {
  const now = performance.now();
  if (now - last > 2 * TICK_MS) pauses.push({ end: Date.now(), ms: now - last });
  last = now;
}, TICK_MS).unref();

process.on('exit', () => {
  const peakMegabytes = process.resourceUsage().maxRSS / 1024;
  writeFileSync(process.env.WATCH_FILE ?? '', JSON.stringify({ peakMegabytes, pauses }));
});
