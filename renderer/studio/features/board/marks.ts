import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { type Board, boardOf, idOf } from './board.ts';

export type Mark = 'locked' | 'hidden';

/** What is locked or hidden while editing. It is not in the document, so neither undo nor the preview knows of it. */
export const useMarks = defineStore<Readonly<Record<Mark, ReadonlySet<RowId>>>>(() => ({
  locked: new Set(),
  hidden: new Set(),
}));

export function hasMark(session: Session, object: Shown, mark: Mark): boolean {
  return useMarks.of(session).getState()[mark].has(idOf(object));
}

/** Marks them all, unless all have the mark: then they lose it. */
export function toggleMark(session: Session, objects: readonly Shown[], mark: Mark): void {
  const marked = new Set(useMarks.of(session).getState()[mark]);
  const removes = objects.every((object) => marked.has(idOf(object)));
  for (const id of objects.map(idOf)) marked[removes ? 'delete' : 'add'](id);
  useMarks.of(session).setState({ [mark]: marked });
}

export function markedObjects(session: Session, mark: Mark): Shown[] {
  return boardOf(session)?.objects.filter((object) => hasMark(session, object, mark)) ?? [];
}

export function drawnObjects(session: Session, { objects }: Board): readonly Shown[] {
  return useMarks.of(session).getState().hidden.size === 0
    ? objects
    : objects.filter((object) => !hasMark(session, object, 'hidden'));
}

/** Those that the pointer and Select all reach. */
export function pickableObjects(session: Session, board: Board): readonly Shown[] {
  const drawn = drawnObjects(session, board);
  return useMarks.of(session).getState().locked.size === 0
    ? drawn
    : drawn.filter((object) => !hasMark(session, object, 'locked'));
}
