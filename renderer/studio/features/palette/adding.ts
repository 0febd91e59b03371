import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { containerOf, sceneOf } from '#shared/compile/container-scene.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { GROUP_TYPE } from '#shared/objects/registry.ts';
import type { Point, Size } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { boardOf, extentOf } from '../board/board.ts';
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
  const held = board?.container.kind === 'scrollist' && extentOf(board.objects);
  // A list has no free spot to look for: it grows.
  if (held && held.y + held.height <= MAX_PIXELS) addAt(session, entry, { x: 0, y: held.y + held.height });
  else if (board) addAt(session, entry, freeSpot(board, size, visibleBox(canvas, canvas.size), snapStep()));
}

/** The objects that an edit would add to the open page or definition, as one picture. */
export function ghostOfEdit(
  session: Session,
  compiled: CompiledProject,
  add: (containerId: RowId) => Edit,
): Shown | undefined {
  const containerId = session.state.containerId ?? '';
  if (!containerOf(compiled, containerId)) return undefined;
  const { project, created } = add(containerId);
  const tried = compileProject(project, compiled);
  const container = containerOf(tried, containerId);
  if (!container) return undefined;
  const root = sceneOf(tried, container);
  const children = root.children.filter(({ rowId }) => created?.includes(rowId));
  const shown = designView({ ...root, children, template: undefined }, tried);
  const box = extentOf(shown.children);
  const look = { ...shown.look, backcolor: 'transparent', border: 'none', text: '' };
  return box && { ...shown, node: { ...shown.node, type: GROUP_TYPE }, look, box, mark: undefined };
}
