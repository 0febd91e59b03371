import { changesBetween, sameContent } from '#shared/diff/changes.ts';
import { changesIn, clashesOf, mergeWith, type Side } from '#shared/diff/clashes.ts';
import { mergeProjects, type Versions } from '#shared/diff/merge.ts';
import type { Project } from '#shared/project/document.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { review } from './review.ts';

export type VersionChoice =
  | { readonly kind: 'later' }
  | { readonly kind: 'copy' }
  | { readonly kind: 'theirs' }
  /** Go on from the file's version, with these unsaved edits. */
  | { readonly kind: 'edits'; readonly label: string; readonly project: Project };

/** Shows both sets of changes. If no cell of the file has changed, there is nothing to ask. */
export async function askWhichVersion(versions: Versions, title: string): Promise<VersionChoice> {
  const { base, mine, theirs } = versions;
  let { project: merged, clashes: marked } = mergeProjects(versions);
  if (merged && sameContent(base, theirs)) return { kind: 'edits', label: 'My unsaved changes', project: merged };
  const changes = { mine: changesBetween(base, mine), theirs: changesBetween(base, theirs) };
  const clashes = merged ? [] : clashesOf(versions);
  const wordsOf = (side: Side, index: number): string =>
    someOf(
      clashes.slice(index, index + 1).flatMap((clash) => changesIn(clash, changes[side]).map(({ text }) => text)),
      2,
    ) || 'As it was';
  const answer = await review({
    title,
    message: merged
      ? 'You have unsaved changes too. They touch different cells, so Merge keeps both. Nothing is written until you save.'
      : 'You have unsaved changes too. Choose a side where they clash; Merge keeps all other changes of both.',
    lists: [
      { title: 'My changes', changes: changes.mine },
      { title: 'Changes in the file', changes: changes.theirs },
    ],
    clashes: marked,
    ...(!merged && {
      decisions: {
        items: clashes.map((_, index) => ({ mine: wordsOf('mine', index), theirs: wordsOf('theirs', index) })),
        take(sides) {
          merged = mergeWith(versions, clashes, (clash) => sides[clashes.indexOf(clash)] ?? 'theirs');
          return merged !== undefined;
        },
      },
    }),
    choices: [
      { id: 'theirs', label: "Take the file's" },
      { id: 'copy', label: 'Save mine as a copy…' },
      { id: 'merge', label: 'Merge', primary: true },
    ],
  });
  if (answer === 'merge' && merged) return { kind: 'edits', label: 'Merge my changes', project: merged };
  return answer === 'theirs' || answer === 'copy' ? { kind: answer } : { kind: 'later' };
}
