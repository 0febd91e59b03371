import {
  Columns2,
  Info,
  Keyboard,
  Magnet,
  Moon,
  PanelBottom,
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
import {
  areShown,
  BOTTOM_PANELS,
  PANEL_IDS,
  PANEL_TITLES,
  resetLayout,
  showPanel,
  togglePanels,
} from '../workbench/layout.ts';
import { closeOtherTabs, closeTab, stepTab, useOpenTabs } from '../workbench/open-tabs.ts';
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

export const MODE_COMMANDS: readonly Command[] = MODES.map(({ value, label, icon, keys }) => ({
  id: `mode.${value}`,
  label: `${label} mode`,
  icon,
  keys,
  whileTyping: true,
  checked: () => useStudio.getState().mode === value,
  run: () => setMode(value),
}));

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
  run: () => showPanel(id),
}));

export const LAYOUT_COMMANDS: readonly Command[] = [
  {
    id: 'view.bottomPanel',
    label: 'Bottom panel',
    icon: PanelBottom,
    keys: ['Mod+J'],
    checked: () => areShown(BOTTOM_PANELS),
    run: () => togglePanels(BOTTOM_PANELS),
  },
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
  enabled: hasOtherTabs,
  run: () => closeTab(useStudio.getState().containerId),
};

export const CLOSE_OTHER_TABS: Command = {
  id: 'tab.closeOthers',
  label: 'Close other tabs',
  enabled: hasOtherTabs,
  run: closeOtherTabs,
};

export const TAB_COMMANDS: readonly Command[] = [
  { id: 'tab.next', label: 'Next tab', keys: ['Alt+PageDown'], enabled: hasOtherTabs, run: () => stepTab(1) },
  { id: 'tab.previous', label: 'Previous tab', keys: ['Alt+PageUp'], enabled: hasOtherTabs, run: () => stepTab(-1) },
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

export const HELP_COMMANDS: readonly Command[] = [
  {
    id: 'help.shortcuts',
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['F1'],
    whileTyping: true,
    run: () => useOverlay.setState({ shown: 'shortcuts' }),
  },
  { id: 'help.about', label: 'About Panelwright', icon: Info, run: () => useOverlay.setState({ shown: 'about' }) },
];
