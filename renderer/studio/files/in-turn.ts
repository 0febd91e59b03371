import { commitTyping } from '../commands/dispatch.ts';
import { useMessages } from '../state/messages.ts';

let lastTask: Promise<unknown> = Promise.resolve();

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

/** File commands run one after the other, so that a save never ends in a project that was opened after it. */
export function inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
  commitTyping();
  return inBackgroundTurn(task);
}

/** For what nobody has asked for: the focus stays where it is. */
export function inBackgroundTurn<Result>(task: () => Promise<Result>): Promise<Result> {
  const done = lastTask.then(questionAnswered).then(task);
  lastTask = done.catch(() => undefined);
  return done;
}
