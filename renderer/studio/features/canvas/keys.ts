import type { Point } from '#shared/paint/geometry.ts';
import { useSettings } from '../../core/host/settings.ts';
import type { Session } from '../../core/project/session.ts';
import { select } from '../../core/project/studio.ts';
import { boardOf, idOf, selectedObjects } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { growSelection, nudgeSelection } from '../board/edits.ts';
import { pickableObjects } from '../board/marks.ts';
import { enterObject } from '../board/typing.ts';
import { backOut, isGesturing } from './tools/machine.ts';

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Selects the next object in the order of the rows. Says whether there was one. */
export function stepSelection(session: Session, by: 1 | -1, adds = false): boolean {
  const [board, { selection }] = [boardOf(session), session.state];
  const ids = board ? pickableObjects(session, board).map(idOf) : [];
  const place = ids.indexOf(selection.at(-1) ?? '');
  const next = place < 0 ? ids.at(by > 0 ? 0 : -1) : ids[place + by];
  if (next !== undefined) select(session, adds ? [...selection.filter((id) => id !== next), next] : [next]);
  return next !== undefined;
}

/** Says whether the key was the canvas's. */
export function pressKey(
  session: Session,
  { key, shiftKey, ctrlKey, metaKey, altKey }: Pick<KeyboardEvent, 'key' | `${'shift' | 'ctrl' | 'meta' | 'alt'}Key`>,
): boolean {
  if (key === 'Escape' || (key === 'Enter' && useCanvas.of(session).getState().tool.name === 'drawing')) {
    backOut(session);
    return true;
  }
  if (altKey || isGesturing(session)) return false;
  const [arrow, mod] = [ARROWS[key], ctrlKey || metaKey];
  if (arrow) {
    const distance = shiftKey ? useSettings.getState().gridSize : 1;
    (mod ? growSelection : nudgeSelection)(session, {
      x: arrow.x * distance,
      y: arrow.y * distance,
    });
    return true;
  }
  const [first, second] = mod ? [] : selectedObjects(session);
  // With nothing selected, and past the last object, Tab leaves the canvas.
  if (key === 'Tab') return first !== undefined && stepSelection(session, shiftKey ? -1 : 1);
  if (key !== 'Enter' || mod || second) return false;
  if (first) enterObject(session, first);
  else stepSelection(session, 1);
  return true;
}

/** Keys act on what is shown as selected. Once that is objects, as after a paste, the list of pages lets go of them. */
export function focusFollowsSelection(session: Session): void {
  session.subscribe(({ selection }, previous) => {
    if (selection !== previous.selection && selection.length > 0 && document.activeElement?.matches('.pages'))
      canvasElement.current?.focus();
  });
}
