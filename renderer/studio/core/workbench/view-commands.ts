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
import { commitTyping } from '../../ui/focus.ts';
import { focusMenuBar, focusRegion, stepRegion } from '../../ui/regions.ts';
import type { Command } from '../commands/command.ts';
import type { IconCommand } from '../commands/command-button.tsx';
import { isEditing } from '../commands/run.ts';
import { changeSettings, useSettings } from '../host/settings.ts';
import { shell } from '../host/shell.ts';
import type { Session } from '../project/session.ts';
import type { Mode } from '../project/studio-state.ts';
import { areShown, placeOf, resetLayout, showPanel, togglePanels } from './layout.ts';
import { closeOtherTabs, closeTab, shownTabId, stepTab, useOpenTabs } from './open-tabs.ts';
import { allPanels, BOTTOM, LEFT, type Place, panelIds } from './panels.ts';

/** These are not `showDialog`'s: their views belong to the app, and they outlast a change of project. */
export const useOverlay = create<{ readonly shown?: 'palette' | 'shortcuts' | 'about' }>(() => ({}));

export function closeOverlay(): void {
  useOverlay.setState({ shown: undefined });
}

const hasOtherTabs = (session: Session): boolean =>
  isEditing(session) && useOpenTabs.of(session).getState().ids.length > 1;

export const MODES = [
  { value: 'design', label: 'Design', icon: PenTool, keys: ['Mod+1'] },
  { value: 'split', label: 'Split', icon: Columns2, keys: ['Mod+2'] },
  { value: 'run', label: 'Run', icon: Play, keys: ['Mod+3', 'F5'] },
] as const;

export function setMode(session: Session, mode: Mode): void {
  commitTyping();
  session.setState({ mode });
}

function modeCommand({ value, label, icon, keys }: (typeof MODES)[number]): Command {
  return {
    id: `mode.${value}`,
    label: `${label} mode`,
    icon,
    keys,
    whileTyping: true,
    checked: (session) => session.state.mode === value,
    run: (session) => setMode(session, value),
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

export function showPanelCommands(session: Session): Command[] {
  return allPanels().map(({ id, title }) => ({
    id: `view.${id}`,
    label: `Show ${title}`,
    run() {
      showPanel(session, id);
      requestAnimationFrame(() => focusRegion(placeOf(id)));
    },
  }));
}

export const FOCUS_COMMANDS: readonly Command[] = [
  { id: 'focus.next', label: 'Next region', keys: ['F6'], whileTyping: true, run: () => stepRegion(1) },
  { id: 'focus.previous', label: 'Previous region', keys: ['Shift+F6'], whileTyping: true, run: () => stepRegion(-1) },
  // The shell's native menu has these keys of its own.
  ...(shell ? [] : [{ id: 'focus.menu', label: 'Menu bar', keys: ['F10'], whileTyping: true, run: focusMenuBar }]),
];

function toggleCommand(id: string, label: string, key: string, places: readonly Place[]): Command {
  return {
    id,
    label,
    keys: [key],
    checked: () => areShown(panelIds(places)),
    run: () => togglePanels(panelIds(places)),
  };
}

export const LAYOUT_COMMANDS: readonly Command[] = [
  { ...toggleCommand('view.leftPanels', 'Left panels', 'Mod+B', LEFT), icon: PanelLeft, enabled: isEditing },
  {
    ...toggleCommand('view.rightPanel', 'Right panel', 'Mod+Alt+B', ['right']),
    icon: PanelRight,
    enabled: isEditing,
  },
  { ...toggleCommand('view.bottomPanel', 'Bottom panel', 'Mod+J', BOTTOM), icon: PanelBottom },
  {
    id: 'view.allPanels',
    label: 'Hide or show all panels',
    keys: ['Mod+\\'],
    run: () => togglePanels(panelIds()),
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
  run: (session) => closeTab(session, shownTabId(session.state)),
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
    run: (session) => stepTab(session, 1),
  },
  {
    id: 'tab.previous',
    label: 'Previous tab',
    keys: ['Alt+PageUp'],
    whileTyping: true,
    enabled: hasOtherTabs,
    run: (session) => stepTab(session, -1),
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
  keys: ['Shift+F1'],
  whileTyping: true,
  run: () => useOverlay.setState({ shown: 'shortcuts' }),
};

export const ABOUT: Command = {
  id: 'help.about',
  label: 'About Panelwright',
  icon: Info,
  run: () => useOverlay.setState({ shown: 'about' }),
};
