import { cellKey, cellsOf } from '../analysis/usage.ts';
import { VariableFinder } from '../analysis/variable-finder.ts';
import * as messages from '../base/messages.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Finding } from '../compile/problems.ts';
import { type Steps, stretch } from '../project/steps.ts';

/** This keeps a project quick whose thousands of variables are not linked yet. */
const MAX_EXAMINED = 200;

const finder = new VariableFinder();

/**
 * Variables that are used, but that nothing feeds once the project has a PLC. The simulator hides that.
 * A cell with an `earlier` finding about its name gets no second one.
 */
export function* checkSources(compiled: CompiledProject, earlier: readonly Finding[]): Steps<Finding[]> {
  const { connections, variables: declared } = compiled.scope.definitions;
  if (connections.size === 0) return [];
  const reported = new Set(earlier.flatMap(({ at }) => (at ? cellKey(at) : [])));
  const [undeclared, unlinked]: [string[], string[]] = [[], []];
  for (const [key, { name, address, isElement, expression }] of compiled.variables) {
    const row = declared.get(key);
    if (address !== undefined && !isElement && !expression && !row?.connection)
      (row ? unlinked : undeclared).push(name);
  }
  const findings: Finding[] = [];
  const names = [...undeclared, ...unlinked].slice(0, MAX_EXAMINED);
  const found = yield* stretch(finder.find(compiled, names), 0, 0.9);
  for (const [index, name] of names.entries()) {
    const uses = (found[index] ?? []).filter(({ access, property }) => access !== 'defines' && property !== 'Simulate');
    const cells = uses.flatMap((usage) => cellsOf(usage).slice(0, 1));
    const at = cells.some((cell) => reported.has(cellKey(cell))) ? undefined : cells[0];
    if (at) findings.push({ severity: 'warning', message: messages.noSource({ name }), at });
    yield 0.9 + (0.1 * index) / names.length;
  }
  return findings;
}
