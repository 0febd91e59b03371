import { withSpans } from '../../analysis/cell-changes.ts';
import { placementsOf, scenesOf, variantsOf } from '../../analysis/placements.ts';
import { KIND_LABELS, type Target, targetKey } from '../../analysis/targets.ts';
import { textOf, trace } from '../../analysis/tracing.ts';
import type { Occurrence, Usage } from '../../analysis/usage.ts';
import { allUsages, usagesOf } from '../../analysis/usages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Scope } from '../../compile/scope.ts';
import type { Container } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';

/** A usage of the old name, with the places where it stands. */
export interface Located {
  readonly usage: Usage;
  readonly occurrences: readonly Occurrence[];
}

export function whereIs({ object, property }: Pick<Usage, 'object' | 'property'>): string {
  if (!object) return `the column ${property}`;
  const { container, node } = object;
  return `${property} of ${container.name}${node.rowId === container.head.row.id ? '' : `: ${node.address}`}`;
}

/** The first cell that, after expansion, differs by more than the name: one that shares an argument or a definition. */
export function otherTextChanged(
  before: CompiledProject,
  after: CompiledProject,
  located: readonly Located[],
  name: string,
): string | undefined {
  const byNode = new Map<SceneNode | undefined, Located[]>();
  for (const one of located)
    if (!byNode.get(one.usage.object?.node)?.push(one)) byNode.set(one.usage.object?.node, [one]);
  const columns = [...new Set(located.flatMap(({ usage }) => usage.column ?? []))];
  const scenesAfter = scenesOf(after);
  for (const [index, { container, root }] of scenesOf(before).entries()) {
    const scene = scenesAfter[index];
    if (!scene || scene.root === root) continue;
    const cellsAfter = cellsIn(after.scope, scene.container, scene.root, columns);
    for (const [key, { node, column, language, text: old }] of cellsIn(before.scope, container, root, columns)) {
      const now = cellsAfter.get(key)?.text ?? '';
      const spans = (byNode.get(node) ?? [])
        .filter(({ usage }) => usage.column === column && usage.language === language)
        .flatMap(({ usage, occurrences }) =>
          occurrences.map(({ start }) => ({ start, end: start + usage.name.length, text: name })),
        );
      // The parts that stay keep their spelling.
      if (spans.length > 0 ? withSpans(old, spans).toLowerCase() === now.toLowerCase() : old === now) continue;
      const where = whereIs({ object: { container, node, rowId: node.rowId }, property: column });
      const mayHoldPassword = /password_|master_pw/i.test(Object.values(node.cells).join());
      return `${where} would change ${mayHoldPassword ? 'too' : `from "${old}" to "${now}"`}.`;
    }
  }
  return undefined;
}

type ExpandedCell = { node: SceneNode; column: Column; language: string | undefined; text: string };

/** Without inherited cells, which are compared where they come from. */
function cellsIn(scope: Scope, container: Container, root: SceneNode, columns: Column[]): Map<string, ExpandedCell> {
  const cells = new Map<string, ExpandedCell>();
  for (const [index, placement] of placementsOf(scope, container, root).entries()) {
    for (const column of columns) {
      for (const { source, language, isInherited } of variantsOf(placement, column)) {
        const text = isInherited ? '' : textOf(trace(scope.structure, source, column, language));
        if (text !== '') cells.set(`${index} ${column} ${language}`, { node: placement.node, column, language, text });
      }
    }
  }
  return cells;
}

/** The first place that is read in another way, as when a constant now spells a variable, or the name no longer does. */
export function meaningChanged(
  before: CompiledProject,
  after: CompiledProject,
  target: Target,
  name: string,
): string | undefined {
  const fontOf = ({ scope }: CompiledProject, font: string): string =>
    JSON.stringify(scope.definitions.fonts.get(nameKey(font))?.font);
  if (target.kind === 'font' && fontOf(before, target.name) !== fontOf(after, name))
    return `The look of ${target.name} comes partly from its name. Fill in its Family and Size in Fontmap first.`;
  const [renamed, label] = [{ ...target, name }, KIND_LABELS[target.kind]];
  const [old, now] = [placesOf(before, target), placesOf(after, renamed)];
  const index = firstDifference(old, now, () => true);
  const [was, is] = [old[index], now[index]];
  if (is && now.length > old.length)
    return `${whereIs(is)} already holds "${name}", which would then mean this ${label}.`;
  if (was?.through === 'default') return `${whereIs(was)} has ${was.name} by default, which no cell says.`;
  const hint = target.kind === 'variable' ? ' A variable that UserVar lacks starts with /, AGENT. or SYSTEM.' : '';
  if (was) return `${whereIs(was)} would not read "${name}" as this ${label}.${hint}`;

  const [others, othersNow] = [othersThan(before, target), othersThan(after, renamed)];
  const otherIndex = firstDifference(others, othersNow, (a, b) => targetKey(a) === targetKey(b));
  const other = others[otherIndex] ?? othersNow[otherIndex];
  return other && `${whereIs(other)} would be read in another way.`;
}

/** Each usage as often as its name stands in the cell, since two spellings there become one. */
function placesOf(compiled: CompiledProject, target: Target): Usage[] {
  return usagesOf(compiled, target)
    .filter(({ through }) => through !== 'inheritance')
    .flatMap((usage) => (usage.through ? [usage] : usage.occurrences().map(() => usage)));
}

/** A name with `%variable%` or an index changes along with what it is made of, which is listed too. */
function othersThan(compiled: CompiledProject, target: Target): Usage[] {
  const key = targetKey(target);
  return allUsages(compiled).filter(
    (usage) => targetKey(usage) !== key && (usage.kind !== 'variable' || !/%|\]$/.test(usage.name)),
  );
}

function firstDifference(old: Usage[], now: Usage[], isSame: (was: Usage, is: Usage) => boolean): number {
  return (old.length > now.length ? old : now).findIndex((_, index) => {
    const [was, is] = [old[index], now[index]];
    return (
      !was ||
      !is ||
      was.object?.node.rowId !== is.object?.node.rowId ||
      was.property !== is.property ||
      !isSame(was, is)
    );
  });
}
