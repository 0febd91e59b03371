import { Tooltip } from 'radix-ui';
import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { ReviewDialog } from '../changes/review-dialog.tsx';
import { CommandPalette } from '../commands/command-palette.tsx';
import { useOverlay } from '../commands/view-commands.ts';
import { closeDialog, useDialog } from '../documents/dialogs.ts';
import { FileDialog } from '../files/file-dialog.tsx';
import { OpenProgress } from '../files/open-progress.tsx';
import { Dock } from './dock.tsx';
import { AboutDialog, ShortcutsDialog } from './help-dialogs.tsx';
import { PanelBoundary } from './panel-boundary.tsx';
import { QuestionDialog } from './question-dialog.tsx';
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

export function Workbench(): ReactElement {
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only takes something away */}
      <div className="workbench" onContextMenu={keepBrowserMenuForText}>
        <PanelBoundary name="The top bar">
          <TopBar />
        </PanelBoundary>
        <PanelBoundary name="The workbench">
          <Dock />
        </PanelBoundary>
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
    </Tooltip.Provider>
  );
}
