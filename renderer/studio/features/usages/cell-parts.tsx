import { Table2 } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { findCell, type Span } from '#shared/analysis/cell-changes.ts';
import { holdsPassword } from '#shared/analysis/search.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import type { Container } from '#shared/compile/structure.ts';
import { labelOf, viewOf } from '#shared/diff/sheet-view.ts';
import type { Project } from '#shared/project/document.ts';
import { roleOf, titleOf } from '../../core/project/container-look.ts';
import { useSession } from '../../core/project/session.ts';
import { showCell } from '../../core/workbench/requests.ts';
import type { Heading } from './grouped-list.tsx';

/** Characters before the first match, and matches, that a row has room for. */
const [LEAD, SHOWN_SPANS] = [24, 12];

interface CellProps {
  readonly project: Project;
  readonly at: CellRef;
}

export function containerHeading(compiled: CompiledProject, container: Container): Heading {
  return { key: container.head.row.id, title: titleOf(container), icon: roleOf(compiled, container).icon };
}

/** The page or definition of a cell, or else its sheet. */
export function cellHeading(compiled: CompiledProject, at: CellRef | undefined): Heading {
  const sheet = compiled.project.sheets.find(({ id }) => id === at?.sheetId);
  const member = sheet && viewOf(compiled.project, sheet).members.get(at?.rowId ?? '');
  return member
    ? containerHeading(compiled, member.container)
    : { key: at?.sheetId ?? '', title: sheet?.name ?? '', icon: Table2 };
}

/** The object or the first cell of the row, and the column's header. */
export function namesOfCell({ project, at }: CellProps): [row: string, column: string] {
  const cell = findCell(project, at);
  if (!cell) return ['', ''];
  const view = viewOf(project, cell.sheet);
  const member = view.members.get(cell.row.id);
  const first = holdsPassword(project, { ...at, column: 0 }) ? '' : cell.row.cells[0];
  return [member?.address || first || `row ${cell.index + 1}`, labelOf(view, at.column)];
}

export function CellLink({ project, at }: CellProps): ReactElement {
  const session = useSession();
  return (
    <button
      type="button"
      className="usages-cell"
      tabIndex={-1}
      title="Show in the sheet (Shift+Enter)"
      onClick={(event) => {
        event.stopPropagation();
        showCell(session, at);
      }}
    >
      {findCell(project, at)?.address}
    </button>
  );
}

interface MarkedCellProps extends CellProps {
  readonly text: string;
  readonly spans: readonly Span[];
  readonly showsNew: boolean;
}

/** A cell's text with its matches marked, and with `showsNew` what replaces them. */
export function MarkedCell({ text, spans, showsNew, project, at }: MarkedCellProps): ReactNode {
  if (holdsPassword(project, at)) return <span className="usages-text usages-muted">•••••• (password)</span>;
  return <MarkedText text={text} spans={spans} showsNew={showsNew} />;
}

export function MarkedText({ text, spans, showsNew }: Omit<MarkedCellProps, keyof CellProps>): ReactElement {
  const shown = spans.slice(0, SHOWN_SPANS);
  const from = Math.max(0, (shown[0]?.start ?? 0) - LEAD);
  return (
    <span className="usages-text truncated">
      {from > 0 && '…'}
      {shown.map((span, index) => {
        const found = text.slice(span.start, span.end);
        return (
          <Fragment key={span.start}>
            {text.slice(shown[index - 1]?.end ?? from, span.start)}
            {showsNew ? <del>{found}</del> : <mark>{found}</mark>}
            {showsNew && <ins>{span.text}</ins>}
          </Fragment>
        );
      })}
      {text.slice(shown.at(-1)?.end)}
    </span>
  );
}
