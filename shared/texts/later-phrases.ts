// Finding all phrases needs every page. Reading a known one again after an edit needs only its row.

import { sameItems } from '../base/same-items.ts';
import type { BegunProject } from '../compile/begun-project.ts';
import { cellOf, type Row, type RowId, type Sheet } from '../project/document.ts';
import { keyTexts, languageColumns, type Phrase, pieceTexts } from './phrases.ts';

export interface LaterPhrase {
  /** With the texts that its cells have now. */
  readonly phrase: Phrase;
  /** Its words and its languages stand where they stood, so it can be translated as it is. */
  readonly isInPlace: boolean;
}

/** By id, what has become of the rows that are not as and where they were. */
function changedRows(before: Sheet, after: Sheet | undefined): Map<RowId, Row | undefined> {
  const changed = new Map<RowId, Row | undefined>();
  if (before === after) return changed;
  for (const { id } of before.rows.filter((row, index) => row !== after?.rows[index])) changed.set(id, undefined);
  for (const row of after?.rows.filter((row, index) => row !== before.rows[index]) ?? []) changed.set(row.id, row);
  return changed;
}

/** Reads the phrases that were found in one version from another. */
export function laterPhrases(
  found: BegunProject,
  languages: readonly string[],
  now: BegunProject,
): (phrase: Phrase) => LaterPhrase {
  if (found === now) return (phrase) => ({ phrase, isInPlace: true });
  const hasSameLanguages = sameItems(found.scope.definitions.languages, now.scope.definitions.languages);
  const placesOf = languageColumns(now, languages);
  const changes = new Map<Sheet, ReturnType<typeof changedRows>>();
  let keys: ReturnType<typeof keyTexts> | undefined;

  return (phrase) => {
    const { home, key = '', isOwn = false } = phrase;
    if (!home) {
      keys ??= keyTexts(now, languages);
      return { phrase: { ...phrase, texts: keys.textsOf(key, isOwn) }, isInPlace: hasSameLanguages };
    }
    const { sheet: oldSheet, row: oldRow, column, headerRow = -1 } = home.cell;
    const sheet = now.project.sheets.find(({ id }) => id === oldSheet.id);
    const changed = changes.get(oldSheet) ?? changedRows(oldSheet, sheet);
    changes.set(oldSheet, changed);
    const row = changed.has(oldRow.id) ? changed.get(oldRow.id) : oldRow;
    if (!sheet || !row) return { phrase, isInPlace: false };
    const cell = { ...home.cell, sheet, row };
    const headerOf = ({ rows }: Sheet): readonly string[] => rows[headerRow]?.cells ?? [];
    return {
      phrase: { ...phrase, texts: pieceTexts(cell, home.piece, placesOf(cell)), home: { ...home, cell } },
      isInPlace:
        hasSameLanguages &&
        cellOf(row, column) === cellOf(oldRow, column) &&
        (home.cell.headerRow === undefined ? row === oldRow : sameItems(headerOf(sheet), headerOf(oldSheet))),
    };
  };
}
