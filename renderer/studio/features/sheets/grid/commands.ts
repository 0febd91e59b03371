import { ClipboardPaste, Copy, Eraser, Scissors } from 'lucide-react';
import type { Command } from '../../../core/commands/command.ts';
import { isEditing } from '../../../core/commands/run.ts';
import type { Session } from '../../../core/project/session.ts';
import { definePart } from '../../../core/project/session.ts';
import type { GridModel } from './model.ts';
import { copiedFlavours, fillSelection, pasteCells } from './transfer.ts';

/** The grid that the editor area shows. */
export const shownGrid = definePart((): { model: GridModel | undefined } => ({ model: undefined }));

function onGrid(command: Omit<Command, 'run'>, run: (session: Session, model: GridModel) => unknown): Command {
  return {
    ...command,
    enabled: (session) => isEditing(session) && shownGrid(session).model !== undefined,
    run(session) {
      const { model } = shownGrid(session);
      return model && run(session, model);
    },
  };
}

function copy(session: Session, model: GridModel): Promise<void> {
  return navigator.clipboard.write([new ClipboardItem(copiedFlavours(session, model))]);
}

export const CELL_COMMANDS: readonly Command[] = [
  onGrid({ id: 'cells.cut', label: 'Cut cells', icon: Scissors }, async (session, model) => {
    await copy(session, model);
    await fillSelection(session, model, 'Cut cells', '');
  }),
  onGrid({ id: 'cells.copy', label: 'Copy cells', icon: Copy }, copy),
  onGrid({ id: 'cells.paste', label: 'Paste cells', icon: ClipboardPaste }, async (session, model) =>
    pasteCells(session, model, await navigator.clipboard.readText()),
  ),
  onGrid({ id: 'cells.clear', label: 'Clear cells', icon: Eraser }, (session, model) =>
    fillSelection(session, model, 'Clear cells', ''),
  ),
];
