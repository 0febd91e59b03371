import { commitTyping } from '../commands/dispatch.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';
import { shell } from '../workbench/shell.ts';

/** A browser asks its own question. The shell runs the Exit command, which asks ours. */
export function guardClosing(): void {
  if (shell) {
    shell.setUnsaved(hasUnsavedWork(useStudio.getState()));
    useStudio.subscribe((state, previous) => {
      if (hasUnsavedWork(state) !== hasUnsavedWork(previous)) shell?.setUnsaved(hasUnsavedWork(state));
    });
    return;
  }
  window.addEventListener('beforeunload', (event) => {
    commitTyping();
    if (hasUnsavedWork(useStudio.getState())) event.preventDefault();
  });
}
