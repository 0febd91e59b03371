import { loadUsualFonts } from '../../player/fonts.ts';
import { dispatchKeys } from '../commands/dispatch.ts';
import { allCommands } from '../commands/menus.ts';
import { followNativeMenu } from '../commands/native-menu.ts';
import { addDocument, followDocuments } from '../documents/documents.ts';
import { followUndo } from '../documents/undo-notice.ts';
import { guardClosing } from '../files/closing.ts';
import { followHandedFiles } from '../files/handed-files.ts';
import { followJournal } from '../files/journal.ts';
import { openFirstProject } from '../files/open.ts';
import { offerRecoveryAtStart } from '../files/recover.ts';
import { watchFile } from '../files/watch.ts';
import { followSimulation } from '../preview/simulation.ts';
import { followConsole } from '../scripts/console.ts';
import { callHost } from '../state/host.ts';
import { followImages } from '../state/images.ts';
import { useSettings } from '../state/settings.ts';
import { hasUnsavedWork, type StudioState, useStudio } from '../state/studio.ts';
import { followTheme } from '../theme/theme.ts';
import { WELCOME } from '../welcome/commands.ts';
import { followOpenTabs } from './open-tabs.ts';
import { followFocus } from './regions.ts';
import { useSession } from './session.ts';

function showTitle(state: StudioState): void {
  const title = `${hasUnsavedWork(state) ? '● ' : ''}${state.file.name} – Panelwright`;
  if (document.title !== title) document.title = title;
}

/** All that comes before the first frame, so that it already has the right theme and project. */
export async function startStudio(): Promise<void> {
  // A font that arrives after the first layout would make for a second one.
  const fonts = Promise.allSettled([loadUsualFonts(), document.fonts.load('13px "Inter Variable"')]);
  const { settings, start, ...session } = await callHost('session', {});
  useSettings.setState(settings);
  useSession.setState(session);
  followTheme();
  followImages();
  followConsole();
  followDocuments();
  followSimulation();
  await Promise.all([openFirstProject(start), fonts]);

  followOpenTabs();
  if ('example' in start) addDocument(WELCOME);
  followUndo();
  followFocus();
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
