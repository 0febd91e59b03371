import type { Command } from '../../core/commands/command.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { newProjectCommand } from './new-project.ts';
import { describeSize, usualPanels } from './panel-size.ts';
import { SizeDialog } from './size-dialog.tsx';

export const OTHER_SIZE: Command = { id: 'file.newOfSize', label: 'Other size…', run: () => showDialog(SizeDialog) };

function sizeCommands(isPortrait: boolean): Command[] {
  return usualPanels(isPortrait).map(({ inches, ...size }) =>
    newProjectCommand(size, `${inches}″ ${isPortrait ? 'portrait' : 'panel'}, ${describeSize(size)}`),
  );
}

export const SIZE_ENTRIES: readonly MenuEntry[] = [
  ...sizeCommands(false),
  'separator',
  { label: 'Portrait', entries: sizeCommands(true) },
  OTHER_SIZE,
];
