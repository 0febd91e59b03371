import { setTimeout as sleep } from 'node:timers/promises';

const WAIT_MS = 300;
/** Node has four threads for files, and a network drive that has lost its server keeps one for many seconds. */
const AT_ONCE = 2;

/** Gives the function that lists Windows' drive letters: those that are known to be there after a short wait. */
export function driveLister(isThere: (root: string) => Promise<boolean>): () => Promise<string[]> {
  const letters = [...'CDEFGHIJKLMNOPQRSTUVWXYZ'];
  const present = new Set<string>();
  let round: Promise<unknown> | undefined;
  const probe = async (waiting: string[]): Promise<void> => {
    for (let letter = waiting.shift(); letter; letter = waiting.shift())
      present[(await isThere(`${letter}:\\`)) ? 'add' : 'delete'](letter);
  };
  return async () => {
    const waiting = [...letters];
    round ??= Promise.all(Array.from({ length: AT_ONCE }, () => probe(waiting))).finally(() => {
      round = undefined;
    });
    await Promise.race([round, sleep(WAIT_MS)]);
    return letters.filter((letter) => present.has(letter));
  };
}
