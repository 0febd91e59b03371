import {
  AttributeIds,
  BrowseDirection,
  browseAll,
  type DataValue,
  NodeClass,
  type NodeId,
  type ReferenceDescription,
} from 'node-opcua-client';
import type { BrowsedItem } from '#shared/host/plant-api.ts';
import { MEMBER_MARK, parseNodeItem } from '#shared/values/node-id.ts';
import type { Server } from './server.ts';
import { builtInTypeOf } from './server.ts';
import { fromPart, iecTypeOf, memberOf, type Part, partsOf, structureName, wholeOf } from './variants.ts';

const OBJECTS_FOLDER = 'i=85';
const SERVER_OBJECT = 'ns=0;i=2253';
const HAS_PROPERTY = 'ns=0;i=46';

function describe(part: Part): Pick<BrowsedItem, 'type' | 'typeName' | 'value'> {
  const type = iecTypeOf(part);
  return type ? { type, value: fromPart(part) } : { typeName: structureName(part) };
}

/** A value that is not good does not tell its type. */
async function declaredType(server: Server, nodeId: NodeId, rank: DataValue | undefined): Promise<string | undefined> {
  const dataType = await builtInTypeOf(server.session, nodeId);
  return iecTypeOf({ dataType, isArray: Number(rank?.value.value) >= 0 });
}

async function childrenOf(server: Server, nodeId: NodeId): Promise<ReferenceDescription[]> {
  const { references, statusCode } = await server.inTurn(() =>
    browseAll(server.session, {
      nodeId,
      browseDirection: BrowseDirection.Forward,
      referenceTypeId: 'HierarchicalReferences',
      includeSubtypes: true,
      nodeClassMask: NodeClass.Object | NodeClass.Variable,
      resultMask: 63,
    }),
  );
  if (!statusCode.isGoodish()) throw new Error(`The PLC has answered ${statusCode.name}.`);
  const isOwn = (child: ReferenceDescription): boolean =>
    child.nodeId.toString() !== SERVER_OBJECT && child.referenceTypeId.toString() !== HAS_PROPERTY;
  return [...new Map((references ?? []).filter(isOwn).map((child) => [child.nodeId.toString(), child])).values()];
}

/** The nodes below a node. For a structure whose members are no nodes of their own, its members. */
export async function browse(server: Server, text = OBJECTS_FOLDER): Promise<BrowsedItem[]> {
  const item = parseNodeItem(text);
  const nodeId = item && server.nodeIdOf(item);
  if (!item || !nodeId) throw new Error(`The PLC has no node ${text}.`);
  const children = item.members.length > 0 ? [] : await childrenOf(server, nodeId);
  if (children.length === 0) {
    const [whole] = await server.read([{ nodeId, attributeId: AttributeIds.Value }]);
    const part = whole && memberOf(wholeOf(whole.value), item.members);
    return (part ? partsOf(part) : []).map(([step, member]) => {
      const name = typeof step === 'number' ? `[${step}]` : step;
      return { name, item: `${text}${MEMBER_MARK}${name}`, ...describe(member) };
    });
  }
  const attributes = [AttributeIds.Value, AttributeIds.Description, AttributeIds.ValueRank];
  const read = await server.read(
    children.flatMap((child) => attributes.map((attributeId) => ({ nodeId: child.nodeId, attributeId }))),
  );
  const items: BrowsedItem[] = [];
  for (const [index, { nodeId: id, browseName, nodeClass, typeDefinition }] of children.entries()) {
    const [value, described, rank] = read.slice(index * attributes.length, (index + 1) * attributes.length);
    const name = browseName.name ?? '';
    const description = described?.value.value?.text;
    const common = {
      name,
      item: server.itemOf(id),
      description: description && description !== name ? String(description) : undefined,
    };
    if (nodeClass !== NodeClass.Variable)
      items.push({ ...common, typeName: typeDefinition.namespace > 0 ? typeDefinition.toString() : undefined });
    else if (value?.statusCode.isGoodish()) items.push({ ...common, ...describe(wholeOf(value.value)) });
    else items.push({ ...common, type: await declaredType(server, id, rank) });
  }
  return items;
}
