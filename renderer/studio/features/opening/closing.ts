import { shell } from '../../core/host/shell.ts';
import { guardsOf, hasUnsavedDrafts } from '../../core/project/drafts.ts';
import type { Session } from '../../core/project/session.ts';
import { hasUnsavedWork } from '../../core/project/studio-state.ts';
import { commitTyping } from '../../ui/focus.ts';

function wouldLoseWork(session: Session): boolean {
  return (
    hasUnsavedWork(session.state) ||
    hasUnsavedDrafts(session) ||
    [...guardsOf(session)].some((guard) => guard.hasWork())
  );
}

/** A browser asks its own question. The shell runs the Exit command, which asks ours. */
export function guardClosing(session: Session): void {
  if (shell) {
    let told: boolean | undefined;
    const tell = (): void => {
      if (told !== wouldLoseWork(session)) shell?.setUnsaved(wouldLoseWork(session));
      told = wouldLoseWork(session);
    };
    tell();
    session.subscribe(tell);
    return;
  }
  const ask = (event: BeforeUnloadEvent): void => {
    commitTyping();
    if (wouldLoseWork(session)) event.preventDefault();
  };
  window.addEventListener('beforeunload', ask, { signal: session.signal });
}
