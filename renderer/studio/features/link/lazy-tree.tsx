import { ChevronDown, ChevronRight } from 'lucide-react';
import type { PointerEvent } from 'react';
import { type ReactElement, useRef, useState } from 'react';

export const INDENT = 16;

/** A node's children, or why they are not known. */
export type Listing<Node> = readonly Node[] | string;

export interface TreeRow<Node> {
  /** A node can be reached in several ways, so the key is the way. */
  readonly key: string;
  readonly node: Node;
  readonly above: readonly Node[];
  readonly isOpen: boolean;
  readonly failure: string | undefined;
}

interface LazyTree<Node> {
  readonly rows: readonly TreeRow<Node>[];
  /** What to say while there are no rows. */
  readonly note: string;
  toggle(row: TreeRow<Node>): void;
  /** Closes everything, and asks for the top again if `canList`. */
  start(canList: boolean): void;
}

/** A server's tree, of which a level is asked for when it opens. */
export function useLazyTree<Node>(
  list: (node: Node | undefined) => Promise<Listing<Node>>,
  idOf: (node: Node) => string,
): LazyTree<Node> {
  // A row that is still loading has nothing yet.
  const [opened, setOpened] = useState<ReadonlyMap<string, Listing<Node> | undefined>>(new Map());
  const generation = useRef(0);
  async function load(key: string, node: Node | undefined): Promise<void> {
    const asked = generation.current;
    const listing = await list(node);
    if (asked === generation.current) setOpened((now) => (now.has(key) ? new Map(now).set(key, listing) : now));
  }
  function rowsOf(parent: string, above: readonly Node[]): TreeRow<Node>[] {
    const listing = opened.get(parent);
    return (typeof listing === 'object' ? listing : []).flatMap((node) => {
      const key = `${parent}\n${idOf(node)}`;
      const own = opened.get(key);
      const row = { key, node, above, isOpen: opened.has(key), failure: typeof own === 'string' ? own : undefined };
      return [row, ...rowsOf(key, [...above, node])];
    });
  }
  const root = opened.get('');
  return {
    rows: rowsOf('', []),
    note:
      typeof root === 'string'
        ? root
        : root
          ? 'The server lists no variables. A PLC shows only those that its project publishes: in a CODESYS symbol configuration, or with the TwinCAT attribute OPC.UA.DA.'
          : 'Loading…',
    toggle({ key, node }) {
      const next = new Map(opened);
      if (!next.delete(key)) {
        next.set(key, undefined);
        void load(key, node);
      }
      setOpened(next);
    },
    start(canList) {
      generation.current++;
      setOpened(new Map([['', undefined]]));
      if (canList) void load('', undefined);
    },
  };
}

interface BranchProps {
  readonly text: string;
  readonly row: TreeRow<unknown>;
  onToggle(): void;
  onPress?(event: PointerEvent): void;
}

export function BranchName({ text, row: { above, isOpen }, onToggle, onPress }: BranchProps): ReactElement {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <button
      type="button"
      className="list-line"
      style={{ paddingLeft: above.length * INDENT }}
      aria-expanded={isOpen}
      onClick={onToggle}
      onPointerDown={onPress}
    >
      <Chevron size={12} aria-hidden />
      <span className="truncated">{text}</span>
    </button>
  );
}
