import { splitAddress } from '#shared/values/address.ts';
import { Refusal } from '../sources/refusal.ts';
import type { Call } from './core/call.ts';
import { LIMITS } from './core/limits.ts';
import { NodeTree, opcTypeOf, type TreeNode } from './core/nodes.ts';
import { multilingual } from './core/texts.ts';

const NAMESPACE = 'ns=1;s=';
const DEFAULT_MAPPING = ['name:nodeid:splitnamespace', 'text:displayname'];

/** The node ids and names of OPC UA's type definitions. */
const FOLDER = { id: 'i=61', name: 'FolderType' };
const VARIABLE = { id: 'i=62', name: 'BaseVariableType' };
const ALARM = { id: 'i=2915', name: 'AlarmConditionType' };

const ATTRIBUTES: ReadonlyMap<string, (node: TreeNode) => unknown> = new Map(
  Object.entries<(node: TreeNode) => unknown>({
    nodeid: ({ address }) => NAMESPACE + address,
    browsename: ({ name }) => name,
    displayname: ({ name }) => name,
    description: ({ variable }) => Object.values(multilingual(variable?.description) ?? {})[0] ?? '',
    datatype: ({ variable }) => variable && opcTypeOf(variable.type),
    valuerank: ({ variable }) => variable && (Array.isArray(variable.value) ? 1 : -1),
    typedefinition: (node) => typeOf(node).id,
    nodeclass: ({ variable }) => (variable ? 'Variable' : 'Object'),
    value: ({ variable }) => variable?.value,
  }),
);

function typeOf({ variable, isAlarm }: TreeNode): typeof FOLDER {
  return variable ? VARIABLE : isAlarm ? ALARM : FOLDER;
}

export function withoutNamespace(nodeId: string): string {
  return nodeId.startsWith(NAMESPACE) ? nodeId.slice(NAMESPACE.length) : nodeId;
}

export function browseNodes({ form, session }: Call): object {
  const tree = new NodeTree(session().access);
  const address = withoutNamespace(form.text('startAddress') ?? '').replace(/\/$/, '');
  const levels = Number(form.text('endLevel') ?? 0);
  if (!Number.isInteger(levels) || levels < 0)
    throw new Refusal('malformed', 'The endLevel is a whole number from 0 up');
  const [types, mapping] = [form.texts('vTypes[]'), form.texts('mapping[]')];
  if (Math.max(types.length, mapping.length) > LIMITS.browseOptions) {
    throw new Refusal('limit', `vTypes[] and mapping[] may have ${LIMITS.browseOptions} entries each at most`);
  }
  const start = tree.find(address);
  if (!start) {
    const { parent } = splitAddress(address);
    if (parent !== '' && tree.find(parent)) return {};
    throw new Refusal('method', 'BadNodeIdUnknown');
  }
  const fields = [...DEFAULT_MAPPING, ...mapping].map(fieldReader);

  /** A node of another type stays where it leads to a wanted one. */
  function isWanted(node: TreeNode): boolean {
    const { id, name } = typeOf(node);
    const fits = types.length === 0 || types.some((type) => id.includes(type) || name.includes(type));
    return fits || node.children.some(isWanted);
  }

  function describe(nodes: readonly TreeNode[], levelsLeft: number): object {
    const entries = new Map<string, object>();
    for (const node of nodes) {
      const children = node.children.filter(isWanted);
      const childs = children.length === 0 ? null : levelsLeft > 0 ? describe(children, levelsLeft - 1) : 'ondemand';
      // `/PLC` and `PLC` have the same browse name.
      const key = entries.has(node.name) ? `${node.name} (${node.address})` : node.name;
      entries.set(key, { ...Object.fromEntries(fields.map((field) => field(node))), childs });
    }
    return Object.fromEntries(entries);
  }

  const depth = levels || Infinity;
  const withStart = address !== '' && /^(true|1)$/i.test(form.text('includeStartAddress') ?? '');
  return withStart ? describe([start], depth) : describe(start.children.filter(isWanted), depth - 1);
}

/** For `alias:attribute[:splitnamespace]`. An attribute that a node lacks is left out. */
function fieldReader(mapping: string): (node: TreeNode) => [string, unknown] {
  const [alias = '', attribute = alias, option] = mapping.split(':');
  const read = ATTRIBUTES.get(attribute.toLowerCase());
  return (node) => {
    const value = read?.(node);
    return [alias, option && typeof value === 'string' ? withoutNamespace(value) : value];
  };
}
