import type { Point, Size } from '#shared/paint/geometry.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { boardOf } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { snapStep, useCanvas } from '../board/canvas-state.ts';
import { freeSpot } from '../board/placing.ts';
import { visibleBox } from '../board/viewport.ts';
import type { PaletteEntry } from './entries.ts';

type Addable = Pick<PaletteEntry, 'name' | 'add'>;

export function addAt(session: Session, entry: Addable, at: Point): void {
  const board = boardOf(session);
  if (!board) return;
  canvasElement.current?.focus();
  void transact(session, `Add ${entry.name}`, (project) => entry.add(project, board.id, at));
}

export function addInView(session: Session, entry: Addable, size: Size): void {
  const [board, canvas] = [boardOf(session), useCanvas.of(session).getState()];
  if (board) addAt(session, entry, freeSpot(board, size, visibleBox(canvas, canvas.size), snapStep()));
}
