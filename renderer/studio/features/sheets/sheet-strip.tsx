import { ClipboardList, Languages, Plus } from 'lucide-react';
import { memo, type ReactElement, useEffect, useMemo, useRef } from 'react';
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
  const { sheets } = useStudio((studio) => studio.history.project);
  const settled = useStudio((studio) => studio.settled);
  const hasRecipes = useMemo(() => recipeSheetsOf(settled).some(({ id }) => id === shownId), [settled, shownId]);
  const shown = useRef<HTMLButtonElement>(null);
  useEffect(() => void shown.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), []);
  return (
    <div className="sheet-strip">
      <CommandDropdown commands={newSheetEntries(session)}>
        <IconButton icon={Plus} label="Add sheet" />
      </CommandDropdown>
      <nav aria-label="Sheets" onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}>
        {sheets.map(({ id, name }) => (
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
              {name}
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
