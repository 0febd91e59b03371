import { focusFollowsSelection } from '../canvas/keys.ts';
import { followSideTexts } from '../code/side-texts.ts';
import { dispatchKeys } from '../commands/dispatch.ts';
import { allCommands } from '../commands/menus.ts';
import { followNativeMenu } from '../commands/native-menu.ts';
import { followTyping } from '../commands/typing.ts';
import { addDocument, followDocuments } from '../documents/documents.ts';
import { followUndo } from '../documents/undo-notice.ts';
import { guardClosing } from '../files/closing.ts';
import { followHandedFiles } from '../files/handed-files.ts';
import { followJournal } from '../files/journal.ts';
import { showFirstProject } from '../files/open.ts';
import { offerRecoveryAtStart } from '../files/recover.ts';
import { watchFile } from '../files/watch.ts';
import { followSimulation } from '../preview/simulation.ts';
import { followConsole } from '../scripts/console.ts';
import { followImages } from '../state/images.ts';
import { hasUnsavedWork, type StudioState, useStudio } from '../state/studio.ts';
import { WELCOME } from '../welcome/commands.ts';
import type { FirstThings } from './first-things.ts';
import { followOpenTabs } from './open-tabs.ts';
import { followFocus } from './regions.ts';

function showTitle(state: StudioState): void {
  const title = `${hasUnsavedWork(state) ? '● ' : ''}${state.file.name} – Panelwright`;
  if (document.title !== title) document.title = title;
}

/** All that comes before the first frame, so that it already has the project. */
export function startStudio({ opened, isExample }: FirstThings): void {
  followImages();
  followSideTexts();
  followConsole();
  followDocuments();
  followSimulation();
  showFirstProject(opened);

  followOpenTabs();
  if (isExample) addDocument(WELCOME);
  followUndo();
  followFocus();
  followTyping();
  focusFollowsSelection();
  followNativeMenu();
  guardClosing();
  followJournal();
  watchFile();
  offerRecoveryAtStart();
  followHandedFiles();
  dispatchKeys(allCommands);
  showTitle(useStudio.getState());
  useStudio.subscribe(showTitle);
}
