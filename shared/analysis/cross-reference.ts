import type { CompiledProject } from '../compile/compile.ts';
import type { CellRef } from '../compile/problems.ts';
import { labelOf } from '../compile/scene.ts';
import { cellAddress } from '../project/cell-address.ts';
import { addressKey } from '../values/address.ts';
import { type Access, cellsOf } from './usage.ts';
import { allUsages } from './usages.ts';

export interface VariableUse {
  /** The page or definition, or the sheet of a row that is no object. */
  readonly place: string;
  /** Its address. Empty for the page itself, and for such a row. */
  readonly object: string;
  readonly property: string;
  readonly access: Access;
  /** Such as `Project!P12`. */
  readonly cell: string;
}

export interface VariableUses {
  readonly name: string;
  readonly uses: readonly VariableUse[];
}

/** Every variable with all that uses it, by `addressKey`: the declared ones in their order, then the others. */
export function crossReferenceOf(compiled: CompiledProject): ReadonlyMap<string, VariableUses> {
  const { sheets } = compiled.project;
  const sheetNames = new Map(sheets.map(({ id, name }) => [id, name]));
  const rowIndices = new Map(sheets.flatMap(({ rows }) => rows.map(({ id }, index) => [id, index] as const)));
  const addressOf = ({ sheetId, rowId = '', column }: CellRef): string =>
    `${sheetNames.get(sheetId)}!${cellAddress(rowIndices.get(rowId) ?? 0, column)}`;

  const all = new Map([...compiled.variables].map(([key, { name }]) => [key, { name, uses: [] as VariableUse[] }]));
  for (const usage of allUsages(compiled)) {
    const { kind, name, access, object, property } = usage;
    if (kind !== 'variable' || access === 'defines') continue;
    const key = addressKey(name);
    // Without a page to give it arguments, a definition's names may be fragments.
    if (object && object.container.kind !== 'page' && !all.has(key)) continue;
    const [at] = cellsOf(usage);
    const variable = all.get(key) ?? { name, uses: [] };
    all.set(key, variable);
    variable.uses.push({
      place: object?.container.name ?? sheetNames.get(at?.sheetId ?? '') ?? '',
      object: !object || object.node.entry.row.id === object.container.head.row.id ? '' : labelOf(object.node),
      property,
      access,
      cell: at ? addressOf(at) : '',
    });
  }
  return all;
}
