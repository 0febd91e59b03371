import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import type { LinkApi } from '#shared/host/link-api.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Button } from '../../ui/button.tsx';
import { Failure, ListFilter, RowList } from '../../ui/list-parts.tsx';
import { dateAndTime } from '../../ui/local-time.ts';
import { useThrottled } from '../../ui/use-throttled.ts';
import { useLink } from '../plant/link-state.ts';
import { type WriteRow, writeRows } from './write-rows.ts';

function textsOf({ entry: { time, connection, user }, subject, about, value, outcome }: WriteRow): string[] {
  return [dateAndTime(Date.parse(time) || 0), connection, user, `${subject} ${about}`, value, outcome];
}

function Subject({ subject, about }: WriteRow): ReactElement {
  return (
    <span
      title={`${subject}
${about}`.trim()}
    >
      {subject} <span className="list-aside">{about}</span>
    </span>
  );
}

/** The host's log of all that was meant to change a PLC. */
export function WritesPanel(): ReactElement {
  const session = useSession();
  const revision = useThrottled(useLink.of(session).subscribe, () => useLink.of(session).getState().logRevision);
  const [log, setLog] = useState<ReturnType<LinkApi['writeLog']>>();
  const [error, setError] = useState<string>();
  const [filter, setFilter] = useState('');
  const [showsRoutine, setShowsRoutine] = useState(false);
  const variables = useStudio(({ settled }) => settled.variables);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new revision means a new log
  useEffect(() => {
    let isLatest = true;
    callHost('writeLog', {}).then(
      (answer) => {
        if (!isLatest) return;
        setLog(answer);
        setError(undefined);
      },
      ({ message }: Error) => isLatest && setError(message),
    );
    return () => {
      isLatest = false;
    };
  }, [revision]);
  const all = useMemo(() => writeRows(log?.entries ?? [], variables), [log, variables]);
  const routine = all.filter(({ isRoutine }) => isRoutine).length;
  const rows = useMemo(() => {
    const shown = all.filter(({ isRoutine }) => showsRoutine || !isRoutine);
    return filter === '' ? shown : shown.filter((row) => nameKey(textsOf(row).join(' ')).includes(nameKey(filter)));
  }, [all, filter, showsRoutine]);

  return (
    <div className="list-panel">
      <div className="list-bar">
        <ListFilter label="Filter writes" value={filter} onChange={setFilter} />
        <span className="list-note truncated" title={log?.path}>
          {log?.path}
        </span>
        {routine > 0 && (
          <Button
            variant="ghost"
            title="What the panel notes on the server about recipes. It writes no variable."
            aria-pressed={showsRoutine}
            onClick={() => setShowsRoutine(!showsRoutine)}
          >
            Recipe bookkeeping ({routine})
          </Button>
        )}
      </div>
      <RowList
        label="Writes"
        headings={['Time', 'Connection', 'User', 'Variable or request', 'Value', 'Outcome']}
        columns="160px 100px 72px 2fr 1fr 1.2fr"
        rows={rows}
        empty={
          error ?? (filter ? `No write matches “${filter}”.` : 'Every write to a PLC is logged here, refused ones too.')
        }
        keyOf={({ key }) => key}
        cellsOf={(row) => [
          ...textsOf(row).slice(0, 3),
          <Subject {...row} key="subject" />,
          row.value,
          row.isDone ? row.outcome : <Failure key="outcome">{row.outcome}</Failure>,
        ]}
      />
    </div>
  );
}
