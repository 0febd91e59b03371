import { dispatchKeys } from '../core/commands/dispatch.ts';
import { onSessionStart } from '../core/project/current-session.ts';
import { followImages } from '../core/project/images.ts';
import type { Session } from '../core/project/session.ts';
import { followSideTexts } from '../core/project/side-texts.ts';
import { hasUnsavedWork, type StudioState } from '../core/project/studio-state.ts';
import { closeDialog } from '../core/workbench/dialogs.ts';
import { addDocument, followDocuments } from '../core/workbench/documents.ts';
import { followMode } from '../core/workbench/layout.ts';
import { followOpenTabs } from '../core/workbench/open-tabs.ts';
import { registerPanels } from '../core/workbench/panels.ts';
import { followHandedFiles } from '../features/opening/handed-files.ts';
import { showFirstProject } from '../features/opening/open.ts';
import { offerRecoveryAtStart } from '../features/opening/recover.ts';
import { WELCOME } from '../features/welcome/commands.ts';
import { followFocus } from '../ui/regions.ts';
import { followTyping } from '../ui/typing.ts';
import { FEATURES } from './features.ts';
import { allCommands } from './menus.ts';
import { followNativeMenu } from './native-menu.ts';
import type { StartupData } from './startup-data.ts';
import { followUndo } from './undo-notice.ts';

function showTitle(state: StudioState): void {
  const title = `${hasUnsavedWork(state) ? '● ' : ''}${state.file.name} – Panelwright`;
  if (document.title !== title) document.title = title;
}

function startFeatures(session: Session): void {
  followImages(session);
  followSideTexts(session);
  followDocuments(session);
  followOpenTabs(session);
  followMode(session);
  followUndo(session);
  for (const feature of FEATURES) feature.start?.(session);
  showTitle(session.state);
  session.subscribe(showTitle);
  // A dialog is about this project.
  session.own(closeDialog);
}

/** All that comes before the first frame, so that it already has the project. */
export function startStudio({ opened, isExample }: StartupData): void {
  registerPanels(FEATURES.flatMap(({ panels = [] }) => panels));
  onSessionStart.add(startFeatures);
  const session = showFirstProject(opened);
  if (isExample) addDocument(session, WELCOME);

  followFocus();
  followTyping();
  followNativeMenu();
  offerRecoveryAtStart();
  followHandedFiles();
  dispatchKeys(allCommands);
}
