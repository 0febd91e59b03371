import { Languages, Table2 } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { isEditing } from '../commands/run.ts';
import { showContainer, useStudio } from '../state/studio.ts';
import { CELL_COMMANDS } from './grid/commands.ts';
import { onSheet, ROW_COMMANDS } from './row-commands.ts';
import { askSheetName, newSheetEntries, removeSheet } from './sheet-actions.ts';
import { shownSheet } from './sheet-state.ts';
import { showSheet } from './show-cell.ts';
import { askLanguage, showTranslations, toggleGapFilter, useGapFilter } from './translations-view.tsx';

const TOGGLE_GRID: Command = {
  id: 'sheet.toggle',
  label: 'Sheet grid',
  icon: Table2,
  keys: ['Mod+Shift+E'],
  run() {
    const { compiled, containerId, selection } = useStudio.getState();
    if (shownSheet() && containerId !== undefined) showContainer(containerId, selection);
    else showSheet(compiled.scope.structure.sheet.id);
  },
};

export const SHEET_COMMANDS: readonly MenuEntry[] = [
  TOGGLE_GRID,
  {
    label: 'Open sheet',
    get entries() {
      return useStudio.getState().history.project.sheets.map(({ id, name }) => ({
        id: `sheet.open.${id}`,
        label: `Sheet ${name}`,
        run: () => showSheet(id),
      }));
    },
  },
  {
    label: 'New sheet',
    get entries() {
      return newSheetEntries();
    },
  },
  {
    label: 'Edit sheet',
    entries: [
      ...CELL_COMMANDS,
      'separator',
      ...ROW_COMMANDS,
      'separator',
      onSheet({ id: 'sheet.rename', label: 'Rename sheet…' }, (id) => askSheetName(id)),
      onSheet({ id: 'sheet.delete', label: 'Delete sheet' }, (id) => removeSheet(id)),
    ],
  },
  { id: 'translations.show', label: 'Translations', icon: Languages, run: () => showTranslations() },
  {
    id: 'translations.gaps',
    label: 'Translation gaps only',
    checked: () => useGapFilter.getState().kept !== undefined,
    run: () => toggleGapFilter(),
  },
  { id: 'translations.addLanguage', label: 'Add language…', enabled: isEditing, run: () => askLanguage() },
];
