import { FileInput, Languages, ListFilter, Plus, Upload } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { languageFault, withLanguage } from '#shared/edit/sheets/translate.ts';
import { counted } from '#shared/text/counted.ts';
import { languagesOf, type Phrase, translationsOf } from '#shared/texts/phrases.ts';
import { openDocument } from '../documents/documents.ts';
import { exportTexts } from '../export/commands.ts';
import { importList } from '../list-import/commands.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { CellGrid } from './grid/cell-grid.tsx';
import { CELL_COMMANDS } from './grid/commands.ts';
import { changeGrid, gridState } from './grid/model.ts';
import { only } from './grid/range.ts';
import { askName } from './name-dialog.tsx';
import { showCell } from './show-cell.ts';
import { gapsIn, TRANSLATIONS, translationsModel } from './translations-model.ts';
import './sheets.css';

/** With the filter on: the phrases that had a gap then. They stay when it is filled, so no row moves under the cursor. */
export const useGapFilter = create<{ readonly kept: ReadonlySet<string> | undefined }>(() => ({ kept: undefined }));

const hasGap = (phrase: Phrase): boolean => gapsIn([phrase]) > 0;

export function showTranslations(): void {
  openDocument({ id: TRANSLATIONS, icon: Languages, title: () => 'Translations', View: TranslationsView });
}

export function toggleGapFilter(): void {
  const { phrases } = translationsOf(useStudio.getState().compiled);
  useGapFilter.setState(({ kept }) => ({
    kept: kept ? undefined : new Set(phrases.filter(hasGap).map(({ id }) => id)),
  }));
  const selection = only({ row: 0, column: gridState(TRANSLATIONS).selection.active.column });
  changeGrid(TRANSLATIONS, { selection, sought: selection.active });
  showTranslations();
}

export function askLanguage(): void {
  const languages = languagesOf(useStudio.getState().compiled);
  askName({
    title: 'Add language',
    description: 'It becomes a column of the Text sheet. The action Language= switches to it by this name.',
    initial: '',
    verb: 'Add',
    faultOf: (name) => languageFault(languages, name),
    async take(name) {
      await transact(`Add language ${name}`, (project) => ({ project: withLanguage(project, languages, name) }));
      showTranslations();
    },
  });
}

function TranslationsView(): ReactElement {
  const compiled = useStudio((studio) => studio.compiled);
  const selected = new Set<string | undefined>(useStudio((studio) => studio.selection));
  const { kept } = useGapFilter();
  const { languages, phrases } = useMemo(() => translationsOf(compiled), [compiled]);
  const shown = useMemo(
    () => phrases.filter((phrase) => !kept || kept.has(phrase.id) || hasGap(phrase)),
    [phrases, kept],
  );
  const model = useMemo(() => translationsModel(languages, shown), [languages, shown]);
  const summary = useMemo(() => {
    const unused = phrases.filter(({ at }) => !at).length;
    return [counted(phrases.length, 'text'), counted(gapsIn(phrases), 'gap'), counted(unused, 'unused key')].join(
      ' · ',
    );
  }, [phrases]);
  const showSource = (): void => {
    const at = shown[gridState(TRANSLATIONS).selection.active.row]?.at;
    if (at) showCell(at);
  };
  const source = {
    id: 'translations.source',
    label: 'Show in its sheet',
    enabled: () => shown[gridState(TRANSLATIONS).selection.active.row]?.at !== undefined,
    run: showSource,
  };

  return (
    <div className="sheet-view">
      <div className="translations-bar">
        <span className="truncated" role="status">
          {summary}
        </span>
        <Button variant="ghost" aria-pressed={kept !== undefined} onClick={toggleGapFilter}>
          <ListFilter size={14} aria-hidden /> Gaps only
        </Button>
        <Button variant="ghost" onClick={askLanguage}>
          <Plus size={14} aria-hidden /> Add language
        </Button>
        <IconButton icon={Upload} label="Export for a translator" onClick={exportTexts} />
        <IconButton icon={FileInput} label="Import from a translator" onClick={() => importList('texts')} />
      </div>
      {shown.length > 0 ? (
        <CellGrid
          model={model}
          menu={[...CELL_COMMANDS, 'separator', source]}
          isRowMarked={(row) => selected.has(shown[row]?.at?.rowId)}
        />
      ) : (
        <EmptyState
          icon={Languages}
          title={phrases.length > 0 ? 'No gaps' : 'No texts yet'}
          hint="Every text that an operator can read stands here, against every language."
        />
      )}
    </div>
  );
}
