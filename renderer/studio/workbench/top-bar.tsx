import { ChevronDown, SunMoon } from 'lucide-react';
import type { ReactElement } from 'react';
import { useCanvas } from '../canvas/canvas-state.ts';
import { ZOOM_COMMANDS } from '../canvas/commands.ts';
import { REDO, UNDO } from '../commands/history-commands.ts';
import { mainMenus } from '../commands/menus.ts';
import { MODES, OPEN_PALETTE, SNAP, setMode, THEME_COMMANDS } from '../commands/view-commands.ts';
import { LinkSwitch } from '../link/link-switch.tsx';
import { PlcBanner } from '../link/plc-banner.tsx';
import { useSettings } from '../state/settings.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';
import logo from '../theme/logo.svg';
import { Button, IconButton } from '../ui/button.tsx';
import { CommandButton } from '../ui/command-button.tsx';
import { CommandDropdown, CommandMenuBar } from '../ui/menu.tsx';
import { Segments } from '../ui/segments.tsx';
import { Tooltip } from '../ui/tooltip.tsx';
import { shell } from './shell.ts';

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
  useSettings(({ theme }) => theme);
  return (
    <CommandDropdown commands={THEME_COMMANDS}>
      <IconButton icon={THEME_COMMANDS.find((theme) => theme.checked?.())?.icon ?? SunMoon} label="Theme" />
    </CommandDropdown>
  );
}

export function TopBar(): ReactElement {
  const mode = useStudio((studio) => studio.mode);
  return (
    <header>
      <div className="top-bar">
        <div className="top-bar-side">
          <img className="top-bar-logo" src={logo} width={22} height={22} alt="Panelwright" draggable={false} />
          {!shell && <CommandMenuBar menus={mainMenus} />}
          <span className="top-bar-rule" />
          <CommandButton command={UNDO} />
          <CommandButton command={REDO} />
          <span className="top-bar-rule" />
          <CommandButton command={SNAP} />
          <ZoomMenu />
        </div>
        <FileName />
        <div className="top-bar-side top-bar-end">
          <Segments label="Mode" value={mode} options={MODES} onChange={setMode} />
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
