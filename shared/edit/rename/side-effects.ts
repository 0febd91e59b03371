import { withSpans } from '../../analysis/cell-changes.ts';
import { placementsOf, scenesOf, variantsOf } from '../../analysis/placements.ts';
import { KIND_LABELS, type Target, targetKey } from '../../analysis/targets.ts';
import { textOf, trace } from '../../analysis/tracing.ts';
import type { Occurrence, Usage } from '../../analysis/usage.ts';
import { gatherUsages } from '../../analysis/usages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Scope } from '../../compile/scope.ts';
import type { Container } from '../../compile/structure.ts';
import { namesMasterPassword } from '../../diff/secrets.ts';
import type { Column } from '../../project/columns.ts';
import { eachInSteps, ROWS_PER_STEP, type Steps, stretch } from '../../project/steps.ts';
import { SECRET_ADDRESS } from '../../values/secrets.ts';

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
export function* otherTextChanged(
  before: CompiledProject,
  after: CompiledProject,
  located: readonly Located[],
  name: string,
): Steps<string | undefined> {
  const byNode = new Map<SceneNode | undefined, Located[]>();
  for (const one of located)
    if (!byNode.get(one.usage.object?.node)?.push(one)) byNode.set(one.usage.object?.node, [one]);
  const columns = [...new Set(located.flatMap(({ usage }) => usage.column ?? []))];
  const scenesAfter = scenesOf(after);
  for (const [index, { container, root }] of scenesOf(before).entries()) {
    const scene = scenesAfter[index];
    if (!scene || scene.root === root) continue;
    yield index / scenesAfter.length;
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
      const cells = Object.values(node.cells).join();
      const mayHoldPassword = SECRET_ADDRESS.test(cells) || namesMasterPassword(cells);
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
export function* meaningChanged(
  before: CompiledProject,
  after: CompiledProject,
  target: Target,
  name: string,
): Steps<string | undefined> {
  const fontOf = ({ scope }: CompiledProject, font: string): string =>
    JSON.stringify(scope.definitions.fonts.get(nameKey(font))?.font);
  if (target.kind === 'font' && fontOf(before, target.name) !== fontOf(after, name))
    return `The look of ${target.name} comes partly from its name. Fill in its Family and Size in Fontmap first.`;
  const [renamed, label] = [{ ...target, name }, KIND_LABELS[target.kind]];
  const old = yield* stretch(placesOf(before, target), 0, 0.05);
  const now = yield* stretch(placesOf(after, renamed), 0.05, 0.85);
  const index = yield* stretch(
    firstDifference(old, now, () => true),
    0.85,
    0.85,
  );
  const [was, is] = [old[index], now[index]];
  if (is && now.length > old.length)
    return `${whereIs(is)} already holds "${name}", which would then mean this ${label}.`;
  if (was?.through === 'default') return `${whereIs(was)} has ${was.name} by default, which no cell says.`;
  const hint = target.kind === 'variable' ? ' A variable that UserVar lacks starts with /, AGENT. or SYSTEM.' : '';
  if (was) return `${whereIs(was)} would not read "${name}" as this ${label}.${hint}`;

  const others = yield* stretch(othersThan(before, target), 0.85, 0.9);
  const othersNow = yield* stretch(othersThan(after, renamed), 0.9, 0.95);
  const otherIndex = yield* stretch(firstDifference(others, othersNow, isSameTarget), 0.95, 1);
  const other = others[otherIndex] ?? othersNow[otherIndex];
  return other && `${whereIs(other)} would be read in another way.`;
}

/** Each usage as often as its name stands in the cell, since two spellings there become one. */
function* placesOf(compiled: CompiledProject, target: Target): Steps<Usage[]> {
  const usages = yield* stretch(gatherUsages(compiled, target).steps, 0, 0.95);
  const places: Usage[] = [];
  const counting = eachInSteps(usages, (usage) => {
    if (usage.through === 'inheritance') return;
    places.push(...(usage.through ? [usage] : usage.occurrences().map(() => usage)));
  });
  yield* stretch(counting, 0.95, 1);
  return places;
}

function isSameTarget(a: Target, b: Target): boolean {
  return a.kind === b.kind && (a.name === b.name || targetKey(a) === targetKey(b));
}

/** A name with `%variable%` or an index changes along with what it is made of, which is listed too. */
function* othersThan(compiled: CompiledProject, target: Target): Steps<Usage[]> {
  const usages = yield* stretch(gatherUsages(compiled).steps, 0, 0.5);
  const others: Usage[] = [];
  const choosing = eachInSteps(usages, (usage) => {
    if (!isSameTarget(usage, target) && (usage.kind !== 'variable' || !/%|\]$/.test(usage.name))) others.push(usage);
  });
  yield* stretch(choosing, 0.5, 1);
  return others;
}

function* firstDifference(old: Usage[], now: Usage[], isSame: (was: Usage, is: Usage) => boolean): Steps<number> {
  const count = Math.max(old.length, now.length);
  for (let index = 0; index < count; index++) {
    if (index % ROWS_PER_STEP === 0) yield index / count;
    const [was, is] = [old[index], now[index]];
    if (!was || !is || was.object?.node.rowId !== is.object?.node.rowId) return index;
    if (was.property !== is.property || !isSame(was, is)) return index;
  }
  return -1;
}
