import { SearchX } from 'lucide-react';
import { type ReactElement, useCallback, useMemo } from 'react';
import type { Gathering } from '#shared/analysis/gathering.ts';
import { KIND_LABELS, type Target } from '#shared/analysis/targets.ts';
import { cellKey, cellsOf, type Usage } from '#shared/analysis/usage.ts';
import { gatherUsages } from '#shared/analysis/usages.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { labelOf } from '#shared/compile/scene.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Project } from '#shared/project/document.ts';
import type { Steps } from '#shared/project/steps.ts';
import { isSlowToSearch } from '../../core/project/project-size.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useSideTexts } from '../../core/project/side-texts.ts';
import { useGathered } from '../../core/project/use-gathered.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { openSideFile } from '../code/open-side-file.ts';
import { revealCell, showObject } from './actions.ts';
import { CellLink, cellHeading, containerHeading, namesOfCell } from './cell-parts.tsx';
import { GroupedList, type Heading } from './grouped-list.tsx';
import { fileHeading, type LineHit, LineRow, linesNaming } from './line-hits.tsx';

const THROUGH = { inheritance: 'inherited', default: 'by default' } as const;

function open(session: Session, usage: Usage | LineHit, inSheet: boolean): void {
  if ('line' in usage) return void openSideFile(session, usage.file, usage.line);
  const [cell] = cellsOf(usage);
  if (cell && inSheet) showCell(session, cell);
  else if (usage.object) showObject(session, usage.object.container.head.row.id, usage.object.rowId);
  else if (cell) revealCell(session, cell);
}

/** The usages, with the version of the project that they were found in. */
interface Found {
  readonly compiled: CompiledProject;
  readonly usages: readonly Usage[];
}

function gatherFound(compiled: CompiledProject, target: Target): Gathering<Found> {
  const { steps, soFar } = gatherUsages(compiled, target);
  function* whole(): Steps<Found> {
    return { compiled, usages: yield* steps };
  }
  return { steps: whole(), soFar: () => ({ compiled, usages: soFar() }) };
}

function headingsIn(compiled: CompiledProject): (usage: Usage | LineHit) => Heading {
  const known = new Map<Container, Heading>();
  return (usage) => {
    if ('line' in usage) return fileHeading(usage);
    if (!usage.object) return cellHeading(compiled, cellsOf(usage)[0]);
    const { container } = usage.object;
    const heading = known.get(container) ?? containerHeading(compiled, container);
    known.set(container, heading);
    return heading;
  };
}

export function UsageList({ compiled: latest, target }: { compiled: CompiledProject; target: Target }): ReactElement {
  const session = useSession();
  const texts = useSideTexts();
  const gather = useCallback(() => gatherFound(latest, target), [latest, target]);
  const { value: found, progress } = useGathered(gather, { atOnce: !isSlowToSearch(latest), keepsWhole: true });
  const compiled = found?.compiled ?? latest;
  const usages = useMemo(
    () => (found ? [...found.usages, ...linesNaming(session, found.compiled, target, texts)] : []),
    [found, target, texts, session],
  );
  const headingOf = useMemo(() => headingsIn(compiled), [compiled]);
  if (usages.length === 0 && progress === undefined)
    return <EmptyState icon={SearchX} title={`No cell names this ${KIND_LABELS[target.kind]}`} />;
  return (
    <GroupedList
      label={`Usages of ${target.name}`}
      items={usages}
      progress={progress}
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
