import { SearchX } from 'lucide-react';
import { type ReactElement, useCallback, useMemo } from 'react';
import { KIND_LABELS, type Target } from '#shared/analysis/targets.ts';
import { cellKey, cellsOf, type Usage } from '#shared/analysis/usage.ts';
import { usagesOf } from '#shared/analysis/usages.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { labelOf } from '#shared/compile/scene.ts';
import type { Project } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useSideTexts } from '../../core/project/side-texts.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { openSideFile } from '../code/open-side-file.ts';
import { revealCell, showObject } from './actions.ts';
import { CellLink, cellHeading, containerHeading, namesOfCell } from './cell-parts.tsx';
import { GroupedList } from './grouped-list.tsx';
import { fileHeading, type LineHit, LineRow, linesNaming } from './line-hits.tsx';

const THROUGH = { inheritance: 'inherited', default: 'by default' } as const;

function open(session: Session, usage: Usage | LineHit, inSheet: boolean): void {
  if ('line' in usage) return void openSideFile(session, usage.file, usage.line);
  const [cell] = cellsOf(usage);
  if (cell && inSheet) showCell(session, cell);
  else if (usage.object) showObject(session, usage.object.container.head.row.id, usage.object.rowId);
  else if (cell) revealCell(session, cell);
}

export function UsageList({ compiled, target }: { compiled: CompiledProject; target: Target }): ReactElement {
  const session = useSession();
  const texts = useSideTexts();
  const usages = useMemo(
    () => [...usagesOf(compiled, target), ...linesNaming(session, compiled, target, texts)],
    [compiled, target, texts, session],
  );
  const headingOf = useCallback(
    (usage: Usage | LineHit) =>
      'line' in usage
        ? fileHeading(usage)
        : usage.object
          ? containerHeading(compiled, usage.object.container)
          : cellHeading(compiled, cellsOf(usage)[0]),
    [compiled],
  );
  if (usages.length === 0)
    return <EmptyState icon={SearchX} title={`No cell names this ${KIND_LABELS[target.kind]}`} />;
  return (
    <GroupedList
      label={`Usages of ${target.name}`}
      items={usages}
      headingOf={headingOf}
      onOpen={(usage, inSheet) => open(session, usage, inSheet)}
      render={(usage) =>
        'line' in usage ? <LineRow hit={usage} /> : <UsageRow project={compiled.project} usage={usage} />
      }
    />
  );
}

function UsageRow({ project, usage }: { project: Project; usage: Usage }): ReactElement {
  const { object, property, language, access, through } = usage;
  const cells = cellsOf(usage);
  const who = (object && labelOf(object.node)) ?? (cells[0] && namesOfCell({ project, at: cells[0] })[0]);
  return (
    <>
      <span className="usages-object truncated" title={who}>
        {who}
      </span>
      <span className="usages-property truncated">{language ? `${property} (${language})` : property}</span>
      <span className="usages-text usages-muted truncated" data-writes={access.includes('writes')}>
        {[access !== 'uses' && access, through && THROUGH[through]].filter(Boolean).join(', ')}
      </span>
      {cells.map((at) => (
        <CellLink key={cellKey(at)} project={project} at={at} />
      ))}
    </>
  );
}
