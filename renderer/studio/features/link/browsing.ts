import type { WebMIData } from '#shared/webmi/api.ts';
import { isFields } from '#shared/webmi/replies.ts';
import type { Listing } from './lazy-tree.tsx';

export interface ServerNode {
  readonly address: string;
  readonly text: string;
  readonly isVariable: boolean;
  readonly hasChildren: boolean;
  readonly type: string;
  readonly description: string;
}

/** Where a scada server keeps its variables, for one that has no nameless root. */
const USUAL_ROOT = 'AGENT.OBJECTS';
const MAPPING = [
  'name:nodeid:splitnamespace',
  'text:displayname',
  'class:nodeclass',
  'type:datatype',
  'description:description',
];

const textOf = (field: unknown): string => (typeof field === 'string' ? field : '');

/** One level. The empty address is the root. */
export async function browse(data: WebMIData, startAddress: string): Promise<Listing<ServerNode>> {
  const reply = await new Promise((resolve) =>
    data.call('BrowseNodes', { startAddress, endLevel: 1, mapping: MAPPING }, resolve),
  );
  const listing = listingOf(reply);
  const isFruitless = typeof listing === 'string' || listing.length === 0;
  if (startAddress !== '' || !isFruitless) return listing;
  const usual = await browse(data, USUAL_ROOT);
  return typeof usual === 'string' ? listing : usual;
}

function listingOf(reply: unknown): Listing<ServerNode> {
  if (!isFields(reply)) return 'The server gave no list.';
  // A node may be named "error" too.
  if (reply.error && !isFields(reply.error)) return textOf(reply.errorstring) || `Error ${reply.error}`;
  return Object.entries(reply).flatMap(([key, node]) => {
    if (!isFields(node) || typeof node.name !== 'string') return [];
    const hasChildren = Boolean(node.childs);
    return {
      address: node.name,
      text: textOf(node.text) || key,
      isVariable: node.class === undefined ? !hasChildren : /^(variable|2)$/i.test(String(node.class)),
      hasChildren,
      type: textOf(node.type),
      description: textOf(node.description),
    };
  });
}
