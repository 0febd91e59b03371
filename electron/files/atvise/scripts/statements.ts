import type { AnyNode, Program } from 'acorn';
import type { Drawing } from '../svg/element.ts';
import { mapTree, type Tree } from './decisions.ts';
import { effectsOf, type Handler, type Look, looksIn, noEffects, noteLook, type Step } from './effects.ts';
import { Interpreter, type Run } from './interpreter.ts';
import { fixed } from './operators.ts';
import { Scope, UNKNOWN } from './scope.ts';
import { type Usage, usageOf } from './syntax.ts';
import { attempt, Builtin, Closure, giveUp, Item, Live, liveAt, type Value } from './values.ts';

/** One statement at the top of a display's script. It is converted whole, or kept whole. */
export interface Statement {
  readonly node: AnyNode;
  readonly usage: Usage;
  isKept: boolean;
  readonly handlers: (Handler & { readonly id?: string; readonly event?: string })[];
  /** `isStart`: it is set once, as the display opens. */
  readonly looks: { id: string; aspect: keyof Look; tree: Tree<Look>; isStart: boolean }[];
  readonly listeners: { id: string; event: string; steps: Tree<readonly Step[]> }[];
  /** Those that it subscribes to, as far as it was understood. */
  readonly addresses: string[];
}

/** Works out what each statement of a display's script does. */
export class Analysis {
  readonly statements: Statement[];
  readonly interpreter: Interpreter;
  readonly globals: Scope;
  /** The variables that callbacks change. */
  readonly changing: ReadonlySet<string>;
  readonly #onLoad: [Statement, Closure][] = [];
  #current: Statement | undefined;

  constructor(program: Program, drawing: Drawing) {
    this.statements = program.body.map((node) => ({
      node,
      usage: usageOf(node),
      isKept: false,
      handlers: [],
      looks: [],
      listeners: [],
      addresses: [],
    }));
    const start: Run = { decide: giveUp, keep: giveUp, call: (path, args) => this.#register(path, args) };
    this.interpreter = new Interpreter(start, (text) => drawing.open(text));
    this.globals = new Scope(undefined, start);
    const changes = this.statements.flatMap(({ usage }) => usage.changedLater);
    this.changing = new Set(changes);
    this.#start(program);
    const mirrors = this.#mirrors(changes);
    for (const [name, value] of mirrors) this.globals.variables.set(name, value);
    const keep: Run['keep'] = (name, value) => {
      if (!(value instanceof Live) || mirrors.get(name)?.expression !== value.expression) giveUp();
    };
    for (const statement of this.statements)
      statement.isKept ||= !attempt(() => {
        for (const handler of statement.handlers) {
          const tree = effectsOf(this.interpreter, handler, drawing.parameters, keep);
          const { id, event = '' } = handler;
          if (id === undefined) statement.looks.push(...looksIn(tree).map((look) => ({ ...look, isStart: false })));
          else statement.listeners.push({ id, event, steps: mapTree(tree, ({ steps }) => steps) });
        }
      });
  }

  #start(program: Program): void {
    const { interpreter, globals, statements } = this;
    for (const { usage } of statements)
      for (const name of [...usage.declared, ...usage.changed]) globals.variables.set(name, undefined);
    interpreter.hoist(program.body, globals);
    const forget = (names: Iterable<string>): void => {
      for (const name of names) globals.variables.set(name, UNKNOWN);
    };
    const run = (statement: Statement, task: () => unknown): void => {
      const { declared, changed, names } = statement.usage;
      this.#current = statement;
      interpreter.renew();
      if (!statement.isKept) statement.isKept = !attempt(task);
      if (statement.isKept) forget([...declared, ...changed]);
      forget([...declared, ...names].filter((name) => this.changing.has(name)));
    };
    forget(this.changing);
    for (const statement of statements) run(statement, () => interpreter.execute(statement.node, globals));
    for (const [statement, callback] of this.#onLoad) run(statement, () => callback.call([]));
  }

  #register(path: string, args: readonly Value[]): Value {
    const statement = this.#current ?? giveUp();
    const [first, second, third] = args;
    const closure = (value: Value): Closure => (value instanceof Closure ? value : giveUp());
    const listen = (id: Value, event: Value, callback: Value): unknown =>
      statement.handlers.push({
        id: String(fixed(id)),
        event: String(fixed(event)).toLowerCase().replace(/^on/, ''),
        callback: closure(callback),
        argument: new Builtin('event'),
        isPress: true,
      });
    const subscribe = (addresses: readonly Value[], callback: Value, isBlock: boolean): void => {
      statement.addresses.push(...addresses.filter((address) => typeof address === 'string'));
      const items = addresses.map((address) => new Item(liveAt(address)));
      statement.handlers.push({ callback: closure(callback), argument: isBlock ? items : items[0], isPress: false });
    };
    const effects = noEffects();
    const isEmpty = (value: Value): boolean => (Array.isArray(value) ? value.length === 0 : !fixed(value));
    if (path === 'webMI.addOnload') this.#onLoad.push([statement, closure(first)]);
    else if (path === 'webMI.data.subscribe') subscribe([first], second, false);
    else if (path === 'webMI.data.subscribeBlock' && Array.isArray(first) && isEmpty(second))
      subscribe(first, third, true);
    else if (path === 'webMI.addEvent') for (const event of [second].flat()) listen(first, event as Value, third);
    else if (path === 'webMI.trigger.connect' && first === 'clicked' && third) listen(third, 'click', second);
    else if (!noteLook(effects, path, args, giveUp)) giveUp();
    statement.looks.push(...looksIn({ leaf: effects }).map((look) => ({ ...look, isStart: true })));
    // A subscription's id is of use only to what stays a script.
    return new Builtin('id');
  }

  /** The variables that only ever hold the last value of one subscription. */
  #mirrors(changes: readonly string[]): Map<string, Live> {
    const found = new Map<string, Value[]>();
    const keep: Run['keep'] = (name, value) => void found.set(name, [...(found.get(name) ?? []), value]);
    for (const { callback, argument, isPress } of this.statements.flatMap(({ handlers }) => handlers)) {
      this.interpreter.renew();
      // Only what is set before the first test is set every time.
      const run: Run = { decide: giveUp, call: () => undefined, keep };
      if (!isPress && changes.length > 0) attempt(() => this.interpreter.during(run, () => callback.call([argument])));
    }
    return new Map(
      [...found].flatMap(([name, [value, ...others]]) =>
        value instanceof Live && others.length === 0 && changes.indexOf(name) === changes.lastIndexOf(name)
          ? [[name, value] as const]
          : [],
      ),
    );
  }
}
