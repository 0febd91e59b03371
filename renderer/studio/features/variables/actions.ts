import { scenesOf } from '#shared/analysis/placements.ts';
import { indexOfUsingRows, sceneIndex } from '#shared/analysis/usage-index.ts';
import { countUses } from '#shared/analysis/usages.ts';
import { structuresIn, type VariableNode } from '#shared/analysis/variable-tree.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { deleteVariables, setVariableCells } from '#shared/edit/sheets/variables.ts';
import type { Steps } from '#shared/project/steps.ts';
import { counted } from '#shared/text/counted.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { addressKey } from '#shared/values/address.ts';
import { ask, notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { type Cargo, carrier } from '../palette/dragging.ts';
import { addStructures, structureCargo } from '../palette/structures.tsx';
import { addVariableInView, variableCargo } from '../palette/variables.ts';
import { nodesNow, selectVariable } from './editor-state.ts';

export function usesOf(compiled: CompiledProject, name: string): number {
  return countUses(compiled, { kind: 'variable', name });
}

/** Reads all that `usesOf` looks at, and gives the version, whose counts then take no time. */
export function* readUses(compiled: CompiledProject): Steps<CompiledProject> {
  yield* indexOfUsingRows(compiled);
  for (const scene of scenesOf(compiled)) {
    yield* sceneIndex(compiled, scene);
    yield 0;
  }
  return compiled;
}

/** Beside the selected variable, or in the selected branch. */
export async function addVariable(session: Session, near: VariableNode | undefined): Promise<boolean> {
  const sibling = near?.isBranch
    ? `${near.path}${near.children[0]?.path[near.path.length] === '/' ? '/' : '.'}`
    : near?.path;
  const start = /^(?!\/S\/).*[/.]/i.exec(sibling ?? '')?.[0] ?? '/PLC/';
  let number = 1;
  while (session.state.compiled.variables.has(addressKey(`${start}value${number}`))) number++;
  const name = `${start}value${number}`;
  const isDone = await transact(session, `Add ${name}`, (project) => ({
    project: setVariableCells(project, [{ name }], 'Type', 'REAL'),
  }));
  if (isDone) selectVariable(session, name);
  return isDone;
}

export async function removeVariables(session: Session, nodes: readonly VariableNode[]): Promise<void> {
  const { compiled } = session.state;
  const all = new Set(nodesNow(session, nodes).flatMap(({ variables }) => variables.map(({ name }) => name)));
  // Its row is still listed while the deletion settles.
  if (all.size === 0) return;
  const names = [...all].filter((name) => compiled.scope.definitions.variables.has(addressKey(name)));
  if (names.length === 0) return notify('info', 'Only objects name this variable. It goes when they no longer do.');
  const used = names.filter((name) => usesOf(compiled, name) > 0);
  if (used.length > 0) {
    const answer = await ask({
      title: `Delete ${counted(names.length, 'variable')}?`,
      message: `${someOf(used)} ${used.length === 1 ? 'is' : 'are'} still in use, and would lose type, limits and source.`,
      choices: [{ id: 'delete', label: 'Delete', danger: true }],
    });
    if (!answer) return;
  }
  await transact(session, `Delete ${names.length === 1 ? names[0] : `${names.length} variables`}`, (project) => ({
    project: deleteVariables(project, names),
  }));
}

/** Structures in a selected branch count once. */
function structuresAmong(nodes: readonly VariableNode[]): VariableNode[] {
  const found = nodes.filter((node) => !node.variable).flatMap(structuresIn);
  return [...new Map(found.map((node) => [node.key, node])).values()];
}

/** One variable, or the structures among several rows. */
export function cargoOf(session: Session, shown: readonly VariableNode[]): Cargo | undefined {
  const nodes = nodesNow(session, shown);
  const [first] = nodes;
  if (!first) return undefined;
  if (first.variable && nodes.length === 1)
    return variableCargo(session, { variable: first.variable }, carrier(first.label));
  const structures = structuresAmong(nodes);
  return structureCargo(
    session,
    structures,
    async () => ({ nodes: structures }),
    carrier(counted(structures.length, 'structure')),
  );
}

export function placeOnPage(session: Session, shown: readonly VariableNode[]): void {
  const nodes = nodesNow(session, shown);
  if (nodes.length === 0) return;
  const [structures, variable] = [structuresAmong(nodes), nodes[0]?.variable];
  session.setState({ documentId: undefined });
  if (structures.length > 0) void addStructures(session, { nodes: structures });
  else if (variable) addVariableInView(session, { variable });
}
