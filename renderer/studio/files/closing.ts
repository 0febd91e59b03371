import { hasUnsavedDrafts } from '../code/drafts.ts';
import { commitTyping } from '../commands/dispatch.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';
import { hasRecording, useRecording } from '../tests/recording.ts';
import { shell } from '../workbench/shell.ts';

function wouldLoseWork(): boolean {
  return hasUnsavedWork(useStudio.getState()) || hasUnsavedDrafts() || hasRecording();
}

/** A browser asks its own question. The shell runs the Exit command, which asks ours. */
export function guardClosing(): void {
  if (shell) {
    let told: boolean | undefined;
    const tell = (): void => {
      if (told !== wouldLoseWork()) shell?.setUnsaved(wouldLoseWork());
      told = wouldLoseWork();
    };
    tell();
    useStudio.subscribe(tell);
    useRecording.subscribe(tell);
    return;
  }
  window.addEventListener('beforeunload', (event) => {
    commitTyping();
    if (wouldLoseWork()) event.preventDefault();
  });
}
