import { VariableNode, variableTree } from '#shared/analysis/variable-tree.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import { type ProjectVariable, undeclared, type Variables } from '#shared/compile/project-variable.ts';
import { addressKey } from '#shared/values/address.ts';
import { defineStore, type Session } from '../../core/project/session.ts';
import type { ShownState } from '../../core/project/studio-state.ts';

export interface EditorState {
  readonly search: string;
  /** By `VariableNode.key`, the branches that the user has opened or closed. */
  readonly opened: ReadonlyMap<string, boolean>;
  readonly selected: ReadonlySet<string>;
  /** The row that has the keys, and the one from which Shift selects. */
  readonly current: string | undefined;
  readonly anchor: string | undefined;
  /** The variable that its form has renamed, and the key which that form keeps. */
  readonly renamed?: { readonly key: string; readonly formKey: string };
}

/** It outlasts the view, so the tab comes back as it was left. */
export const useVariablesEditor = defineStore<EditorState>(() => ({
  search: '',
  opened: new Map(),
  selected: new Set(),
  current: undefined,
  anchor: undefined,
}));

export interface TreeRow {
  readonly node: VariableNode;
  readonly depth: number;
  readonly isOpen: boolean;
}

/** So few that a closed branch would only hide them. */
const OPEN_UP_TO = 30;
const trees = new WeakMap<Variables, VariableNode>();

function treeOf(variables: Variables): VariableNode {
  const tree = trees.get(variables) ?? variableTree(variables.values());
  trees.set(variables, tree);
  return tree;
}

/** A search lists the whole names of those that hold each of its words. */
export function rowsOf(variables: Variables, search: string, opened: EditorState['opened']): TreeRow[] {
  const words = nameKey(search).split(/\s+/).filter(Boolean);
  const rows: TreeRow[] = [];
  if (words.length > 0) {
    for (const variable of variables.values()) {
      const { name, description, type } = variable;
      const text = `${name} ${description} ${type?.name ?? ''}`.toLowerCase();
      if (words.every((word) => text.includes(word)))
        rows.push({ node: new VariableNode(name, name, [variable]), depth: 0, isOpen: false });
    }
    return rows;
  }
  const visit = ({ children }: VariableNode, depth: number): void => {
    for (const node of children) {
      const isUsuallyOpen = depth === 0 || children.length === 1 || variables.size <= OPEN_UP_TO;
      const isOpen = node.isBranch && (opened.get(node.key) ?? isUsuallyOpen);
      rows.push({ node, depth, isOpen });
      if (isOpen) visit(node, depth + 1);
    }
  };
  visit(treeOf(variables), 0);
  return rows;
}

/** Those of the rows, and all that lie in a selected branch. */
export function variablesOf(nodes: readonly VariableNode[]): ProjectVariable[] {
  return [...new Set(nodes.flatMap((node) => node.variable ?? node.variables))];
}

/** Those of the rows that are selected. No key acts on what a search or a closed branch hides. */
export function selectedAmong(rows: readonly TreeRow[], selected: EditorState['selected']): VariableNode[] {
  return rows.flatMap(({ node }) => (selected.has(node.key) ? node : []));
}

/** The tree shows the settled version, and what acts on its rows takes them from the current one. */
export function nodesNow(session: Session, nodes: readonly VariableNode[]): readonly VariableNode[] {
  const { compiled, settled } = session.state;
  if (compiled === settled) return nodes;
  const { search, opened } = useVariablesEditor.of(session).getState();
  return selectedAmong(rowsOf(compiled.variables, search, opened), new Set(nodes.map(({ key }) => key)));
}

/** As UserVar declares it now. One whose row has just gone is left out until the pages tell whether they use it. */
export function variableSoFar(
  { compiled, settled }: Pick<ShownState, 'compiled' | 'settled'>,
  key: string,
): ProjectVariable | undefined {
  const isDeclaredIn = ({ scope }: BegunProject): boolean => scope.definitions.variables.has(key);
  if (isDeclaredIn(compiled)) return factsSoFar(compiled).variables.get(key);
  return isDeclaredIn(settled) ? undefined : settled.variables.get(key);
}

/** A form lasts as long as its variables are selected. A new one would lose the focus, and the keys typed next. */
export function formKeyOf({ renamed }: Pick<EditorState, 'renamed'>, keys: readonly string[]): string {
  const key = keys.join('\n');
  return key === renamed?.key ? renamed.formKey : key;
}

export function followRename(session: Session, from: string, to: string): void {
  const store = useVariablesEditor.of(session);
  const state = store.getState();
  // A click that ended the typing may have selected another.
  if (!state.selected.has(addressKey(from))) return;
  store.setState({ renamed: { key: addressKey(to), formKey: formKeyOf(state, [addressKey(from)]) } });
  selectVariable(session, to);
}

export function selectVariable(session: Session, name: string): void {
  const key = addressKey(name);
  useVariablesEditor.of(session).setState((state) => {
    const opened = new Map(state.opened);
    // The name alone tells its branches, also before the tree has it.
    let [node] = variableTree([undeclared(name, undefined)]).children;
    for (; node && node.key !== key; [node] = node.children) opened.set(node.key, true);
    return { search: '', opened, selected: new Set([key]), current: key, anchor: key };
  });
}
