import { distance } from 'fastest-levenshtein';

/** The word with two neighbouring letters exchanged, which is one slip of the fingers. */
function swapsOf(word: string): Set<string> {
  return new Set(
    Array.from(
      word.slice(1),
      (_, at) => word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2),
    ),
  );
}

/** The X of a message that ends in a `suggestion`. */
export function suggestedIn(message: string): string | undefined {
  return / Did you mean ([^?]+)\?(?: \(.*\))?$/.exec(message)?.[1];
}

/** ` Did you mean X?` when one of the candidates is a likely spelling of the word, else nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const typed = word.trim().toLowerCase().slice(0, 80);
  const swapped = swapsOf(typed);
  let best: string | undefined;
  let bestDistance = typed.length > 4 ? 3 : 2;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const apart = swapped.has(known) && known !== typed ? 1 : distance(typed, known);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}
