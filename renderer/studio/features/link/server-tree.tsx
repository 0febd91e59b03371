import { RefreshCw } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { valueText } from '#shared/values/value.ts';
import { isGood } from '#shared/webmi/data.ts';
import { CopyButton } from '../../core/workbench/copy-button.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Failure, RowList } from '../../ui/list-parts.tsx';
import { displayText, useItem } from '../plant/live-values.ts';
import { useSimulation, useUsername } from '../plant/simulation.ts';
import { browse, type ServerNode } from './browsing.ts';
import { BranchName, INDENT, useLazyTree } from './lazy-tree.tsx';

/** The server's variables. A folder is asked for when it opens, and only the rows in view are subscribed. */
export function ServerTree({ views }: { readonly views: ReactNode }): ReactElement {
  const { data, link } = useSimulation();
  const username = useUsername();
  const canBrowse = link === 'connected' && data?.supports('BrowseNodes') === true;
  const tree = useLazyTree<ServerNode>(
    async (node) => (data ? browse(data, node?.address ?? '') : []),
    ({ address }) => address,
  );
  const start = (): void => tree.start(canBrowse);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another server or user has another tree
  useEffect(start, [data, canBrowse, username]);

  const unable =
    link === 'connected'
      ? 'This server cannot list its variables: it has no BrowseNodes. “Missing variables” works without it.'
      : 'There is no connection to the server.';
  return (
    <div className="list-panel">
      <div className="list-bar">
        {views}
        <span className="list-note" />
        <IconButton icon={RefreshCw} label="Browse again" disabled={!canBrowse} onClick={start} />
      </div>
      <RowList
        label="The server's variables"
        headings={['Name', 'Value', 'Address', 'Type', 'Description']}
        columns="3fr 120px 4fr 80px 3fr"
        rows={tree.rows}
        empty={canBrowse ? tree.note : unable}
        keyOf={({ key }) => key}
        cellsOf={(row) => {
          const { address, text, hasChildren, isVariable, type, description } = row.node;
          return [
            hasChildren ? (
              <BranchName key="name" text={text} row={row} onToggle={() => tree.toggle(row)} />
            ) : (
              <span key="name" style={{ paddingLeft: (row.above.length + 1) * INDENT }}>
                {text}
              </span>
            ),
            isVariable && <LiveValue key="value" address={address} />,
            <Address key="address" address={address} />,
            type,
            row.failure ? <Failure key="failure">{row.failure}</Failure> : description,
          ];
        }}
      />
    </div>
  );
}

function Address({ address }: { readonly address: string }): ReactElement {
  return (
    <span className="list-line">
      <span className="truncated" title={address}>
        {address}
      </span>
      <CopyButton label={`Copy ${address}`} text={address} />
    </span>
  );
}

function LiveValue({ address }: { readonly address: string }): ReactElement {
  const item = useItem(address);
  if (isGood(item)) return <span title={valueText(item.value)}>{displayText(item.value)}</span>;
  return (
    <span className="list-stale" title={item?.errorstring}>
      {displayText(undefined)}
    </span>
  );
}
