import { RefreshCw } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { DataItem } from '#shared/webmi/data.ts';
import { DENIED, NO_LINK } from '#shared/webmi/replies.ts';
import { IconButton } from '../../ui/button.tsx';
import { Failure, RowList } from '../../ui/list-parts.tsx';
import { useSimulation, useUsername } from '../plant/simulation.ts';

/** OPC UA's BadNodeIdInvalid and BadNodeIdUnknown, which some servers give in place of an error. */
const UNKNOWN_NODE = [0x8033_0000, 0x8034_0000];

function findingOf({ error = 0, status = 0 }: DataItem): string | undefined {
  if (error === DENIED) return 'No right: log in as a user who may read it';
  if (error <= NO_LINK) return 'Not checked: the server did not answer';
  return error || UNKNOWN_NODE.includes(status >>> 0) ? 'Missing: check its address' : undefined;
}

/** Reads each of the project's variables once, which needs no BrowseNodes and subscribes nothing. */
export function MissingVariables({ views }: { readonly views: ReactNode }): ReactElement {
  const { data, link, compiled } = useSimulation();
  const username = useUsername();
  const names = useMemo(() => {
    const onServer = [...(compiled?.variables.values() ?? [])].filter(({ isElement }) => !isElement);
    return new Map(onServer.flatMap(({ address, name }) => (address === undefined ? [] : [[address, name]])));
  }, [compiled]);
  const addresses = [...names.keys()].join('\n');
  const [round, setRound] = useState(0);
  const [found, setFound] = useState<readonly DataItem[]>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: another user or round may get other answers
  useEffect(() => {
    let isLatest = true;
    setFound(addresses === '' ? [] : undefined);
    if (link === 'connected' && addresses !== '') {
      data?.read(addresses.split('\n'), (items) => isLatest && setFound(items.filter(findingOf)));
    }
    return () => {
      isLatest = false;
    };
  }, [data, link, addresses, username, round]);

  const waiting = link === 'connected' ? 'Checking…' : 'There is no connection to the server.';
  return (
    <div className="list-panel">
      <div className="list-bar">
        {views}
        <span className="list-note truncated" role="status">
          {found && `${found.length} of ${names.size} cannot be read`}
        </span>
        <IconButton icon={RefreshCw} label="Check again" onClick={() => setRound(round + 1)} />
      </div>
      <RowList
        label="Missing variables"
        headings={['Variable', 'Address', 'Finding', 'The server says']}
        columns="2fr 2fr 260px 2fr"
        rows={found ?? []}
        empty={found ? 'The server has every variable of the project.' : waiting}
        keyOf={({ address }) => address}
        cellsOf={(item) => [
          names.get(item.address),
          item.address,
          <Failure key="finding">{findingOf(item) ?? ''}</Failure>,
          item.errorstring?.replace(`${item.address}: `, '') ?? `Status 0x${((item.status ?? 0) >>> 0).toString(16)}`,
        ]}
      />
    </div>
  );
}
