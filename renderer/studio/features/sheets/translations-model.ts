import type { CellWrite } from '#shared/edit/sheets/cells.ts';
import { translate } from '#shared/edit/sheets/translate.ts';
import type { Phrase } from '#shared/texts/phrases.ts';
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

/** The first column names the phrase, and each further one is a language. */
export function translationsModel(
  session: Session,
  languages: readonly string[],
  phrases: readonly Phrase[],
): GridModel {
  const size = { rows: phrases.length, columns: languages.length + 1 };
  const text = ({ row, column }: Spot): string =>
    (column === 0 ? phrases[row]?.name : phrases[row]?.texts[column - 1]) ?? '';
  const titles = languages.map((language, index) => {
    const gaps = gapsIn(phrases, index);
    return gaps === 0 ? language : `${language} · ${gaps} missing`;
  });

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
    return transact(session, label, (project) => ({ project: translate(project, languages, changes) }));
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
