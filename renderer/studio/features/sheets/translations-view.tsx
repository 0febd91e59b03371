import { FileInput, Keyboard, Languages, ListFilter, Plus, Upload } from 'lucide-react';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { languageFault, withLanguage } from '#shared/edit/sheets/translate.ts';
import type { Steps } from '#shared/project/steps.ts';
import { counted } from '#shared/text/counted.ts';
import { languagesOf, type Phrase, translationsInSteps, translationsOf } from '#shared/texts/phrases.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore, useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { useFromSettled } from '../../core/project/use-from-settled.ts';
import { openDocument } from '../../core/workbench/documents.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { exportTexts } from '../export/commands.ts';
import { importList } from '../list-import/commands.ts';
import { CellGrid } from './grid/cell-grid.tsx';
import { CELL_COMMANDS } from './grid/commands.ts';
import { changeGrid, gridState } from './grid/model.ts';
import { only } from './grid/range.ts';
import { askName } from './name-dialog.tsx';
import { type FoundPhrases, gapsIn, TRANSLATIONS, titlesOf, translationsModel } from './translations-model.ts';
import './sheets.css';

/** With the filter on: the phrases that had a gap then. They stay when it is filled, so no row moves under the cursor. */
export const useGapFilter = defineStore<{ readonly kept: ReadonlySet<string> | undefined }>(() => ({
  kept: undefined,
}));

const useOwnWords = defineStore(() => ({ withOwn: false }));

const hasGap = (phrase: Phrase): boolean => gapsIn([phrase]) > 0;

export function showTranslations(session: Session): void {
  openDocument(session, { id: TRANSLATIONS, icon: Languages, title: () => 'Translations', View: TranslationsView });
}

export function toggleGapFilter(session: Session): void {
  const { phrases } = translationsOf(session.state.compiled, true);
  useGapFilter.of(session).setState(({ kept }) => ({
    kept: kept ? undefined : new Set(phrases.filter(hasGap).map(({ id }) => id)),
  }));
  const selection = only({ row: 0, column: gridState(session, TRANSLATIONS).selection.active.column });
  changeGrid(session, TRANSLATIONS, { selection, sought: selection.active });
  showTranslations(session);
}

export function askLanguage(session: Session): void {
  const languages = languagesOf(session.state.compiled);
  askName({
    title: 'Add language',
    description: 'It becomes a column of the Text sheet. The action Language= switches to it by this name.',
    initial: '',
    verb: 'Add',
    faultOf: (name) => languageFault(languages, name),
    async take(name) {
      await transact(session, `Add language ${name}`, (project) => ({
        project: withLanguage(project, languages, name),
      }));
      showTranslations(session);
    },
  });
}

function* findPhrases(version: CompiledProject, withOwn: boolean): Steps<FoundPhrases> {
  return { ...(yield* translationsInSteps(version, withOwn)), version };
}

function TranslationsView(): ReactElement {
  const { withOwn } = useOwnWords();
  const { value, isBehind } = useFromSettled(useCallback((settled) => findPhrases(settled, withOwn), [withOwn]));
  // No other phrase may move under a cell that is being typed in.
  const [held, hold] = useState<FoundPhrases>();
  const found = held ?? value;
  return (
    <div className="sheet-view" aria-busy={isBehind || found !== value}>
      {found && <Phrases found={found} onEditing={(isEditing) => hold(isEditing ? found : undefined)} />}
    </div>
  );
}

function Phrases({ found, onEditing }: { found: FoundPhrases; onEditing(isEditing: boolean): void }): ReactElement {
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const selected = new Set<string | undefined>(useStudio((studio) => studio.selection));
  const { kept } = useGapFilter();
  const { withOwn } = useOwnWords();
  const { languages, phrases } = found;
  const shown = useMemo(
    () => phrases.filter((phrase) => !kept || kept.has(phrase.id) || hasGap(phrase)),
    [phrases, kept],
  );
  const titles = useMemo(() => titlesOf({ languages, phrases: shown }), [languages, shown]);
  const model = useMemo(
    () => translationsModel(session, { ...found, phrases: shown }, titles, compiled),
    [session, found, shown, titles, compiled],
  );
  const summary = useMemo(() => {
    const unused = phrases.filter(({ at, isOwn }) => !at && !isOwn).length;
    return [counted(phrases.length, 'text'), counted(gapsIn(phrases), 'gap'), counted(unused, 'unused key')].join(
      ' · ',
    );
  }, [phrases]);
  const showSource = (): void => {
    const at = shown[gridState(session, TRANSLATIONS).selection.active.row]?.at;
    if (at) showCell(session, at);
  };
  const source = {
    id: 'translations.source',
    label: 'Show in its sheet',
    enabled: () => shown[gridState(session, TRANSLATIONS).selection.active.row]?.at !== undefined,
    run: showSource,
  };

  return (
    <>
      <div className="translations-bar">
        <span className="truncated trailing" role="status">
          {summary}
        </span>
        <Button variant="ghost" aria-pressed={kept !== undefined} onClick={() => toggleGapFilter(session)}>
          <ListFilter size={14} aria-hidden /> Gaps only
        </Button>
        <Button
          variant="ghost"
          aria-pressed={withOwn}
          onClick={() => useOwnWords.of(session).setState({ withOwn: !withOwn })}
        >
          <Keyboard size={14} aria-hidden /> Player’s words
        </Button>
        <Button variant="ghost" onClick={() => askLanguage(session)}>
          <Plus size={14} aria-hidden /> Add language
        </Button>
        <IconButton icon={Upload} label="Export for a translator" onClick={() => exportTexts(session)} />
        <IconButton icon={FileInput} label="Import from a translator" onClick={() => importList('texts')} />
      </div>
      {shown.length > 0 ? (
        <CellGrid
          model={model}
          menu={[...CELL_COMMANDS, 'separator', source]}
          onEditing={onEditing}
          isRowMarked={(row) => selected.has(shown[row]?.at?.rowId)}
        />
      ) : (
        <EmptyState
          icon={Languages}
          title={phrases.length > 0 ? 'No gaps' : 'No texts yet'}
          hint="Every text that an operator can read stands here, against every language."
        />
      )}
    </>
  );
}
