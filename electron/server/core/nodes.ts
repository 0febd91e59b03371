import { addressKey, splitAddress } from '#shared/values/address.ts';
import { type DataType, scalarOf } from '#shared/values/data-types.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Access } from './access.ts';

/** A variable, an alarm, or a folder that their addresses imply. */
export interface TreeNode {
  readonly address: string;
  readonly name: string;
  readonly children: TreeNode[];
  variable?: Variable;
  isAlarm?: boolean;
}

const OPC_TYPES: Readonly<Record<string, string>> = {
  BOOL: 'Boolean',
  SINT: 'SByte',
  USINT: 'Byte',
  BYTE: 'Byte',
  INT: 'Int16',
  UINT: 'UInt16',
  WORD: 'UInt16',
  DINT: 'Int32',
  UDINT: 'UInt32',
  DWORD: 'UInt32',
  TIME: 'UInt32',
  DATE: 'UInt32',
  DT: 'UInt32',
  LINT: 'Int64',
  ULINT: 'UInt64',
  LWORD: 'UInt64',
  REAL: 'Float',
  LREAL: 'Double',
  STRING: 'String',
  WSTRING: 'String',
};

/** OPC UA's name for the type, which for an array is that of its elements. */
export function opcTypeOf(type: DataType | undefined): string {
  return OPC_TYPES[scalarOf(type)?.name ?? ''] ?? 'BaseDataType';
}

/** All that one session may read, as a tree. */
export class NodeTree {
  readonly #byKey = new Map<string, TreeNode>([['', { address: '', name: '', children: [] }]]);

  constructor(access: Access) {
    for (const variable of access.variables.all()) {
      if (access.has(variable.readRight)) this.#ensure(variable.address).variable = variable;
    }
    for (const { definition } of access.alarms.all()) {
      if (access.mayRead(definition.variable)) this.#ensure(definition.address).isAlarm = true;
    }
  }

  find(address: string): TreeNode | undefined {
    return this.#byKey.get(addressKey(address));
  }

  #ensure(address: string): TreeNode {
    const known = this.find(address);
    if (known) return known;
    const { parent, name } = splitAddress(address);
    const node = { address, name, children: [] };
    this.#ensure(parent).children.push(node);
    this.#byKey.set(addressKey(address), node);
    return node;
  }
}
