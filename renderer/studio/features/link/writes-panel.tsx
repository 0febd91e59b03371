import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import type { LinkApi, LoggedRequest } from '#shared/host/link-api.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { Failure, ListFilter, RowList } from '../../ui/list-parts.tsx';
import { dateAndTime } from '../../ui/local-time.ts';
import { useThrottled } from '../../ui/use-throttled.ts';
import { useLink } from '../plant/link-state.ts';

function textsOf({ time, connection, user, command, values, outcome, reason }: LoggedRequest): string[] {
  const shown = values.map(([key, value]) => (key ? `${key} = ${value}` : value)).join(', ');
  return [
    dateAndTime(Date.parse(time) || 0),
    connection,
    user,
    command === 'write' ? shown : `${command} ${shown}`,
    reason ? `${outcome}: ${reason}` : outcome,
  ];
}

/** The host's log of all that was meant to change a PLC. */
export function WritesPanel(): ReactElement {
  const session = useSession();
  const revision = useThrottled(useLink.of(session).subscribe, () => useLink.of(session).getState().logRevision);
  const [log, setLog] = useState<ReturnType<LinkApi['writeLog']>>();
  const [error, setError] = useState<string>();
  const [filter, setFilter] = useState('');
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
  const rows = useMemo(
    () => log?.entries.filter((entry) => nameKey(textsOf(entry).join(' ')).includes(nameKey(filter))) ?? [],
    [log, filter],
  );

  return (
    <div className="list-panel">
      <div className="list-bar">
        <ListFilter label="Filter writes" value={filter} onChange={setFilter} />
        <span className="list-note truncated" title={log?.path}>
          {log?.path}
        </span>
      </div>
      <RowList
        label="Writes"
        headings={['Time', 'Connection', 'User', 'Request', 'Outcome']}
        columns="160px 100px 84px 1fr 1fr"
        rows={rows}
        empty={
          error ?? (filter ? `No write matches “${filter}”.` : 'Every write to a PLC is logged here, refused ones too.')
        }
        keyOf={({ id }) => id}
        cellsOf={(entry) =>
          textsOf(entry).map((text, column) =>
            column === 4 && entry.outcome !== 'done' ? <Failure key="outcome">{text}</Failure> : text,
          )
        }
      />
    </div>
  );
}
