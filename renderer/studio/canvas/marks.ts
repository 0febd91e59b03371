import { create } from 'zustand';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { type Board, boardOf, idOf } from './board.ts';

export type Mark = 'locked' | 'hidden';

/** What is locked or hidden while editing. It is not in the document, so neither undo nor the preview knows of it. */
export const useMarks = create<Readonly<Record<Mark, ReadonlySet<RowId>>>>(() => ({
  locked: new Set(),
  hidden: new Set(),
}));

export function hasMark(object: Shown, mark: Mark): boolean {
  return useMarks.getState()[mark].has(idOf(object));
}

/** Marks them all, unless all have the mark: then they lose it. */
export function toggleMark(objects: readonly Shown[], mark: Mark): void {
  const marked = new Set(useMarks.getState()[mark]);
  const removes = objects.every((object) => marked.has(idOf(object)));
  for (const id of objects.map(idOf)) marked[removes ? 'delete' : 'add'](id);
  useMarks.setState({ [mark]: marked });
}

export function markedObjects(mark: Mark): Shown[] {
  return boardOf()?.objects.filter((object) => hasMark(object, mark)) ?? [];
}

export function drawnObjects({ objects }: Board): readonly Shown[] {
  return useMarks.getState().hidden.size === 0 ? objects : objects.filter((object) => !hasMark(object, 'hidden'));
}

/** Those that the pointer and Select all reach. */
export function pickableObjects(board: Board): readonly Shown[] {
  const drawn = drawnObjects(board);
  return useMarks.getState().locked.size === 0 ? drawn : drawn.filter((object) => !hasMark(object, 'locked'));
}
