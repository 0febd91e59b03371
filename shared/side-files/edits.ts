import { mergeLines } from '../language/hunks.ts';

/** A change to a script or screen test that is not on disk yet. */
export interface SideEdit {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** The same change in a text that may have moved on. A line that was changed there stays as it is. */
export function withEdit(text: string, { from, to }: Pick<SideEdit, 'from' | 'to'>): string {
  if (text === from || text === to) return to;
  return mergeLines(from.split('\n'), text.split('\n'), to.split('\n')).lines.join('\n');
}
