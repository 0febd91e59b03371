import type { ProjectVariable } from '../compile/project-variable.ts';
import { addressKey } from '../values/address.ts';

/** One step of a name: what follows a slash or a dot, or an index. A quoted step may hold anything. */
const STEP = /[/.]*(?:"[^"]*"|[^/.[])+|[/.]*\[[^\]]*\]?|[/.]+/y;

/** A folder, a structure or a variable. Its children are found when first asked for, so a closed one costs nothing. */
export class VariableNode {
  #children: readonly VariableNode[] | undefined;
  /** The beginning that the names of its variables share. */
  readonly path: string;
  readonly label: string;
  /** Its own variable, and all below it. */
  readonly variables: readonly ProjectVariable[];

  constructor(path: string, label: string, variables: readonly ProjectVariable[]) {
    this.path = path;
    this.label = label;
    this.variables = variables;
  }

  get key(): string {
    return addressKey(this.path);
  }

  /** A word has both a variable and, if its bits are used, children. */
  get variable(): ProjectVariable | undefined {
    return this.variables.find(({ name }) => name.length === this.path.length);
  }

  get isBranch(): boolean {
    return this.variables.length > 1 || !this.variable;
  }

  get children(): readonly VariableNode[] {
    this.#children ??= childrenOf(this);
    return this.#children;
  }
}

function childrenOf({ path, variables }: VariableNode): VariableNode[] {
  const groups = new Map<string, { path: string; variables: ProjectVariable[] }>();
  for (const variable of variables) {
    STEP.lastIndex = path.length;
    if (!STEP.test(variable.name)) continue;
    const own = variable.name.slice(0, STEP.lastIndex);
    const key = addressKey(own);
    if (!groups.get(key)?.variables.push(variable)) groups.set(key, { path: own, variables: [variable] });
  }
  return Array.from(
    groups.values(),
    (group) => new VariableNode(group.path, group.path.slice(path.length).replace(/^[/.]+(?=.)/, ''), group.variables),
  );
}

export function variableTree(variables: Iterable<ProjectVariable>): VariableNode {
  return new VariableNode('', '', [...variables]);
}

/** What follows the path in each name, which is the same in structures of one type. */
export function shapeOf({ path, variables }: VariableNode): string {
  return variables
    .map(({ name }) => name.slice(path.length).toLowerCase())
    .sort()
    .join('\n');
}

/** The structures that a node stands for: each element of an array, each of a folder of like ones, or else itself. */
export function structuresIn(node: VariableNode): VariableNode[] {
  const { children } = node;
  const [first] = children;
  if (!first) return [];
  const shape = shapeOf(first);
  const holdsLikeOnes = !node.variable && children.every((child) => !child.variable && shapeOf(child) === shape);
  return holdsLikeOnes && (children.length > 1 || first.label.startsWith('['))
    ? children.flatMap(structuresIn)
    : [node];
}
