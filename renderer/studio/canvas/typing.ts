import { type ShownText, setShownTexts, shownTexts } from '#shared/edit/shown-text.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { select, useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { idOf } from './board.ts';
import { isDesigning, useCanvas } from './canvas-state.ts';
import { labelFor, rowOf, unlocked } from './edits.ts';
import { openDefinition } from './open-definition.ts';

export function textsOf(object: Shown): ShownText[] {
  const row = rowOf(object);
  return row ? shownTexts(useStudio.getState().history.project, row) : [];
}

/** What a double click or Enter does: edits the object's text, or an instance's definition. */
export function enterObject(object: Shown): void {
  if (textsOf(object).length === 0) {
    openDefinition(idOf(object));
  } else if (isDesigning() && unlocked([object]).length > 0) {
    select([idOf(object)]);
    useCanvas.setState({ typingIn: idOf(object) });
  }
}

/** Without texts, what was typed is dropped. */
export function endTyping(object: Shown, texts?: readonly string[]): void {
  if (useCanvas.getState().typingIn !== idOf(object)) return;
  useCanvas.setState({ typingIn: undefined });
  const row = rowOf(object);
  if (row && texts)
    void transact(labelFor('Edit the text of', [object]), (project) => setShownTexts(project, row, texts));
}
