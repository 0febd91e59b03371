import { distance } from 'fastest-levenshtein';

/** ` Did you mean X?` when one of the candidates is a likely spelling of the word, else nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const typed = word.trim().toLowerCase().slice(0, 80);
  let best: string | undefined;
  let bestDistance = typed.length > 4 ? 3 : 2;
  for (const candidate of candidates) {
    const apart = distance(typed, candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}
