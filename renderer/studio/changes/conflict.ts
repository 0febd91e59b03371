import { changesBetween, sameContent } from '#shared/diff/changes.ts';
import { mergeProjects, type Versions } from '#shared/diff/merge.ts';
import { mineOver } from '#shared/diff/merge-cells.ts';
import type { Project } from '#shared/project/document.ts';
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
  const { project: merged, clashes } = mergeProjects(versions);
  if (merged && sameContent(base, theirs)) return { kind: 'edits', label: 'My unsaved changes', project: merged };
  const answer = await review({
    title,
    message: merged
      ? 'You have unsaved changes too. They touch different cells, so Merge keeps both. Nothing is written until you save.'
      : 'You have unsaved changes too. The marked ones clash, so they cannot be merged. A copy keeps both versions.',
    lists: [
      { title: 'My changes', changes: changesBetween(base, mine) },
      { title: 'Changes in the file', changes: changesBetween(base, theirs) },
    ],
    clashes,
    choices: [
      { id: 'theirs', label: "Take the file's" },
      { id: 'mine', label: 'Keep mine' },
      { id: 'copy', label: 'Save mine as a copy…', primary: !merged },
      ...(merged ? [{ id: 'merge', label: 'Merge', primary: true }] : []),
    ],
  });
  if (answer === 'merge' && merged) return { kind: 'edits', label: 'Merge my changes', project: merged };
  if (answer === 'mine') return { kind: 'edits', label: 'Keep my version', project: mineOver(theirs, mine) };
  return answer === 'theirs' || answer === 'copy' ? { kind: answer } : { kind: 'later' };
}
