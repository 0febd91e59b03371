import { ChevronDown, SunMoon } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandButton } from '../core/commands/command-button.tsx';
import { CommandDropdown, CommandMenuBar } from '../core/commands/menu.tsx';
import { useSettings } from '../core/host/settings.ts';
import { shell } from '../core/host/shell.ts';
import { useSession } from '../core/project/session.ts';
import { useStudio } from '../core/project/studio.ts';
import { hasUnsavedWork } from '../core/project/studio-state.ts';
import { MODES, OPEN_PALETTE, SNAP, setMode, THEME_COMMANDS } from '../core/workbench/view-commands.ts';
import { useCanvas } from '../features/board/canvas-state.ts';
import { ZOOM_COMMANDS } from '../features/canvas/commands.ts';
import { ToolBar } from '../features/canvas/tool-bar.tsx';
import { LinkSwitch } from '../features/link/link-switch.tsx';
import { PlcBanner } from '../features/link/plc-banner.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Segments } from '../ui/segments.tsx';
import logo from '../ui/theme/logo.svg';
import { Tooltip } from '../ui/tooltip.tsx';
import { REDO, UNDO } from './history-commands.ts';
import { mainMenus } from './menus.ts';

function ZoomMenu(): ReactElement {
  const percent = useCanvas(({ zoom }) => Math.round(zoom * 100));
  const isRunning = useStudio(({ mode }) => mode === 'run');
  return (
    <CommandDropdown commands={ZOOM_COMMANDS}>
      <Button variant="ghost" className="top-bar-zoom" aria-label={`Zoom: ${percent}%`} disabled={isRunning}>
        {percent}%
        <ChevronDown size={12} aria-hidden />
      </Button>
    </CommandDropdown>
  );
}

function FileName(): ReactElement {
  const { name, path } = useStudio(({ file }) => file);
  const isUnsaved = useStudio(hasUnsavedWork);
  return (
    <Tooltip text={path ?? 'This project has no file yet.'}>
      <h1 className="top-bar-file" data-unsaved={isUnsaved}>
        <span className="truncated">{name}</span>
      </h1>
    </Tooltip>
  );
}

function ThemeMenu(): ReactElement {
  const session = useSession();
  useSettings(({ theme }) => theme);
  return (
    <CommandDropdown commands={THEME_COMMANDS}>
      <IconButton icon={THEME_COMMANDS.find((theme) => theme.checked?.(session))?.icon ?? SunMoon} label="Theme" />
    </CommandDropdown>
  );
}

export function TopBar(): ReactElement {
  const session = useSession();
  const mode = useStudio((studio) => studio.mode);
  return (
    <header>
      <div className="top-bar">
        <div className="top-bar-side">
          <img className="top-bar-logo" src={logo} width={22} height={22} alt="Panelwright" draggable={false} />
          {!shell && <CommandMenuBar menus={() => mainMenus(session)} />}
          <span className="top-bar-rule" />
          <CommandButton command={UNDO} />
          <CommandButton command={REDO} />
          <span className="top-bar-rule" />
          <ToolBar />
          <span className="top-bar-rule" />
          <CommandButton command={SNAP} />
          <ZoomMenu />
        </div>
        <FileName />
        <div className="top-bar-side top-bar-end">
          <Segments label="Mode" value={mode} options={MODES} onChange={(mode) => setMode(session, mode)} />
          <LinkSwitch />
          <span className="top-bar-rule" />
          <CommandButton command={OPEN_PALETTE} />
          <ThemeMenu />
        </div>
      </div>
      <PlcBanner />
    </header>
  );
}
