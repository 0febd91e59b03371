import { type ShownText, setShownTexts, shownTexts } from '#shared/edit/shown-text.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../core/project/session.ts';
import { select } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { idOf } from './board.ts';
import { isDesigning, useCanvas } from './canvas-state.ts';
import { labelFor, rowOf, unlocked } from './edits.ts';
import { openDefinition } from './open-definition.ts';

export function textsOf(session: Session, object: Shown): ShownText[] {
  const row = rowOf(session, object);
  return row ? shownTexts(session.state.history.project, row) : [];
}

/** What a double click or Enter does: edits the object's text, or an instance's definition. */
export function enterObject(session: Session, object: Shown): void {
  if (textsOf(session, object).length === 0) {
    openDefinition(session, idOf(object));
  } else if (isDesigning(session) && unlocked(session, [object]).length > 0) {
    select(session, [idOf(object)]);
    useCanvas.of(session).setState({ typingIn: idOf(object) });
  }
}

/** Without texts, what was typed is dropped. */
export function endTyping(session: Session, object: Shown, texts?: readonly string[]): void {
  if (useCanvas.of(session).getState().typingIn !== idOf(object)) return;
  useCanvas.of(session).setState({ typingIn: undefined });
  const row = rowOf(session, object);
  if (row && texts)
    void transact(session, labelFor('Edit the text of', [object]), (project) => setShownTexts(project, row, texts));
}
