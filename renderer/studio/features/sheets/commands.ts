import { ClipboardList, Languages, Table2 } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { isEditing } from '../../core/commands/run.ts';
import type { Session } from '../../core/project/session.ts';
import { showContainer } from '../../core/project/studio.ts';
import { CELL_COMMANDS } from './grid/commands.ts';
import { recipeSheetsOf } from './recipes-model.ts';
import { showRecipes } from './recipes-view.tsx';
import { onSheet, ROW_COMMANDS } from './row-commands.ts';
import { askSheetName, newSheetEntries, removeSheet } from './sheet-actions.ts';
import { shownSheet, showSheet } from './sheet-state.ts';
import { askLanguage, showTranslations, toggleGapFilter, useGapFilter } from './translations-view.tsx';

const TOGGLE_GRID: Command = {
  id: 'sheet.toggle',
  label: 'Sheet grid',
  icon: Table2,
  keys: ['Mod+Shift+E'],
  run(session) {
    const { compiled, containerId, selection } = session.state;
    if (shownSheet(session) && containerId !== undefined) showContainer(session, containerId, selection);
    else showSheet(session, compiled.scope.structure.sheet.id);
  },
};

export function sheetEntries(session: Session): MenuEntry[] {
  return [
    TOGGLE_GRID,
    {
      label: 'Open sheet',
      entries: session.state.history.project.sheets.map(
        ({ id, name }): Command => ({
          id: `sheet.open.${id}`,
          label: `Sheet ${name}`,
          run: (session) => showSheet(session, id),
        }),
      ),
    },
    {
      label: 'New sheet',
      entries: newSheetEntries(session),
    },
    {
      label: 'Edit sheet',
      entries: [
        ...CELL_COMMANDS,
        'separator',
        ...ROW_COMMANDS,
        'separator',
        onSheet({ id: 'sheet.rename', label: 'Rename sheet…' }, (session, id) => askSheetName(session, id)),
        onSheet({ id: 'sheet.delete', label: 'Delete sheet' }, (session, id) => removeSheet(session, id)),
      ],
    },
    ...recipeSheetsOf(session.state.settled).map(
      ({ id, name }): Command => ({
        id: `recipes.show.${id}`,
        label: `Edit recipes of ${name}`,
        icon: ClipboardList,
        run: (session) => showRecipes(session, id),
      }),
    ),
    { id: 'translations.show', label: 'Translations', icon: Languages, run: (session) => showTranslations(session) },
    {
      id: 'translations.gaps',
      label: 'Translation gaps only',
      checked: (session) => useGapFilter.of(session).getState().kept !== undefined,
      run: (session) => toggleGapFilter(session),
    },
    {
      id: 'translations.addLanguage',
      label: 'Add language…',
      enabled: isEditing,
      run: (session) => askLanguage(session),
    },
  ];
}
