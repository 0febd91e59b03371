import type { Command } from '../core/commands/command.ts';
import type { MenuEntry } from '../core/commands/menu-entries.ts';
import { commandsIn, type Menu, tidied } from '../core/commands/menu-entries.ts';
import { useHostInfo } from '../core/host/host-info.ts';
import { shell } from '../core/host/shell.ts';
import type { Session } from '../core/project/session.ts';
import {
  ABOUT,
  FOCUS_COMMANDS,
  LAYOUT_COMMANDS,
  MODE_COMMANDS,
  OPEN_PALETTE,
  SHOW_SHORTCUTS,
  SNAP,
  showPanelCommands,
  TAB_COMMANDS,
  THEME_COMMANDS,
} from '../core/workbench/view-commands.ts';
import { EDIT_ALARMS } from '../features/alarms/commands.ts';
import {
  ALIGN_COMMANDS,
  DISTRIBUTE_COMMANDS,
  MARK_COMMANDS,
  MATCH_COMMANDS,
  ORDER_COMMANDS,
  TURN_COMMANDS,
  UNMARK_COMMANDS,
} from '../features/canvas/arrange-commands.ts';
import { EDIT_COMMANDS, ZOOM_COMMANDS } from '../features/canvas/commands.ts';
import { TOOL_COMMANDS } from '../features/canvas/tool-bar.tsx';
import { CODE_COMMANDS } from '../features/code/commands.ts';
import { EPAM_WORKBOOK } from '../features/epam/commands.ts';
import { EXPORT } from '../features/export/commands.ts';
import { GROUP_COMMANDS } from '../features/groups/commands.ts';
import { IMPORT_COMMANDS } from '../features/import/commands.ts';
import { PLC_COMMANDS, simulatorOnly, switchEntries } from '../features/link/commands.ts';
import { TRAFFIC_COMMANDS } from '../features/link/traffic-panel.tsx';
import { LIST_IMPORT_COMMANDS } from '../features/list-import/commands.ts';
import { MANUAL_COMMANDS } from '../features/manual/commands.ts';
import { NAVIGATION_COMMANDS } from '../features/navigation/commands.ts';
import {
  EXIT,
  exampleCommand,
  NEW,
  OPEN,
  RECOVER,
  RELOAD,
  recentCommand,
  SAVE,
  SAVE_AS,
  SHOW_CHANGES,
} from '../features/opening/commands.ts';
import {
  ADD_GROUP,
  ADD_LIST,
  ADD_PAGE,
  DELETE,
  DUPLICATE,
  MAKE_START,
  MOVE_DOWN,
  MOVE_UP,
  RENAME,
} from '../features/pages/commands.ts';
import { RUN_COMMANDS } from '../features/preview/commands.ts';
import { PROBLEM_COMMANDS } from '../features/problems/commands.ts';
import { RESIZE_PROJECT } from '../features/resize/commands.ts';
import { useRecentFiles } from '../features/saving/recent-files.ts';
import { CLEAR_CONSOLE } from '../features/scripts/console.ts';
import { SECURITY_COMMANDS } from '../features/security/commands.ts';
import { sheetEntries } from '../features/sheets/commands.ts';
import { SIMULATOR_COMMANDS } from '../features/simulator/commands.ts';
import { TEST_COMMANDS } from '../features/tests/commands.ts';
import { FIND_COMMANDS, USAGE_COMMANDS } from '../features/usages/commands.ts';
import { EDIT_VARIABLES } from '../features/variables/commands.ts';
import { SHOW_WELCOME } from '../features/welcome/commands.ts';
import { SIZE_ENTRIES } from '../features/welcome/size-commands.ts';
import { REDO, UNDO } from './history-commands.ts';

const MARKS = [...MARK_COMMANDS, ...UNMARK_COMMANDS];
const selects = ({ id }: Command): boolean => /^(edit\.)?select/.test(id);

/** Every command has its place here. The palette, the keys and the list of shortcuts are made from it. */
export function mainMenus(session: Session): Menu[] {
  const menus: Menu[] = [
    { label: 'File', entries: fileMenuEntries() },
    {
      label: 'Edit',
      entries: [
        UNDO,
        REDO,
        'separator',
        ...EDIT_COMMANDS.filter((command) => !selects(command) && !MARKS.includes(command)),
        { label: 'Select', entries: EDIT_COMMANDS.filter(selects) },
        'separator',
        ...FIND_COMMANDS,
        ...USAGE_COMMANDS,
        'separator',
        ADD_PAGE,
        ADD_GROUP,
        ADD_LIST,
        RENAME,
        DUPLICATE,
        { label: 'Page order', entries: [MAKE_START, MOVE_UP, MOVE_DOWN] },
        DELETE,
      ],
    },
    {
      label: 'Arrange',
      entries: [
        { label: 'Tools', entries: TOOL_COMMANDS },
        'separator',
        ...GROUP_COMMANDS,
        'separator',
        ...ORDER_COMMANDS,
        'separator',
        { label: 'Align', entries: ALIGN_COMMANDS },
        { label: 'Distribute', entries: DISTRIBUTE_COMMANDS },
        { label: 'Match', entries: MATCH_COMMANDS },
        { label: 'Rotate and flip', entries: TURN_COMMANDS },
        SNAP,
        'separator',
        ...MARKS,
      ],
    },
    {
      label: 'Project',
      entries: [
        EDIT_VARIABLES,
        EDIT_ALARMS,
        ...CODE_COMMANDS,
        'separator',
        ...sheetEntries(session),
        'separator',
        ...SECURITY_COMMANDS,
        'separator',
        RESIZE_PROJECT,
        'separator',
        ...NAVIGATION_COMMANDS,
        { label: 'Problems', entries: PROBLEM_COMMANDS },
      ],
    },
    {
      label: 'View',
      entries: [
        OPEN_PALETTE,
        'separator',
        ...ZOOM_COMMANDS,
        'separator',
        { label: 'Tabs', entries: TAB_COMMANDS },
        { label: 'Panels', entries: showPanelCommands(session) },
        { label: 'Focus', entries: FOCUS_COMMANDS },
        'separator',
        ...LAYOUT_COMMANDS,
        'separator',
        { label: 'Theme', entries: THEME_COMMANDS },
      ],
    },
    {
      label: 'Run',
      entries: [
        ...MODE_COMMANDS,
        'separator',
        ...switchEntries(session),
        'separator',
        ...PLC_COMMANDS,
        'separator',
        ...RUN_COMMANDS,
        { label: 'Simulator', entries: SIMULATOR_COMMANDS.map(simulatorOnly) },
        { label: 'Traffic', entries: TRAFFIC_COMMANDS },
        CLEAR_CONSOLE,
        'separator',
        ...TEST_COMMANDS,
      ],
    },
    { label: 'Help', entries: [...MANUAL_COMMANDS, 'separator', SHOW_WELCOME, SHOW_SHORTCUTS, 'separator', ABOUT] },
  ];
  return menus.map(tidied);
}

export function allCommands(session: Session): Command[] {
  return commandsIn(mainMenus(session));
}

function fileMenuEntries(): MenuEntry[] {
  return [
    NEW,
    { label: 'New for a panel size', entries: SIZE_ENTRIES },
    OPEN,
    { label: 'Open recent', entries: useRecentFiles.getState().paths.map(recentCommand) },
    { label: 'Open example', entries: useHostInfo.getState().examples.map(exampleCommand) },
    'separator',
    SAVE,
    SAVE_AS,
    'separator',
    ...IMPORT_COMMANDS,
    ...LIST_IMPORT_COMMANDS,
    EXPORT,
    EPAM_WORKBOOK,
    'separator',
    SHOW_CHANGES,
    RELOAD,
    RECOVER,
    ...(shell ? (['separator', EXIT] as const) : []),
  ];
}
