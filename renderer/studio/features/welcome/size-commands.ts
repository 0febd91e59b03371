import { PANEL_SIZES } from '#shared/edit/pages/panel-sizes.ts';
import type { Command } from '../../core/commands/command.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { describeSize, newProjectCommand } from './new-project.ts';
import { SizeDialog } from './size-dialog.tsx';

export const OTHER_SIZE: Command = { id: 'file.newOfSize', label: 'Other size…', run: () => showDialog(SizeDialog) };

function sizeCommands(isPortrait: boolean): Command[] {
  return PANEL_SIZES.map(({ inches, width, height }) => {
    const size = isPortrait ? { width: height, height: width } : { width, height };
    return newProjectCommand(size, `${inches}″ ${isPortrait ? 'portrait' : 'panel'}, ${describeSize(size)}`);
  });
}

export const SIZE_ENTRIES: readonly MenuEntry[] = [
  ...sizeCommands(false),
  'separator',
  { label: 'Portrait', entries: sizeCommands(true) },
  OTHER_SIZE,
];
