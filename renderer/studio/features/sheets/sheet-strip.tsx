import { ClipboardList, Languages, Plus } from 'lucide-react';
import { memo, type ReactElement, useEffect, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { SheetId } from '#shared/project/document.ts';
import { CommandContextMenu, CommandDropdown } from '../../core/commands/menu.tsx';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { IconButton } from '../../ui/button.tsx';
import { recipeSheetsOf } from './recipes-model.ts';
import { showRecipes } from './recipes-view.tsx';
import { askSheetName, newSheetEntries, removeSheet } from './sheet-actions.ts';
import { showSheet } from './sheet-state.ts';
import { showTranslations } from './translations-view.tsx';

/** The project's sheets along the bottom, as in Excel. */
export const SheetStrip = memo(function SheetStrip({ shownId }: { readonly shownId: SheetId }): ReactElement {
  const session = useSession();
  const ids = useStudio(useShallow(({ history }) => history.project.sheets.map(({ id }) => id)));
  const names = useStudio(useShallow(({ history }) => history.project.sheets.map(({ name }) => name)));
  const hasRecipes = useStudio(({ settled }) => recipeSheetsOf(settled).some(({ id }) => id === shownId));
  const shown = useRef<HTMLButtonElement>(null);
  useEffect(() => void shown.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), []);
  return (
    <div className="sheet-strip">
      <CommandDropdown commands={newSheetEntries(session)}>
        <IconButton icon={Plus} label="Add sheet" />
      </CommandDropdown>
      <nav aria-label="Sheets" onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}>
        {ids.map((id, index) => (
          <CommandContextMenu
            key={id}
            commands={[
              { id: 'sheet.rename', label: 'Rename sheet…', run: (session) => askSheetName(session, id) },
              { id: 'sheet.delete', label: 'Delete sheet', run: (session) => removeSheet(session, id) },
            ]}
          >
            <button
              type="button"
              ref={id === shownId ? shown : undefined}
              aria-current={id === shownId}
              onClick={() => showSheet(session, id)}
              onDoubleClick={() => askSheetName(session, id)}
            >
              {names[index]}
            </button>
          </CommandContextMenu>
        ))}
      </nav>
      {hasRecipes && (
        <IconButton icon={ClipboardList} label="Edit recipes" onClick={() => showRecipes(session, shownId)} />
      )}
      <IconButton icon={Languages} label="Translations" onClick={() => showTranslations(session)} />
    </div>
  );
});
