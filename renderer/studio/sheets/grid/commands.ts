import { ClipboardPaste, Copy, Eraser, Scissors } from 'lucide-react';
import type { Command } from '../../commands/command.ts';
import { isEditing } from '../../commands/run.ts';
import type { GridModel } from './model.ts';
import { copiedFlavours, fillSelection, pasteCells } from './transfer.ts';

/** The grid that the editor area shows. */
export const shownGrid: { model: GridModel | undefined } = { model: undefined };

function onGrid(command: Omit<Command, 'run'>, run: (model: GridModel) => unknown): Command {
  return {
    ...command,
    enabled: () => isEditing() && shownGrid.model !== undefined,
    run: () => shownGrid.model && run(shownGrid.model),
  };
}

function copy(model: GridModel): Promise<void> {
  return navigator.clipboard.write([new ClipboardItem(copiedFlavours(model))]);
}

export const CELL_COMMANDS: readonly Command[] = [
  onGrid({ id: 'cells.cut', label: 'Cut cells', icon: Scissors }, async (model) => {
    await copy(model);
    await fillSelection(model, 'Cut cells', '');
  }),
  onGrid({ id: 'cells.copy', label: 'Copy cells', icon: Copy }, copy),
  onGrid({ id: 'cells.paste', label: 'Paste cells', icon: ClipboardPaste }, async (model) =>
    pasteCells(model, await navigator.clipboard.readText()),
  ),
  onGrid({ id: 'cells.clear', label: 'Clear cells', icon: Eraser }, (model) => fillSelection(model, 'Clear cells', '')),
];
