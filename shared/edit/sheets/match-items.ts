// An import can only assume how a server names its nodes. These find the nodes that it really has.

import { userVarTable } from '../../compile/user-variables.ts';
import type { Project } from '../../project/document.ts';
import { mapRows, withCell, withSheet } from '../../project/edits.ts';
import { addressKey } from '../../values/address.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { MEMBER_MARK, parseNodeItem } from '../../values/node-id.ts';
import type { PlcVariable } from './connections.ts';
import { userVarWith } from './variables.ts';

/** `gvl.pumps.1.run` for `/PLC/GVL.pumps[1].run` and for `"GVL"."pumps"[1]->run`. */
const stepsOf = (text: string): string[] =>
  text
    .replaceAll(MEMBER_MARK, '.')
    .toLowerCase()
    .split(/[./|"[\],]+/)
    .filter(Boolean);

const ownSteps = (name: string): string[] => stepsOf(name.replace(/^\/[^/]*\//, ''));

/** A node goes by its id, or by the way to it where its id is a number. */
function namesOf({ name, item }: PlcVariable): string[][] {
  const { identifier = '', members = [] } = parseNodeItem(item) ?? {};
  return [
    ownSteps(name),
    ...(identifier.startsWith('s=') ? [stepsOf([identifier.slice(2), ...members].join('.'))] : []),
  ];
}

/** How many steps they share, if one is the end of the other. */
function overlap(a: readonly string[], b: readonly string[]): number {
  const length = Math.min(a.length, b.length);
  return a.slice(-length).join('.') === b.slice(-length).join('.') ? length : 0;
}

function onlyBest<T extends { readonly score: number }>(candidates: readonly T[]): T | undefined {
  const [best, second] = candidates.toSorted((a, b) => b.score - a.score);
  return best && best.score > (second?.score ?? 0) ? best : undefined;
}

/**
 * Each of the project's `variables` with the node of the same name and kind of type, where that is not its Item yet.
 * One that has several such nodes, or shares its node with another variable, is left alone.
 */
export function matchItems(variables: readonly PlcVariable[], nodes: readonly PlcVariable[]): PlcVariable[] {
  const byLastStep = new Map<string | undefined, { node: PlcVariable; names: string[][] }[]>();
  for (const node of nodes) {
    const names = namesOf(node);
    for (const last of new Set(names.map((steps) => steps.at(-1))))
      if (!byLastStep.get(last)?.push({ node, names })) byLastStep.set(last, [{ node, names }]);
  }
  const items = new Set(nodes.map(({ item }) => item));
  const claims = new Map<string, { variable: PlcVariable; score: number }[]>();
  for (const variable of variables) {
    const [steps, kind] = [ownSteps(variable.name), dataTypeNamed(variable.type)?.kind];
    const candidates = (byLastStep.get(steps.at(-1)) ?? [])
      .filter(({ node }) => kind === undefined || dataTypeNamed(node.type)?.kind === kind)
      .map(({ node, names }) => ({ item: node.item, score: Math.max(...names.map((name) => overlap(name, steps))) }));
    const best = items.has(variable.item) ? { item: variable.item, score: Number.MAX_VALUE } : onlyBest(candidates);
    const claim = best && { variable, score: best.score };
    if (best && claim && !claims.get(best.item)?.push(claim)) claims.set(best.item, [claim]);
  }
  return [...claims].flatMap(([item, claimants]) => {
    const { variable } = onlyBest(claimants) ?? {};
    return variable && variable.item !== item ? { ...variable, item } : [];
  });
}

export function setItems(project: Project, variables: readonly PlcVariable[]): Project {
  const { sheet, rows, cell, columns } = userVarTable(userVarWith(project, ['Item']));
  const items = new Map(variables.map(({ name, item }) => [addressKey(name), item]));
  const wanted = new Map(rows.map((row) => [row, items.get(addressKey(cell(row, 'Name').trim()))]));
  return withSheet(
    project,
    mapRows(sheet, (row) => {
      const item = wanted.get(row);
      return item === undefined ? row : withCell(row, columns.Item, item);
    }),
  );
}
