import { ChevronDown, ChevronRight, RefreshCw } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { valueText } from '#shared/values/value.ts';
import { isGood } from '#shared/webmi/data.ts';
import { CopyButton } from '../../core/workbench/copy-button.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Failure, RowList } from '../../ui/list-parts.tsx';
import { displayText, useItem } from '../plant/live-values.ts';
import { useSimulation, useUsername } from '../plant/simulation.ts';
import { browse, type Listing, type ServerNode } from './browsing.ts';

const INDENT = 16;

interface TreeRow {
  /** A node can be reached in several ways, so the key is the way. */
  readonly key: string;
  readonly depth: number;
  readonly node: ServerNode;
}

/** By the keys of the open rows. A row that is still loading has nothing yet. */
type Opened = ReadonlyMap<string, Listing | undefined>;

function rowsOf(opened: Opened, parent = '', depth = 0): TreeRow[] {
  const listing = opened.get(parent);
  return (typeof listing === 'object' ? listing : []).flatMap((node) => {
    const key = `${parent}\n${node.address}`;
    return [{ key, depth, node }, ...rowsOf(opened, key, depth + 1)];
  });
}

/** The server's variables. A folder is asked for when it opens, and only the rows in view are subscribed. */
export function ServerTree({ views }: { readonly views: ReactNode }): ReactElement {
  const { data, link } = useSimulation();
  const username = useUsername();
  const [opened, setOpened] = useState<Opened>(new Map());
  const generation = useRef(0);
  const canBrowse = link === 'connected' && data?.supports('BrowseNodes');

  async function load(key: string, address: string): Promise<void> {
    const asked = generation.current;
    const listing = data && (await browse(data, address));
    if (asked === generation.current) setOpened((now) => (now.has(key) ? new Map(now).set(key, listing) : now));
  }
  function start(): void {
    generation.current++;
    setOpened(new Map([['', undefined]]));
    if (canBrowse) void load('', '');
  }
  function toggle({ key, node }: TreeRow): void {
    const next = new Map(opened);
    if (!next.delete(key)) {
      next.set(key, undefined);
      void load(key, node.address);
    }
    setOpened(next);
  }
  // biome-ignore lint/correctness/useExhaustiveDependencies: another server or user has another tree
  useEffect(start, [data, canBrowse, username]);

  const root = opened.get('');
  const loaded = typeof root === 'string' ? root : root ? 'The server lists no variables.' : 'Loading…';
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
        rows={rowsOf(opened)}
        empty={canBrowse ? loaded : unable}
        keyOf={({ key }) => key}
        cellsOf={(row) => {
          const { address, isVariable, type, description } = row.node;
          const listing = opened.get(row.key);
          return [
            <NodeName key="name" row={row} isOpen={opened.has(row.key)} onToggle={() => toggle(row)} />,
            isVariable && <LiveValue key="value" address={address} />,
            <Address key="address" address={address} />,
            type,
            typeof listing === 'string' ? <Failure key="failure">{listing}</Failure> : description,
          ];
        }}
      />
    </div>
  );
}

interface NodeNameProps {
  readonly row: TreeRow;
  readonly isOpen: boolean;
  onToggle(): void;
}

function NodeName({ row: { depth, node }, isOpen, onToggle }: NodeNameProps): ReactElement {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  if (!node.hasChildren) return <span style={{ paddingLeft: (depth + 1) * INDENT }}>{node.text}</span>;
  return (
    <button
      type="button"
      className="list-line"
      style={{ paddingLeft: depth * INDENT }}
      aria-expanded={isOpen}
      onClick={onToggle}
    >
      <Chevron size={12} aria-hidden />
      <span className="truncated">{node.text}</span>
    </button>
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
