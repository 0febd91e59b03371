import { mergeLines } from '../language/hunks.ts';
import type { SideEdit } from '../project/side-file.ts';

/** Before and after whatever can end a name in a script or a test. */
const BETWEEN_WORDS = /(?=[\s'"`,(){}])|(?<=[\s'"`,(){}])/;

/** The same change in a text that may have moved on. A word that was changed there stays as it is. */
export function withEdit(text: string, { from, to }: Pick<SideEdit, 'from' | 'to'>): string {
  if (text === from || text === to) return to;
  const merged = (at: RegExp): ReturnType<typeof mergeLines> =>
    mergeLines(from.split(at), text.split(at), to.split(at));
  const byLines = merged(/\n/);
  const byWords = byLines.clashes ? merged(BETWEEN_WORDS) : undefined;
  return byWords && !byWords.clashes ? byWords.lines.join('') : byLines.lines.join('\n');
}
