import type { Point, Size } from '#shared/paint/geometry.ts';
import { boardOf } from '../canvas/board.ts';
import { canvasElement } from '../canvas/canvas-element.ts';
import { snapStep, useCanvas } from '../canvas/canvas-state.ts';
import { freeSpot } from '../canvas/placing.ts';
import { visibleBox } from '../canvas/viewport.ts';
import { transact } from '../state/transactions.ts';
import type { Entry } from './entries.ts';

type Addable = Pick<Entry, 'name' | 'add'>;

export function addAt(entry: Addable, at: Point): void {
  const board = boardOf();
  if (!board) return;
  canvasElement.current?.focus();
  void transact(`Add ${entry.name}`, (project) => entry.add(project, board.id, at));
}

export function addInView(entry: Addable, size: Size): void {
  const [board, canvas] = [boardOf(), useCanvas.getState()];
  if (board) addAt(entry, freeSpot(board, size, visibleBox(canvas, canvas.size), snapStep()));
}
