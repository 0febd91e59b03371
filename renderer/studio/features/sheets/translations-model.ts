import { sameItems } from '#shared/base/same-items.ts';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import type { CellWrite } from '#shared/edit/sheets/cells.ts';
import { translate } from '#shared/edit/sheets/translate.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { laterPhrases } from '#shared/texts/later-phrases.ts';
import { type Phrase, type TranslationTable, translationsOf } from '#shared/texts/phrases.ts';
import { notify } from '../../core/host/messages.ts';
import { placeFinder } from '../../core/project/problem-place.ts';
import type { Session } from '../../core/project/session.ts';
import { selectIn } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import type { CellLook, GridModel } from './grid/model.ts';
import type { Spot } from './grid/range.ts';

export const TRANSLATIONS = 'translations';

export function gapsIn(phrases: readonly Phrase[], language?: number): number {
  const isGap = (text: string, index: number): boolean => text.trim() === '' && (language ?? index) === index;
  return phrases.reduce((count, { texts }) => count + texts.filter(isGap).length, 0);
}

export interface FoundPhrases extends TranslationTable {
  /** The one that they were found in. In a large project it may be some edits behind. */
  readonly version: BegunProject;
}

/** Gives a phrase as the project has it now, so that no edit starts from old texts. */
function currentPhrases(session: Session, { version, languages }: FoundPhrases): (phrase: Phrase) => Phrase {
  const { compiled } = session.state;
  const later = laterPhrases(version, languages, compiled);
  let anew: ReadonlyMap<string, Phrase> | undefined;
  const findAnew = (): ReadonlyMap<string, Phrase> => {
    const table = translationsOf(compiled, true);
    if (!sameItems(table.languages, languages)) throw new EditRefused('The languages have changed meanwhile.');
    return new Map(table.phrases.map((phrase) => [phrase.id, phrase]));
  };
  return (shown) => {
    const { phrase, isInPlace } = later(shown);
    if (isInPlace) return phrase;
    anew ??= findAnew();
    const found = anew.get(shown.id);
    if (!found) throw new EditRefused(`${shown.name} has changed meanwhile.`);
    return found;
  };
}

/** Those of the languages' columns. */
export function titlesOf({ languages, phrases }: TranslationTable): string[] {
  return languages.map((language, index) => {
    const gaps = gapsIn(phrases, index);
    return gaps === 0 ? language : `${language} · ${gaps} missing`;
  });
}

/** The first column names the phrase, and each further one is a language. The texts are those of `now`. */
export function translationsModel(
  session: Session,
  found: FoundPhrases,
  titles: readonly string[],
  now: BegunProject,
): GridModel {
  const { languages, phrases } = found;
  const later = laterPhrases(found.version, languages, now);
  const size = { rows: phrases.length, columns: languages.length + 1 };
  const text = ({ row, column }: Spot): string => {
    const phrase = phrases[row];
    return (column === 0 ? phrase?.name : phrase && later(phrase).phrase.texts[column - 1]) ?? '';
  };

  const write = async (label: string, writes: readonly CellWrite[]): Promise<boolean> => {
    const misfit = writes.find(
      (cell) =>
        cell.text !== '' &&
        (cell.row >= size.rows || cell.column >= size.columns || (cell.column === 0 && cell.text !== text(cell))),
    );
    if (misfit) {
      const cause =
        misfit.column === 0 ? `has “${misfit.text}” in the place of ${text(misfit)}` : 'is larger than the table';
      notify('error', `Nothing was changed: the block ${cause}.`);
      return false;
    }
    const changes = writes.flatMap(({ row, column, text }) => {
      const phrase = phrases[row];
      return phrase && column > 0 && column < size.columns ? [{ phrase, language: column - 1, text }] : [];
    });
    return transact(session, label, (project) => {
      const currentOf = currentPhrases(session, found);
      // The changes to one phrase must share it, or it would get a key for each.
      const current = new Map(changes.map(({ phrase }) => [phrase, currentOf(phrase)]));
      const translations = changes.map((one) => ({ ...one, phrase: current.get(one.phrase) ?? one.phrase }));
      return { project: translate(project, languages, translations) };
    });
  };

  return {
    id: TRANSLATIONS,
    label: 'Translations',
    size,
    used: size,
    frozenRow: -1,
    firstEditable: 1,
    columnTitle: (column) => titles[column - 1] ?? 'Key or object',
    columnWidth: (column) => (column === 0 || languages.length > 2 ? 200 : 300),
    text,
    look(spot): CellLook {
      if (spot.column > 0)
        return text(spot).trim() === '' ? { text: '', tone: 'gap', note: 'Missing' } : { text: text(spot) };
      if (phrases[spot.row]?.at || phrases[spot.row]?.isOwn)
        return { text: text(spot), tone: 'muted', note: text(spot) };
      return {
        text: `${text(spot)} · unused`,
        tone: 'muted',
        severity: 'info',
        note: 'No cell or object uses this key.',
      };
    },
    write,
    onSelect({ active }) {
      const place = placeFinder(session.state.compiled)(phrases[active.row]?.at);
      if (place) selectIn(session, place.containerId, place.selection);
    },
  };
}
