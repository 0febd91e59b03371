import { CaseSensitive, CircleX, Regex, Replace, ReplaceAll, Search, SearchX, WholeWord } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type Ref, useCallback, useMemo, useRef } from 'react';
import type { Hit, Query, SearchScope } from '#shared/analysis/search.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio, useWholeProject } from '../../core/project/studio.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { openSideFile } from '../code/open-side-file.ts';
import { TextField } from '../fields/text-field.tsx';
import { revealCell } from './actions.ts';
import { CellLink, cellHeading, MarkedCell, namesOfCell } from './cell-parts.tsx';
import { GroupedList, type ListHandle } from './grouped-list.tsx';
import { fileHeading, type LineHit, LineRow } from './line-hits.tsx';
import { placesOf, replaceAll, replaceHits } from './replace.ts';
import { SearchBox } from './search-box.tsx';
import { useFocusRequest, useUsages } from './usages-state.ts';
import { type Found, useHits } from './use-hits.ts';

const SWITCHES = [
  { key: 'matchesCase', label: 'Match case', icon: CaseSensitive },
  { key: 'wholeWord', label: 'Whole word', icon: WholeWord },
  { key: 'isRegex', label: 'Regular expression', icon: Regex },
] as const;

function setQuery(session: Session, change: Partial<Query>): void {
  useUsages.of(session).setState(({ query }) => ({ query: { ...query, ...change } }));
}

function useScope(): SearchScope {
  const chosen = useUsages(({ scope }) => scope);
  const isSheet = useStudio(({ compiled }) => compiled.project.sheets.some(({ id }) => id === chosen));
  const pageId = useStudio(({ containerId }) => (chosen === 'page' ? (containerId ?? '') : undefined));
  return useMemo(() => {
    if (pageId !== undefined) return { kind: 'page', id: pageId };
    return isSheet ? { kind: 'sheet', id: chosen } : { kind: 'project' };
  }, [chosen, isSheet, pageId]);
}

export function FindView(): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const isRunning = useStudio(({ mode }) => mode === 'run');
  const query = useUsages((state) => state.query);
  const scope = useScope();
  const found = useHits(compiled, query, scope);
  const list = useRef<ListHandle<Hit | LineHit>>(null);
  const isCurrent = found?.compiled === compiled && found.query === query && found.scope === scope;
  const hits = isCurrent && !isRunning ? found.hits : [];

  const replaceOne = (): unknown => hits.length > 0 && list.current?.item && replaceHits(session, [list.current.item]);
  const keysOf = (onEnter: (event: KeyboardEvent) => unknown) => (event: KeyboardEvent) => {
    if (event.key === 'Enter') onEnter(event);
    else if (event.key === 'ArrowDown') list.current?.focus();
    else return;
    event.preventDefault();
  };
  const scopes = [
    { value: 'project', label: 'Whole project' },
    { value: 'page', label: 'This page' },
    ...compiled.project.sheets.map(({ id, name }) => ({ value: id, label: `Sheet ${name}` })),
  ];

  return (
    <>
      <div className="usages-bar">
        <SearchBox
          ref={useFocusRequest('find')}
          label="Find"
          icon={Search}
          value={query.text}
          aria-invalid={found?.fault !== undefined}
          onChange={(text) => setQuery(session, { text })}
          onKeyDown={keysOf(({ shiftKey }) => list.current?.step(shiftKey ? -1 : 1))}
        >
          {SWITCHES.map(({ key, label, icon }) => (
            <IconButton
              key={key}
              icon={icon}
              label={label}
              aria-pressed={query[key]}
              onClick={() => setQuery(session, { [key]: !query[key] })}
            />
          ))}
        </SearchBox>
        <SearchBox
          ref={useFocusRequest('replace')}
          label="Replace with"
          value={query.replacement}
          onChange={(replacement) => setQuery(session, { replacement })}
          onKeyDown={keysOf((event) =>
            event.ctrlKey || event.metaKey ? hits.length > 0 && replaceAll(session, hits) : replaceOne(),
          )}
        >
          <IconButton
            icon={Replace}
            label="Replace"
            shortcut="Enter"
            disabled={hits.length === 0}
            onClick={replaceOne}
          />
          <IconButton
            icon={ReplaceAll}
            label="Replace all"
            disabled={hits.length === 0}
            onClick={() => replaceAll(session, hits)}
          />
        </SearchBox>
        <div className="field-line usages-scope">
          <TextField
            label="Look in"
            lists="only"
            value={scope.kind === 'sheet' ? scope.id : scope.kind}
            suggestions={scopes}
            onCommit={async (value) => {
              useUsages.of(session).setState({ scope: value });
              return true;
            }}
          />
        </div>
        <span className="usages-muted usages-count" role="status" aria-label="Found">
          {found && !found.fault && placesOf(found.hits)}
        </span>
      </div>
      {found ? (
        <Results ref={list} found={found} />
      ) : (
        <EmptyState
          icon={Search}
          title="Find text in any cell, script or test"
          hint="To change a name and all that refers to it, use Rename."
        />
      )}
    </>
  );
}

function Results({ found, ref }: { found: Found; ref: Ref<ListHandle<Hit | LineHit>> }): ReactElement {
  const session = useSession();
  const { compiled, query, hits, fault } = found;
  const { project } = compiled;
  const headingOf = useCallback(
    (hit: Hit | LineHit) => ('line' in hit ? fileHeading(hit) : cellHeading(compiled, hit.at)),
    [compiled],
  );
  if (fault) return <EmptyState icon={CircleX} role="alert" title={fault} />;
  if (hits.length === 0) return <EmptyState icon={SearchX} title="No cell holds this" />;
  return (
    <GroupedList
      key={query.text}
      ref={ref}
      label="Results"
      items={hits}
      headingOf={headingOf}
      onOpen={(hit, inSheet) =>
        'line' in hit
          ? openSideFile(session, hit.file, hit.line)
          : inSheet
            ? showCell(session, hit.at)
            : revealCell(session, hit.at)
      }
      render={(hit) => {
        if ('line' in hit) return <LineRow hit={hit} showsNew={query.replacement !== ''} />;
        const { at, cell, spans } = hit;
        const [row, column] = namesOfCell({ project, at });
        return (
          <>
            <span className="usages-object truncated">{row}</span>
            <span className="usages-property truncated">{column}</span>
            <MarkedCell project={project} at={at} text={cell} spans={spans} showsNew={query.replacement !== ''} />
            <CellLink project={project} at={at} />
          </>
        );
      }}
    />
  );
}
