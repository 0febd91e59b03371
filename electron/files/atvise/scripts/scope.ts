import { Builtin, giveUp, type Value } from './values.ts';

/** Stands for a value that cannot be told without running the script. */
export const UNKNOWN = Symbol('unknown');

const BUILTINS = new Set(['webMI', 'Math', 'console', 'parseInt', 'parseFloat', 'Number', 'Boolean', 'String']);

/** The variables of a script, a function or a block. */
export class Scope {
  readonly variables = new Map<string, Value | typeof UNKNOWN>();
  readonly parent: Scope | undefined;
  /** The start of the script, or the one call of a callback, that made it. */
  readonly run: object;

  constructor(parent: Scope | undefined, run: object) {
    this.parent = parent;
    this.run = run;
  }

  holderOf(name: string): Scope | undefined {
    return this.variables.has(name) ? this : this.parent?.holderOf(name);
  }

  get(name: string): Value {
    const holder = this.holderOf(name);
    if (!holder) return name === 'undefined' ? undefined : BUILTINS.has(name) ? new Builtin(name) : giveUp();
    const value = holder.variables.get(name);
    return value === UNKNOWN ? giveUp() : value;
  }
}
