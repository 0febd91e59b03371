import { distance } from 'fastest-levenshtein';
import type { Suggestion } from '../base/message.ts';

/** Whether two words of one length differ by two neighbouring letters exchanged, which is one slip of the fingers. */
function isSwap(typed: string, known: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === known[at]) at++;
  const exchanged = at + 1 < typed.length && typed[at] === known[at + 1] && typed[at + 1] === known[at];
  return exchanged && typed.slice(at + 2) === known.slice(at + 2);
}

/** The candidate that the word is a likely misspelling of, if there is one. */
export function closest(word: string, candidates: Iterable<string>, mostSlips?: number): Suggestion | undefined {
  const typed = word.trim().toLowerCase().slice(0, 80);
  let best: string | undefined;
  let bestDistance = (mostSlips ?? (typed.length > 4 ? 2 : 1)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bestDistance) continue;
    const known = candidate.toLowerCase();
    const apart = known.length === typed.length && isSwap(typed, known) ? 1 : distance(typed, known);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best === undefined ? undefined : { typed: word.trim(), meant: best };
}

/** ` Did you mean X?` or nothing, for the text of an error. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const found = closest(word, candidates);
  return found ? ` Did you mean ${found.meant}?` : '';
}
