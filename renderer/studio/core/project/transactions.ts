import { Listeners } from '#shared/base/listeners.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { formulaEffects } from '#shared/edit/core/formulas.ts';
import { keepJoined } from '#shared/edit/drawing/joints.ts';
import type { Project } from '#shared/project/document.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { commit, type History, redo, undo } from '#shared/project/history.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { ask, notify } from '../host/messages.ts';
import type { Session } from './session.ts';
import { definePart } from './session.ts';
import { compileEdit, stateWith } from './settling.ts';
import { type View, validView } from './studio-state.ts';

/** Told of each edit, before the studio shows it. */
export const onEdit = definePart(
  () => new Listeners<{ before: CompiledProject; after: CompiledProject; edit: Edit }>(),
);

/**
 * The one way to change the document: one labelled undo step. It happens at once, unless it would replace a formula,
 * which the user is asked about first. Resolves to whether it was made; a refusal is shown.
 */
export async function transact(
  session: Session,
  label: string,
  make: (project: Project) => Edit,
  mergeKey?: string,
): Promise<boolean> {
  if (session.isDisposed) return false;
  const { history, read } = session.state;
  let edit: Edit;
  try {
    edit = make(history.project);
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    notify('error', error.message);
    return false;
  }
  if (edit.project === history.project) return true;

  const { compiled: previous, containerId: shown } = session.state;
  let compiled = compileEdit(edit.project, previous);
  // Sheets and text are edited raw, and there nothing moves by itself.
  if (shown !== undefined && session.state.documentId === undefined && !edit.keepsJoints) {
    const project = keepJoined(previous, compiled, shown);
    if (project !== edit.project) [edit, compiled] = [{ ...edit, project }, compileEdit(project, compiled)];
  }
  const { replaced, dependent } = formulaEffects(read, history.project, edit.project);
  if (replaced.length > 0) {
    const answer = await ask({
      title: replaced.length === 1 ? 'Replace a formula?' : `Replace ${replaced.length} formulas?`,
      message: `“${label}” puts a fixed value where the workbook computes one.`,
      details: replaced.map(({ cell, formula }) => `${cell}  =${formula}`),
      choices: [{ id: 'replace', label: 'Replace', primary: true }],
    });
    if (answer !== 'replace' || session.isDisposed || session.state.history !== history) return false;
  }

  const { containerId, selection, entered } = session.state;
  onEdit(session).emit({ before: previous, after: compiled, edit });
  const viewAfter = validView(compiled, {
    containerId: edit.container ?? containerId,
    selection: edit.created ?? selection,
    entered,
  });
  const viewBefore = { containerId, selection, entered };
  session.setState({
    history: commit(history, { label, after: edit.project, viewBefore, viewAfter, mergeKey }),
    ...stateWith(session, compiled),
    ...viewAfter,
  });

  for (const notice of edit.notices ?? []) notify('warning', notice);
  if (dependent.length > 0) {
    const cells = someOf(dependent, 3);
    notify(
      'warning',
      `Formulas read what you changed: ${cells}. They keep their old results here until Excel recalculates the workbook.`,
    );
  }
  return true;
}

export function undoLast(session: Session): void {
  const { history } = session.state;
  travel(session, undo(history), history.done.at(-1)?.viewBefore);
}

/** Takes back the edits of a gesture that was cancelled, leaving nothing to redo. */
export function abandonGesture(session: Session, mergeKey: string): void {
  const { history } = session.state;
  const last = history.done.at(-1);
  if (last?.mergeKey === mergeKey) travel(session, { ...undo(history), undone: [] }, last.viewBefore);
}

export function redoNext(session: Session): void {
  const { history } = session.state;
  travel(session, redo(history), history.undone.at(-1)?.viewAfter);
}

function travel(session: Session, history: History<View>, view: View | undefined): void {
  if (!view) return;
  const compiled = compileEdit(history.project, session.state.compiled);
  session.setState({ history, ...stateWith(session, compiled), ...validView(compiled, view) });
}
