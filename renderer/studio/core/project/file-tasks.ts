import { takingTurns } from '#shared/base/turns.ts';
import { commitTyping } from '../../ui/focus.ts';
import { useMessages } from '../host/messages.ts';
import { currentSession } from './current-session.ts';
import type { Session } from './session.ts';

const takeTurn = takingTurns();

/** Committing a value can raise a question, such as whether to replace a formula. */
export function questionAnswered(): Promise<void> {
  return new Promise((resolve) => {
    if (!useMessages.getState().question) return resolve();
    const stop = useMessages.subscribe(({ question }) => {
      if (question) return;
      stop();
      // The edit that waited for the answer comes first.
      setTimeout(resolve);
    });
  });
}

/**
 * File commands run one after the other, so that a save never ends in a project that was opened after it.
 * A task is given the project that is open when its turn comes.
 */
export function inTurn<Result>(task: (session: Session) => Promise<Result>): Promise<Result> {
  commitTyping();
  return inBackgroundTurn(task);
}

/** For what nobody has asked for: the focus stays where it is. */
export function inBackgroundTurn<Result>(task: (session: Session) => Promise<Result>): Promise<Result> {
  return takeTurn(() => questionAnswered().then(() => task(currentSession())));
}
