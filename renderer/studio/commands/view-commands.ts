import {
  Columns2,
  Info,
  Keyboard,
  Magnet,
  Moon,
  PanelBottom,
  PanelLeft,
  PanelRight,
  PanelsTopLeft,
  PenTool,
  Play,
  Search,
  Sun,
  SunMoon,
  X,
} from 'lucide-react';
import { create } from 'zustand';
import { changeSettings, useSettings } from '../state/settings.ts';
import { type Mode, useStudio } from '../state/studio.ts';
import type { IconCommand } from '../ui/command-button.tsx';
import { areShown, placeOf, resetLayout, showPanel, togglePanels } from '../workbench/layout.ts';
import { closeOtherTabs, closeTab, shownTabId, stepTab, useOpenTabs } from '../workbench/open-tabs.ts';
import { BOTTOM_PANELS, LEFT_PANELS, PANEL_IDS, PANEL_TITLES, type PanelId } from '../workbench/panels.ts';
import { focusMenuBar, focusRegion, stepRegion } from '../workbench/regions.ts';
import { shell } from '../workbench/shell.ts';
import type { Command } from './command.ts';
import { commitTyping } from './dispatch.ts';
import { isEditing } from './run.ts';

export const useOverlay = create<{ readonly shown?: 'palette' | 'shortcuts' | 'about' }>(() => ({}));

export function closeOverlay(): void {
  useOverlay.setState({ shown: undefined });
}

const hasOtherTabs = (): boolean => isEditing() && useOpenTabs.getState().ids.length > 1;

export const MODES = [
  { value: 'design', label: 'Design', icon: PenTool, keys: ['Mod+1'] },
  { value: 'split', label: 'Split', icon: Columns2, keys: ['Mod+2'] },
  { value: 'run', label: 'Run', icon: Play, keys: ['Mod+3', 'F5'] },
] as const;

export function setMode(mode: Mode): void {
  commitTyping();
  useStudio.setState({ mode });
}

function modeCommand({ value, label, icon, keys }: (typeof MODES)[number]): Command {
  return {
    id: `mode.${value}`,
    label: `${label} mode`,
    icon,
    keys,
    whileTyping: true,
    checked: () => useStudio.getState().mode === value,
    run: () => setMode(value),
  };
}

export const RUN_MODE = modeCommand(MODES[2]);
export const MODE_COMMANDS: readonly Command[] = MODES.map(modeCommand);

export const THEME_COMMANDS: readonly IconCommand[] = (
  [
    ['system', 'System', SunMoon],
    ['light', 'Light', Sun],
    ['dark', 'Dark', Moon],
  ] as const
).map(([theme, name, icon]) => ({
  id: `theme.${theme}`,
  label: `${name} theme`,
  icon,
  checked: () => useSettings.getState().theme === theme,
  run: () => changeSettings({ theme }),
}));

export const SNAP: IconCommand = {
  id: 'view.snap',
  label: 'Snap to grid',
  icon: Magnet,
  keys: ['Shift+G'],
  enabled: isEditing,
  checked: () => useSettings.getState().snapToGrid,
  run: () => changeSettings({ snapToGrid: !useSettings.getState().snapToGrid }),
};

export const SHOW_PANEL_COMMANDS: readonly Command[] = PANEL_IDS.map((id) => ({
  id: `view.${id}`,
  label: `Show ${PANEL_TITLES[id]}`,
  run() {
    showPanel(id);
    requestAnimationFrame(() => focusRegion(placeOf(id)));
  },
}));

export const FOCUS_COMMANDS: readonly Command[] = [
  { id: 'focus.next', label: 'Next region', keys: ['F6'], whileTyping: true, run: () => stepRegion(1) },
  { id: 'focus.previous', label: 'Previous region', keys: ['Shift+F6'], whileTyping: true, run: () => stepRegion(-1) },
  // The shell's native menu has these keys of its own.
  ...(shell ? [] : [{ id: 'focus.menu', label: 'Menu bar', keys: ['F10'], whileTyping: true, run: focusMenuBar }]),
];

function toggleCommand(id: string, label: string, key: string, panels: readonly PanelId[]): Command {
  return { id, label, keys: [key], checked: () => areShown(panels), run: () => togglePanels(panels) };
}

export const LAYOUT_COMMANDS: readonly Command[] = [
  { ...toggleCommand('view.leftPanels', 'Left panels', 'Mod+B', LEFT_PANELS), icon: PanelLeft, enabled: isEditing },
  {
    ...toggleCommand('view.rightPanel', 'Right panel', 'Mod+Alt+B', ['properties']),
    icon: PanelRight,
    enabled: isEditing,
  },
  { ...toggleCommand('view.bottomPanel', 'Bottom panel', 'Mod+J', BOTTOM_PANELS), icon: PanelBottom },
  {
    id: 'view.allPanels',
    label: 'Hide or show all panels',
    keys: ['Mod+\\'],
    run: () => togglePanels(PANEL_IDS),
  },
  { id: 'view.resetLayout', label: 'Reset layout', icon: PanelsTopLeft, run: resetLayout },
];

export const CLOSE_TAB: Command = {
  id: 'tab.close',
  label: 'Close tab',
  icon: X,
  keys: ['Mod+W', 'Alt+X'],
  whileTyping: true,
  enabled: hasOtherTabs,
  run: () => closeTab(shownTabId()),
};

export const CLOSE_OTHER_TABS: Command = {
  id: 'tab.closeOthers',
  label: 'Close other tabs',
  enabled: hasOtherTabs,
  run: closeOtherTabs,
};

export const TAB_COMMANDS: readonly Command[] = [
  {
    id: 'tab.next',
    label: 'Next tab',
    keys: ['Alt+PageDown'],
    whileTyping: true,
    enabled: hasOtherTabs,
    run: () => stepTab(1),
  },
  {
    id: 'tab.previous',
    label: 'Previous tab',
    keys: ['Alt+PageUp'],
    whileTyping: true,
    enabled: hasOtherTabs,
    run: () => stepTab(-1),
  },
  CLOSE_TAB,
  CLOSE_OTHER_TABS,
];

export const OPEN_PALETTE: IconCommand = {
  id: 'view.palette',
  label: 'Command palette…',
  icon: Search,
  keys: ['Mod+K', 'Mod+Shift+P'],
  whileTyping: true,
  run: () => useOverlay.setState({ shown: 'palette' }),
};

export const SHOW_SHORTCUTS: Command = {
  id: 'help.shortcuts',
  label: 'Keyboard shortcuts',
  icon: Keyboard,
  keys: ['F1'],
  whileTyping: true,
  run: () => useOverlay.setState({ shown: 'shortcuts' }),
};

export const ABOUT: Command = {
  id: 'help.about',
  label: 'About Panelwright',
  icon: Info,
  run: () => useOverlay.setState({ shown: 'about' }),
};
