import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { useEffect } from 'react';
import { useCurrentSession } from '../core/project/current-session.ts';
import { SessionContext } from '../core/project/session.ts';
import { closeDialog, useDialog } from '../core/workbench/dialogs.ts';
import { QuestionDialog } from '../core/workbench/question-dialog.tsx';
import { useOverlay } from '../core/workbench/view-commands.ts';
import { ReviewDialog } from '../features/changes/review-dialog.tsx';
import { OpenProgress } from '../features/opening/open-progress.tsx';
import { FileDialog } from '../features/saving/file-dialog.tsx';
import { focusEditor } from '../ui/regions.ts';
import { CommandPalette } from './command-palette.tsx';
import { Dock } from './dock.tsx';
import { AboutDialog, ShortcutsDialog } from './help-dialogs.tsx';
import { InTurn } from './in-turn.tsx';
import { CrashBoundary, PanelBoundary } from './panel-boundary.tsx';
import { StatusBar } from './status-bar.tsx';
import { Toasts } from './toasts.tsx';
import { TopBar } from './top-bar.tsx';
import './workbench.css';

const OVERLAYS = { palette: CommandPalette, shortcuts: ShortcutsDialog, about: AboutDialog };

function Overlay(): ReactNode {
  const Shown = useOverlay(({ shown }) => shown && OVERLAYS[shown]);
  return Shown && <Shown />;
}

function ShownDialog(): ReactNode {
  const View = useDialog((dialog) => dialog.View);
  return View && <View onClose={closeDialog} />;
}

/** The browser's menu offers Back and Reload. Text fields keep it, for pasting. */
function keepBrowserMenuForText(event: MouseEvent): void {
  if (!(event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement))
    event.preventDefault();
}

/** Another project mounts the panels anew, which would leave the keyboard nowhere. */
function keepFocusAcrossProjects(): () => void {
  return useCurrentSession.subscribe(() =>
    requestAnimationFrame(() => document.activeElement === document.body && focusEditor()),
  );
}

export function Workbench(): ReactElement {
  useEffect(keepFocusAcrossProjects, []);
  return (
    <SessionContext value={useCurrentSession((current) => current.session)}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only takes something away */}
      <div className="workbench" onContextMenu={keepBrowserMenuForText}>
        <PanelBoundary name="The top bar">
          <TopBar />
        </PanelBoundary>
        <CrashBoundary name="The workbench">
          <InTurn part="dock" placeholder={<main className="dock" />}>
            <Dock />
          </InTurn>
        </CrashBoundary>
        <PanelBoundary name="The status bar">
          <StatusBar />
        </PanelBoundary>
      </div>
      <PanelBoundary name="The dialog">
        <Overlay />
        <ShownDialog />
      </PanelBoundary>
      <OpenProgress />
      <ReviewDialog />
      <FileDialog />
      <QuestionDialog />
      <Toasts />
    </SessionContext>
  );
}
