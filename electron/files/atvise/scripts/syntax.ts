import { type AnyNode, type Program, parse } from 'acorn';
import { fullAncestor } from 'acorn-walk';

export function parseScript(source: string): Program {
  return parse(source, { ecmaVersion: 'latest', allowReturnOutsideFunction: true });
}

/** Each node below it, inner ones first, with those around it. The last of them is the node itself. */
export function visitAll(root: AnyNode, visit: (node: AnyNode, ancestors: readonly AnyNode[]) => void): void {
  fullAncestor(root, (node, _, ancestors) => visit(node, ancestors));
}

export const isFunction = (node: AnyNode): node is Extract<AnyNode, { params: unknown }> => 'params' in node;

/** Such as `webMI.gfx.setFill`. A computed part is left out. */
export function pathOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return '';
  const { object, property, computed } = node;
  const name = computed ? (property.type === 'Literal' ? String(property.value) : '') : pathOf(property);
  return `${pathOf(object)}.${name}`;
}

const locals = new WeakMap<AnyNode, ReadonlySet<string>>();

/** What a function or a statement declares with `var` and `function`, which hold from its start. */
export function hoistedIn(root: AnyNode): ReadonlySet<string> {
  const known = locals.get(root);
  if (known) return known;
  const names = new Set<string>();
  visitAll(root, (node, ancestors) => {
    if (ancestors.slice(1, -1).some(isFunction)) return;
    if (node.type === 'FunctionDeclaration' && node !== root && node.id) names.add(node.id.name);
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      for (const { id } of node.declarations) names.add(pathOf(id));
  });
  locals.set(root, names);
  return names;
}

function declares(holder: AnyNode, name: string): boolean {
  if (isFunction(holder)) return hoistedIn(holder).has(name) || holder.params.some((one) => pathOf(one) === name);
  const statements =
    holder.type === 'BlockStatement' ? holder.body : holder.type === 'ForStatement' ? [holder.init] : [];
  return statements.some(
    (one) =>
      one?.type === 'VariableDeclaration' &&
      one.kind !== 'var' &&
      one.declarations.some(({ id }) => pathOf(id) === name),
  );
}

const CHANGING_METHOD = /\.(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear)$/;

/** What one statement at the top of a script has to do with the others. */
export interface Usage {
  /** The names of the whole script that it mentions. */
  readonly names: Set<string>;
  readonly declared: Set<string>;
  /** Those that it changes as the script starts. */
  readonly changed: Set<string>;
  /** Those that its functions change, once for each place. */
  readonly changedLater: string[];
  /** It changes an object, which may have other names too. */
  changesObjects: boolean;
  /** It ends the whole script. */
  returns: boolean;
  readonly texts: Set<string>;
  /** Texts that something is appended to, as an ID that is made of a name and a number. */
  readonly beginnings: Set<string>;
  readonly paths: Set<string>;
}

export function usageOf(statement: AnyNode): Usage {
  const set = (): Set<string> => new Set();
  const usage: Usage = {
    names: set(),
    declared: set(),
    changed: set(),
    changedLater: [],
    changesObjects: false,
    returns: false,
    texts: set(),
    beginnings: set(),
    paths: set(),
  };
  if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration')
    usage.declared.add(statement.id?.name ?? '');
  visitAll(statement, (node, ancestors) => {
    const isGlobal = (name: string): boolean => !ancestors.some((holder) => declares(holder, name));
    const isLater = ancestors.slice(0, -1).some(isFunction);
    const change = (target: AnyNode): void => {
      const [name = '', member] = pathOf(target).split('.');
      usage.changesObjects ||= member !== undefined;
      if (!isGlobal(name)) return;
      usage.names.add(name);
      if (isLater) usage.changedLater.push(name);
      else usage.changed.add(name);
    };
    const parent = ancestors.at(-2);
    if (node.type === 'Identifier' && isGlobal(node.name)) usage.names.add(node.name);
    else if (node.type === 'VariableDeclarator' && !isLater && isGlobal(pathOf(node.id)))
      usage.declared.add(pathOf(node.id));
    else if (node.type === 'AssignmentExpression') change(node.left);
    else if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
      change(node.argument);
    else if (node.type === 'CallExpression' && CHANGING_METHOD.test(pathOf(node.callee))) change(node.callee);
    else if (node.type === 'ReturnStatement') usage.returns ||= !isLater;
    else if (node.type === 'MemberExpression') usage.paths.add(pathOf(node));
    else if (node.type === 'TemplateLiteral')
      usage[node.expressions.length > 0 ? 'beginnings' : 'texts'].add(node.quasis[0]?.value.cooked ?? '');
    else if (node.type === 'Property' && !node.computed)
      usage.texts.add(node.key.type === 'Literal' ? String(node.key.value) : pathOf(node.key));
    else if (node.type === 'Literal' && typeof node.value === 'string') {
      usage.texts.add(node.value);
      if (parent?.type === 'BinaryExpression' && parent.left === node) usage.beginnings.add(node.value);
    }
  });
  return usage;
}
