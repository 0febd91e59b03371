import { findCell, withChanges, withSpans } from '#shared/analysis/cell-changes.ts';
import { type Hit, holdsPassword } from '#shared/analysis/search.ts';
import { MAX_CELL_LENGTH } from '#shared/compile/arguments.ts';
import { cellOf } from '#shared/project/document.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import type { SideEdit } from '#shared/project/side-file.ts';
import { countedWithCommas } from '#shared/text/counted.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { useSideTexts } from '../../core/project/side-texts.ts';
import { transact } from '../../core/project/transactions.ts';
import type { LineHit } from './line-hits.tsx';

type Hits = readonly (Hit | LineHit)[];

/** Such as `3 cells, 1 line`. */
export function placesOf(hits: Hits): string {
  const lines = hits.filter((hit) => 'line' in hit).length;
  return countedWithCommas(hits.length - lines, 'cell') + (lines > 0 ? `, ${countedWithCommas(lines, 'line')}` : '');
}

function editsFor(session: Session, hits: readonly LineHit[]): SideEdit[] {
  return useSideTexts
    .of(session)
    .getState()
    .files.flatMap(({ name, text }) => {
      const [lines, own] = [text.split('\n'), hits.filter(({ file }) => file === name)];
      for (const hit of own) {
        if (lines[hit.line - 1] !== hit.text) throw new EditRefused(`${name} has changed since the search.`);
        lines[hit.line - 1] = withSpans(hit.text, hit.spans);
      }
      return own.length > 0 ? [{ name, from: text, to: lines.join('\n') }] : [];
    });
}

export function replaceHits(session: Session, hits: Hits): Promise<boolean> {
  return transact(session, `Replace in ${placesOf(hits)}`, (project) => {
    const changes = hits
      .filter((hit) => 'at' in hit)
      .map(({ at, cell, spans }) => {
        const [found, after] = [findCell(project, at), withSpans(cell, spans)];
        if (cellOf(found?.row, at.column) !== cell) throw new EditRefused('The project has changed since the search.');
        if (after.length > MAX_CELL_LENGTH)
          throw new EditRefused(`${found?.address} would hold more than ${MAX_CELL_LENGTH} characters, the limit.`);
        return { at, after };
      });
    const sideEdits = editsFor(
      session,
      hits.filter((hit) => 'line' in hit),
    );
    const changed = withChanges(project, changes);
    // A step that changes only files needs a version of its own too.
    return sideEdits.length > 0 ? { project: { ...changed }, sideEdits } : { project: changed };
  });
}

/** A password that changed unseen would lock somebody out, so those are replaced only one by one. */
export async function replaceAll(session: Session, hits: Hits): Promise<void> {
  const { project } = session.state.compiled;
  const open = hits.filter((hit) => 'line' in hit || !holdsPassword(project, hit.at));
  if (!(await replaceHits(session, open))) return;
  const left = hits.length - open.length;
  const passwords = left > 0 ? ` Left as they are: ${countedWithCommas(left, 'cell')} with a password.` : '';
  notify(left > 0 ? 'warning' : 'info', `Replaced in ${placesOf(open)}.${passwords}`);
}
