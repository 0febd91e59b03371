import { findCell, withChanges, withSpans } from '#shared/analysis/cell-changes.ts';
import { type Hit, holdsPassword } from '#shared/analysis/search.ts';
import { MAX_CELL_LENGTH } from '#shared/compile/arguments.ts';
import { EditRefused } from '#shared/edit/edit.ts';
import { cellOf } from '#shared/project/document.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { counted } from './kind-look.ts';

export function replaceHits(hits: readonly Hit[]): Promise<boolean> {
  return transact(`Replace in ${counted(hits.length, 'cell')}`, (project) => {
    const changes = hits.map(({ at, cell, spans }) => {
      const [found, after] = [findCell(project, at), withSpans(cell, spans)];
      if (cellOf(found?.row, at.column) !== cell) throw new EditRefused('The project has changed since the search.');
      if (after.length > MAX_CELL_LENGTH)
        throw new EditRefused(`${found?.address} would hold more than ${MAX_CELL_LENGTH} characters, the limit.`);
      return { at, after };
    });
    return { project: withChanges(project, changes) };
  });
}

/** A password that changed unseen would lock somebody out, so those are replaced only one by one. */
export async function replaceAll(hits: readonly Hit[]): Promise<void> {
  const { project } = useStudio.getState().compiled;
  const open = hits.filter(({ at }) => !holdsPassword(project, at));
  if (!(await replaceHits(open))) return;
  const left = hits.length - open.length;
  const passwords = left > 0 ? ` Left as they are: ${counted(left, 'cell')} with a password.` : '';
  notify(left > 0 ? 'warning' : 'info', `Replaced in ${counted(open.length, 'cell')}.${passwords}`);
}
