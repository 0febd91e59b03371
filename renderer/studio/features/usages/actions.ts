import { createElement } from 'react';
import { findCell } from '#shared/analysis/cell-changes.ts';
import type { Target } from '#shared/analysis/targets.ts';
import { targetsOfRows } from '#shared/analysis/usages.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import { viewOf } from '#shared/diff/sheet-view.ts';
import type { RowId } from '#shared/project/document.ts';
import { finish } from '#shared/project/steps.ts';
import { isSlowToSearch } from '../../core/project/project-size.ts';
import type { Session } from '../../core/project/session.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { showPanelAtLeast } from '../../core/workbench/layout.ts';
import { editContainer } from '../../core/workbench/open-tabs.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { isOverlayOpen } from '../../ui/focus.ts';
import { inSlices } from '../../ui/slices.ts';
import { RenameDialog } from './rename-dialog.tsx';
import { useUsages } from './usages-state.ts';

const LIST_HEIGHT = 240;

export function showUsages(session: Session, target: Target): void {
  showTargets(session, [target]);
}

/** With several, the user chooses first; with none, from all of the project's. */
export function showTargets(session: Session, targets: readonly Target[]): void {
  const [target, offered] = [targets.length === 1 ? targets[0] : undefined, targets.length > 1 ? targets : undefined];
  useUsages.of(session).setState({ view: 'usages', target, offered, filter: '', focus: 'list' });
  showPanelAtLeast(session, 'usages', LIST_HEIGHT);
}

/** The dialog lets the user choose one of the `others` in its place. */
export function startRename(target: Target, others: readonly Target[] = []): void {
  showDialog(({ onClose }) => createElement(RenameDialog, { targets: [target, ...others], onClose }));
}

export function startFind(session: Session, focus: 'find' | 'replace'): void {
  useUsages.of(session).setState(({ query }) => ({ view: 'find', focus: query.text === '' ? 'find' : focus }));
  showPanelAtLeast(session, 'usages', LIST_HEIGHT);
}

/**
 * Acts on what the selected objects name; with none selected, on the open page or definition. A definition's objects are
 * read in all its instances, which in a large project takes slices, and comes to nothing if the user goes on meanwhile.
 */
export async function withSelectedTargets(session: Session, act: (targets: Target[]) => void): Promise<void> {
  const { compiled, selection } = session.state;
  const container = activeContainer(session.state);
  if (selection.length === 0) return act(container ? [{ kind: container.kind, name: container.name }] : []);
  const steps = targetsOfRows(compiled, selection);
  if (container?.kind === 'page' || !isSlowToSearch(compiled)) return act(finish(steps));
  const targets = await inSlices(steps);
  const { state } = session;
  const isWanted = !session.isDisposed && state.compiled === compiled && state.selection === selection;
  if (isWanted && !isOverlayOpen()) act(targets);
}

export function showObject(session: Session, containerId: RowId, rowId: RowId): void {
  editContainer(session, containerId, containerId === rowId ? [] : [rowId]);
}

/** On the canvas if an object stands for the cell, otherwise in its sheet. */
export function revealCell(session: Session, at: CellRef): void {
  const { project } = session.state.compiled;
  const cell = findCell(project, at);
  const member = cell && viewOf(project, cell.sheet).members.get(cell.row.id);
  if (member) showObject(session, member.container.head.row.id, member.object.row.id);
  else showCell(session, at);
}
