import { containerOf } from '#shared/compile/container-scene.ts';
import { notify } from '../core/host/messages.ts';
import { titleOf } from '../core/project/container-look.ts';
import type { Session } from '../core/project/session.ts';

/** Undo is the project's. When a document hides the view in which a step was made, a notice says what changed. */
export function followUndo(session: Session): void {
  const madeIn = new WeakMap<object, string | undefined>();
  session.subscribe(({ history, documentId, compiled }, { history: before }) => {
    if (history === before) return;
    const [latest, undone] = [history.done.at(-1), history.undone.at(-1)];
    const isUndo = undone !== undefined && undone === before.done.at(-1);
    const step = isUndo ? undone : latest;
    if (!step) return;
    if (!isUndo && step !== before.undone.at(-1)) madeIn.set(step, documentId);
    if (documentId === undefined || madeIn.get(step) === documentId) return;
    const container = madeIn.get(step) === undefined && containerOf(compiled, step.viewBefore.containerId ?? '');
    const place = container ? `on ${titleOf(container)}` : 'in another tab';
    notify('info', `${isUndo ? 'Undone' : 'Redone'} ${place}: ${step.label}`);
  });
}
