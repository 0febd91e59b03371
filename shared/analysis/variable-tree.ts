import type { ProjectVariable } from '../compile/project-variable.ts';
import { addressKey, splitBit } from '../values/address.ts';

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

/** A bit or an element is listed only while something uses it, so it says nothing about the structure's type. */
export function membersOf({ path, variables }: VariableNode): ProjectVariable[] {
  return variables.filter(
    ({ name, isElement, expression }) => name.length > path.length && !isElement && !(expression && splitBit(name)),
  );
}

/** The names and types of the members, which are the same in structures of one type. */
export function shapeOf(node: VariableNode): string {
  return membersOf(node)
    .map(({ name, type }) => `${name.slice(node.path.length).toLowerCase()} ${type?.name}`)
    .sort()
    .join('\n');
}

/** The structures that a node stands for: each element of an array, each of a folder of like ones, or else itself. */
export function structuresIn(node: VariableNode): VariableNode[] {
  const { children } = node;
  const [first] = children;
  if (!first) return [];
  const shape = shapeOf(first);
  const isAlike = (child: VariableNode): boolean =>
    child.label.startsWith('[') || (children.length > 1 && shapeOf(child) === shape);
  const holdsLikeOnes = !node.variable && children.every((child) => !child.variable && isAlike(child));
  return holdsLikeOnes ? children.flatMap(structuresIn) : [node];
}
