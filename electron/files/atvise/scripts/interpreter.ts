import type { AnyNode, AssignmentExpression, ForStatement, MemberExpression, SwitchStatement } from 'acorn';
import { standIn } from '../svg/placeholders.ts';
import type { Decide } from './decisions.ts';
import { methodOf, PURE_FUNCTIONS } from './functions.ts';
import { binary, fixed, isEqual, isTrue, joined } from './operators.ts';
import { Scope } from './scope.ts';
import { hoistedIn, isFunction, pathOf } from './syntax.ts';
import { Builtin, Closure, GOOD, giveUp, Item, Live, type Value } from './values.ts';

/** The start of a script, or one call of a callback. */
export interface Run {
  readonly decide: Decide;
  /** A function of `webMI` that does something. */
  call(path: string, args: readonly Value[]): Value;
  /** A variable that outlasts the run is set. */
  keep(name: string, value: Value): void;
}

/** How a statement ended, unless it simply did. */
type Jump = { readonly kind: 'break' | 'continue' } | { readonly kind: 'return'; readonly value: Value } | undefined;

const MAX_STEPS = 300_000;
const MAX_DEPTH = 200;

/** Works a script out without its live values. It gives up on all that it does not know exactly. */
export class Interpreter {
  #run: Run;
  readonly #open: (text: string) => string;
  /** The run that made each object, and so may change it. */
  readonly #makers = new WeakMap<object, Run>();
  #steps = 0;
  #depth = 0;

  /** `open` puts stand-ins for the display's substitutes into a text. */
  constructor(run: Run, open: (text: string) => string) {
    this.#run = run;
    this.#open = open;
  }

  during<Result>(run: Run, task: () => Result): Result {
    const outer = this.#run;
    this.#run = run;
    try {
      return task();
    } finally {
      this.#run = outer;
    }
  }

  /** Each statement of a script has its own allowance of steps. */
  renew(): void {
    this.#steps = 0;
  }

  hoist(statements: readonly AnyNode[], scope: Scope): void {
    for (const node of statements)
      if (node.type === 'FunctionDeclaration' && node.id) scope.variables.set(node.id.name, this.#closure(node, scope));
  }

  execute(node: AnyNode, scope: Scope): Jump {
    if (++this.#steps > MAX_STEPS) giveUp();
    switch (node.type) {
      case 'EmptyStatement':
      case 'FunctionDeclaration':
        return undefined;
      case 'ExpressionStatement':
        return void this.evaluate(node.expression, scope);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const name = id.type === 'Identifier' ? id.name : giveUp();
          if (node.kind !== 'var') scope.variables.set(name, init ? this.evaluate(init, scope) : undefined);
          else if (init) this.#set(name, this.evaluate(init, scope), scope);
        }
        return undefined;
      case 'BlockStatement':
        return this.#block(node.body, new Scope(scope, this.#run));
      case 'IfStatement':
        if (this.#holds(node.test, scope)) return this.execute(node.consequent, scope);
        return node.alternate ? this.execute(node.alternate, scope) : undefined;
      case 'SwitchStatement':
        return this.#switch(node, new Scope(scope, this.#run));
      case 'ForStatement':
        return this.#for(node, scope);
      case 'ReturnStatement':
        return { kind: 'return', value: node.argument ? this.evaluate(node.argument, scope) : undefined };
      case 'BreakStatement':
      case 'ContinueStatement':
        return node.label ? giveUp() : { kind: node.type === 'BreakStatement' ? 'break' : 'continue' };
      case 'TryStatement':
        // What is understood does not throw.
        return node.finalizer ? giveUp() : this.execute(node.block, scope);
      default:
        return giveUp();
    }
  }

  evaluate(node: AnyNode, scope: Scope): Value {
    try {
      return ++this.#depth > MAX_DEPTH || ++this.#steps > MAX_STEPS ? giveUp() : this.#evaluate(node, scope);
    } finally {
      this.#depth--;
    }
  }

  #evaluate(node: AnyNode, scope: Scope): Value {
    const of = (inner: AnyNode | null): Value => (inner ? this.evaluate(inner, scope) : giveUp());
    switch (node.type) {
      case 'Literal':
        if (node.regex || typeof node.value === 'bigint') giveUp();
        return typeof node.value === 'string' ? this.#open(node.value) : (node.value as Value);
      case 'TemplateLiteral':
        return node.quasis.reduce<Value>((text, { value }, index) => {
          const inner = node.expressions[index];
          return joined(joined(text, this.#open(value.cooked ?? '')), inner ? of(inner) : '');
        }, '');
      case 'Identifier':
        return scope.get(node.name);
      case 'ArrayExpression':
        return node.elements.map(of);
      case 'ObjectExpression': {
        const fields = new Map<string, Value>();
        for (const field of node.properties) {
          if (field.type !== 'Property' || field.kind !== 'init') giveUp();
          const key = field.computed || field.key.type === 'Literal' ? fixed(of(field.key)) : pathOf(field.key);
          fields.set(String(key), of(field.value));
        }
        this.#makers.set(fields, this.#run);
        return fields;
      }
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#closure(node, scope);
      case 'MemberExpression':
        return this.#member(node, scope);
      case 'CallExpression':
        return this.#call(of(node.callee), node.arguments.map(of));
      case 'ConditionalExpression':
        return of(this.#holds(node.test, scope) ? node.consequent : node.alternate);
      case 'LogicalExpression': {
        const left = of(node.left);
        if (node.operator === '??') return left instanceof Live ? left : (fixed(left) ?? of(node.right));
        return isTrue(left, this.#run.decide) === (node.operator === '&&') ? of(node.right) : left;
      }
      case 'BinaryExpression':
        return binary(node.operator, of(node.left), of(node.right), this.#run.decide);
      case 'UnaryExpression':
        if (node.operator === '!') return !this.#holds(node.argument, scope);
        if (node.operator === '-') return binary('-', 0, of(node.argument), this.#run.decide);
        return node.operator === '+' ? this.#call(new Builtin('Number'), [of(node.argument)]) : giveUp();
      case 'AssignmentExpression':
        return this.#assign(node, scope);
      case 'UpdateExpression': {
        const before = of(node.argument);
        if (typeof before !== 'number' || node.argument.type !== 'Identifier') giveUp();
        const after = before + (node.operator === '++' ? 1 : -1);
        this.#set(node.argument.name, after, scope);
        return node.prefix ? after : before;
      }
      case 'SequenceExpression':
        return node.expressions.map(of).at(-1);
      default:
        return giveUp();
    }
  }

  #holds(test: AnyNode, scope: Scope): boolean {
    return isTrue(this.evaluate(test, scope), this.#run.decide);
  }

  #block(statements: readonly AnyNode[], scope: Scope): Jump {
    this.hoist(statements, scope);
    for (const statement of statements) {
      const jump = this.execute(statement, scope);
      if (jump) return jump;
    }
    return undefined;
  }

  #switch({ discriminant, cases }: SwitchStatement, scope: Scope): Jump {
    const value = this.evaluate(discriminant, scope);
    const met = cases.findIndex(
      ({ test }) => test && isEqual(value, this.evaluate(test, scope), true, this.#run.decide),
    );
    const from = met < 0 ? cases.findIndex(({ test }) => !test) : met;
    const statements = from < 0 ? [] : cases.slice(from).flatMap(({ consequent }) => consequent);
    const jump = this.#block(statements, scope);
    return jump?.kind === 'break' ? undefined : jump;
  }

  #for({ init, test, update, body }: ForStatement, outer: Scope): Jump {
    let scope = new Scope(outer, this.#run);
    if (init?.type === 'VariableDeclaration') this.execute(init, scope);
    else if (init) this.evaluate(init, scope);
    while (!test || this.#holds(test, scope)) {
      const jump = this.execute(body, scope);
      if (jump && jump.kind !== 'continue') return jump.kind === 'return' ? jump : undefined;
      // Each round has its own `let` variables, which its callbacks keep.
      const { variables } = scope;
      scope = new Scope(outer, this.#run);
      for (const [name, value] of variables) scope.variables.set(name, value);
      if (update) this.evaluate(update, scope);
    }
    return undefined;
  }

  #closure(node: AnyNode, outer: Scope): Closure {
    return new Closure((args) => {
      if (!isFunction(node) || node.async || node.generator) giveUp();
      const scope = new Scope(outer, this.#run);
      for (const name of hoistedIn(node)) scope.variables.set(name, undefined);
      for (const [index, parameter] of node.params.entries())
        scope.variables.set(parameter.type === 'Identifier' ? parameter.name : giveUp(), args[index]);
      if (node.body.type !== 'BlockStatement') return this.evaluate(node.body, scope);
      const jump = this.#block(node.body.body, scope);
      return jump?.kind === 'return' ? jump.value : undefined;
    });
  }

  #call(callee: Value, args: readonly Value[]): Value {
    if (callee instanceof Closure) return callee.call(args);
    if (!(callee instanceof Builtin)) giveUp();
    if (callee.path === 'Boolean') return isTrue(args[0], this.#run.decide);
    const pure = PURE_FUNCTIONS.get(callee.path);
    return pure ? pure(args) : this.#run.call(callee.path, args);
  }

  #member(node: MemberExpression, scope: Scope): Value {
    const owner = this.evaluate(node.object, scope);
    const key = node.computed ? this.evaluate(node.property, scope) : pathOf(node.property);
    const table: ReadonlyMap<string, Value> | undefined =
      owner instanceof Map
        ? owner
        : Array.isArray(owner)
          ? new Map(owner.map((item, index) => [`${index}`, item]))
          : undefined;
    if (key instanceof Live)
      return [...(table ?? giveUp())].find(([name]) => isEqual(key, name, false, this.#run.decide))?.[1];
    const name = String(fixed(key));
    if (owner instanceof Builtin)
      return owner.path === 'webMI.query' ? standIn(name) : new Builtin(`${owner.path}.${name}`);
    if (owner instanceof Item) return name === 'value' ? owner.value : /^(status|error)$/.test(name) ? GOOD : giveUp();
    if (owner instanceof Map) return name in Object.prototype ? giveUp() : owner.get(name);
    if (Array.isArray(owner) && /^(\d+|length)$/.test(name))
      return table?.get(name) ?? (name === 'length' ? owner.length : undefined);
    return methodOf(owner, name);
  }

  #assign({ left, operator, right }: AssignmentExpression, scope: Scope): Value {
    const value =
      operator === '='
        ? this.evaluate(right, scope)
        : binary(operator.slice(0, -1), this.evaluate(left, scope), this.evaluate(right, scope), this.#run.decide);
    if (left.type === 'Identifier') this.#set(left.name, value, scope);
    else if (left.type === 'MemberExpression') {
      const owner = this.evaluate(left.object, scope);
      if (!(owner instanceof Map) || this.#makers.get(owner) !== this.#run) giveUp();
      owner.set(left.computed ? String(fixed(this.evaluate(left.property, scope))) : pathOf(left.property), value);
    } else giveUp();
    return value;
  }

  #set(name: string, value: Value, scope: Scope): void {
    const holder = scope.holderOf(name) ?? giveUp();
    if (holder.run === this.#run) holder.variables.set(name, value);
    else if (holder.parent) giveUp();
    else this.#run.keep(name, value);
  }
}
