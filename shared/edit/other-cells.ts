import { nameKey } from '../base/name-key.ts';
import type { Column } from '../project/columns.ts';
import type { Project, RowId } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { splitList } from '../text/lists.ts';
import { entriesOf, isNamed, parseOptions } from '../text/options.ts';
import { type Edit, structureIn } from './core/edit.ts';
import { keepStill } from './core/keep-still.ts';
import { changeEach, refuseUnbalanced, withArgument } from './core/properties.ts';
import { type RowContent, writeCells } from './core/write-cells.ts';

// Edits of what no declared property covers: unknown options, translations, the type of an unknown object.

function entriesAmong(cell: string, known: readonly string[], wanted: boolean): string[] {
  return entriesOf(cell).filter(
    (entry) => parseOptions(entry).some((option) => known.some((name) => isNamed(option, name))) === wanted,
  );
}

/** The entries of an Option or Format cell that are not among the known ones. */
export function otherOptions(cell: string, known: readonly string[]): string {
  return entriesAmong(cell, known, false).join(',');
}

export function withOtherOptions(cell: string, known: readonly string[], text: string): string {
  refuseUnbalanced(text);
  return [...entriesAmong(cell, known, true), text].filter((entry) => entry.trim() !== '').join(',');
}

/** Keeps the row an object of its container: any other first cell would end the page. */
export function setObjectCell(project: Project, ids: readonly RowId[], text: string): Edit {
  if (!/^\s*#\s*[^\s=]/.test(text) || /^\s*#\s*page\s*(=|$)/i.test(text))
    throw new EditRefused('An object is # and a type other than Page, such as #Signal or #Group=pump.');
  return changeEach(project, ids, () => ({ Object: text.trim() }));
}

/** Sets a cell in another language or, with `argument`, one argument of an instance. Empty text means as untranslated. */
export function setTranslation(
  project: Project,
  ids: readonly RowId[],
  { column, language, argument }: { column: Column; language: string; argument?: number | undefined },
  text: string,
): Edit {
  const key = nameKey(language);
  const chosen = new Set(ids);
  const changes = new Map<RowId, RowContent>();
  for (const { head, members } of structureIn(project).containers) {
    for (const { row, cells, translations } of [head, ...members].filter((object) => chosen.has(object.row.id))) {
      let cell = text;
      if (argument !== undefined) {
        // A translated list replaces the whole list, so it repeats the arguments that are not translated.
        const list = translations?.[column]?.get(key) ?? cells[column];
        cell = withArgument(list, argument, text || (splitList(cells[column])[argument - 1] ?? ''));
        if (cell === cells[column]) cell = '';
      }
      changes.set(row.id, { cells: {}, translations: { [column]: new Map([[key, cell]]) } });
    }
  }
  return keepStill(project, writeCells(project, changes));
}
