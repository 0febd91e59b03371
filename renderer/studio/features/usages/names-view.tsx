import { Search, SearchX, TextCursorInput, X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type Ref, useCallback, useDeferredValue, useMemo, useRef } from 'react';
import { KIND_LABELS, targetKey } from '#shared/analysis/targets.ts';
import { gatherTargets, type KnownTarget } from '#shared/analysis/usages.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { countedWithCommas } from '#shared/text/counted.ts';
import { isSlowToSearch } from '../../core/project/project-size.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio, useWholeProject } from '../../core/project/studio.ts';
import { useGathered } from '../../core/project/use-gathered.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { startRename } from './actions.ts';
import { GroupedList, type Heading, type ListHandle } from './grouped-list.tsx';
import { KIND_LOOKS } from './kind-look.ts';
import { SearchBox } from './search-box.tsx';
import { UsageList } from './usage-list.tsx';
import { useUsages } from './usages-state.ts';

function choose(session: Session, { kind, name }: KnownTarget): void {
  useUsages.of(session).setState({ target: { kind, name }, filter: '', focus: 'list' });
}

function headingOf({ kind }: KnownTarget): Heading {
  return { key: kind, title: KIND_LOOKS[kind].heading, icon: KIND_LOOKS[kind].icon };
}

/** The names of the project to choose from, or the usages of the chosen one. */
export function NamesView(): ReactElement {
  const session = useSession();
  const compiled = useDeferredValue(useWholeProject());
  const isRunning = useStudio(({ mode }) => mode === 'run');
  const { target, offered, filter } = useUsages();
  const names = useRef<ListHandle<KnownTarget>>(null);
  const shown = filter === '' ? target : undefined;
  const Icon = shown && KIND_LOOKS[shown.kind].icon;

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && names.current?.item) choose(session, names.current.item);
    else if (event.key === 'ArrowDown') useUsages.of(session).setState({ focus: 'list' });
    else if (event.key === 'Escape' && filter !== '') useUsages.of(session).setState({ filter: '' });
    else return;
    event.preventDefault();
  };

  return (
    <>
      <div className="usages-bar">
        <SearchBox
          label="Search names"
          icon={Search}
          value={filter}
          onChange={(typed) => useUsages.of(session).setState({ filter: typed, offered: undefined })}
          onKeyDown={onKeyDown}
        />
        {(shown || offered) && (
          <span className="usages-target">
            {Icon && <Icon size={13} strokeWidth={1.75} role="img" aria-label={KIND_LABELS[shown.kind]} />}
            <span className="truncated">{shown?.name ?? 'In the selection'}</span>
            <IconButton
              icon={X}
              label={shown && offered ? 'Back to the names in the selection' : 'List all names'}
              onClick={() =>
                useUsages
                  .of(session)
                  .setState({ target: undefined, focus: 'list', ...(!shown && { offered: undefined }) })
              }
            />
          </span>
        )}
        {shown && (
          <Button variant="ghost" disabled={isRunning} onClick={() => startRename(shown)}>
            <TextCursorInput size={14} strokeWidth={1.75} aria-hidden />
            Rename…
          </Button>
        )}
      </div>
      {shown ? (
        <UsageList key={targetKey(shown)} compiled={compiled} target={shown} />
      ) : (
        <NameList ref={names} compiled={compiled} />
      )}
    </>
  );
}

function NameList(props: { compiled: CompiledProject; ref: Ref<ListHandle<KnownTarget>> }): ReactElement {
  const session = useSession();
  const { offered, filter } = useUsages();
  const { compiled } = props;
  const gather = useCallback(() => gatherTargets(compiled), [compiled]);
  const { value: all, progress } = useGathered(gather, { atOnce: !isSlowToSearch(compiled), keepsWhole: true });
  const targets = useMemo(() => {
    const [word, keys] = [filter.trim().toLowerCase(), offered && new Set(offered.map(targetKey))];
    if (!all || (word === '' && !keys)) return all ?? [];
    const found = all.filter((one) => one.name.toLowerCase().includes(word) && (keys?.has(targetKey(one)) ?? true));
    const isExact = ({ name }: KnownTarget): boolean => name.length === word.length && name.toLowerCase() === word;
    return [...found.filter(isExact), ...found.filter((one) => !isExact(one))];
  }, [all, offered, filter]);
  if (targets.length === 0 && progress === undefined) return <EmptyState icon={SearchX} title="No such name" />;
  return (
    <GroupedList
      key={filter}
      ref={props.ref}
      label="Names"
      items={targets}
      progress={progress}
      headingOf={headingOf}
      onOpen={(given) => choose(session, given)}
      render={({ name, uses }) => (
        <>
          <span className="truncated">{name}</span>
          {progress === undefined && (
            <span className="usages-muted">{uses > 0 ? countedWithCommas(uses, 'usage') : 'no usages'}</span>
          )}
        </>
      )}
    />
  );
}
