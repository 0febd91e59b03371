import {
  ALIGN_COMMANDS,
  DISTRIBUTE_COMMANDS,
  MARK_COMMANDS,
  MATCH_COMMANDS,
  ORDER_COMMANDS,
  UNMARK_COMMANDS,
} from '../canvas/arrange-commands.ts';
import { EDIT_COMMANDS, ZOOM_COMMANDS } from '../canvas/commands.ts';
import { CODE_COMMANDS } from '../code/commands.ts';
import { fileMenuEntries } from '../files/commands.ts';
import { GROUP_COMMANDS } from '../groups/commands.ts';
import { PLC_COMMANDS, simulatorOnly, switchEntries } from '../link/commands.ts';
import { TRAFFIC_COMMANDS } from '../link/traffic-panel.tsx';
import { NAVIGATION_COMMANDS } from '../navigation/commands.ts';
import { ADD_GROUP, ADD_PAGE, DELETE, DUPLICATE, MAKE_START, MOVE_DOWN, MOVE_UP, RENAME } from '../pages/commands.ts';
import { RUN_COMMANDS } from '../preview/commands.ts';
import { PROBLEM_COMMANDS } from '../problems/commands.ts';
import { CLEAR_CONSOLE } from '../scripts/console.ts';
import { SECURITY_COMMANDS } from '../security/commands.ts';
import { SHEET_COMMANDS } from '../sheets/commands.ts';
import { SIMULATOR_COMMANDS } from '../simulator/commands.ts';
import { TEST_COMMANDS } from '../tests/commands.ts';
import { FIND_COMMANDS, USAGE_COMMANDS } from '../usages/commands.ts';
import { SHOW_WELCOME } from '../welcome/commands.ts';
import type { Command } from './command.ts';
import { REDO, UNDO } from './history-commands.ts';
import { commandsIn, type Menu, tidied } from './menu-entries.ts';
import {
  ABOUT,
  FOCUS_COMMANDS,
  LAYOUT_COMMANDS,
  MODE_COMMANDS,
  OPEN_PALETTE,
  SHOW_PANEL_COMMANDS,
  SHOW_SHORTCUTS,
  SNAP,
  TAB_COMMANDS,
  THEME_COMMANDS,
} from './view-commands.ts';

const MARKS = [...MARK_COMMANDS, ...UNMARK_COMMANDS];
const selects = ({ id }: Command): boolean => /^(edit\.)?select/.test(id);

/** Every command has its place here. The palette, the keys and the list of shortcuts are made from it. */
export function mainMenus(): Menu[] {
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
        RENAME,
        DUPLICATE,
        { label: 'Page order', entries: [MAKE_START, MOVE_UP, MOVE_DOWN] },
        DELETE,
      ],
    },
    {
      label: 'Arrange',
      entries: [
        ...GROUP_COMMANDS,
        'separator',
        ...ORDER_COMMANDS,
        'separator',
        { label: 'Align', entries: ALIGN_COMMANDS },
        { label: 'Distribute', entries: DISTRIBUTE_COMMANDS },
        { label: 'Match', entries: MATCH_COMMANDS },
        SNAP,
        'separator',
        ...MARKS,
      ],
    },
    {
      label: 'Project',
      entries: [
        ...CODE_COMMANDS,
        'separator',
        ...SHEET_COMMANDS,
        'separator',
        ...SECURITY_COMMANDS,
        'separator',
        ...NAVIGATION_COMMANDS,
        ...PROBLEM_COMMANDS,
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
        { label: 'Panels', entries: SHOW_PANEL_COMMANDS },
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
        ...switchEntries(),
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
    { label: 'Help', entries: [SHOW_WELCOME, SHOW_SHORTCUTS, 'separator', ABOUT] },
  ];
  return menus.map(tidied);
}

export function allCommands(): Command[] {
  return commandsIn(mainMenus());
}
