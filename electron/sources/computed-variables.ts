import { evaluate, type Inputs } from '#shared/values/evaluate.ts';
import { STATUS } from './status.ts';
import { identical, type Variable } from './variable.ts';

/** A project cannot chain expressions this deep, but a model from elsewhere might, or might hold a cycle. */
const MAX_DEPTH = 32;

/** Keeps the variables that have an expression true to their inputs. */
export class ComputedVariables {
  readonly #find: (address: string) => Variable | undefined;
  /** By key, what is computed directly from a variable. */
  readonly #users = new Map<string, Variable[]>();
  /** Each is above those of its inputs. */
  readonly #ranks = new Map<Variable, number>();
  readonly #inputs: Inputs;

  /** It gives each its first value. */
  constructor(variables: readonly Variable[], find: (address: string) => Variable | undefined) {
    this.#find = find;
    const read: Inputs['read'] = (address) => {
      const input = find(address);
      return input?.status === 0 ? input.value : undefined;
    };
    this.#inputs = { read, typeOf: (address) => find(address)?.type };
    for (const variable of variables) if (variable.expression) this.#add(variable, 0);
  }

  /** Works out anew what depends on a variable that has changed. Gives those that changed with it. */
  follow({ key }: Variable): Variable[] {
    const users = this.#users.get(key);
    if (!users) return [];
    const reached = new Set(users);
    for (const user of reached) for (const next of this.#users.get(user.key) ?? []) reached.add(next);
    const rankOf = (variable: Variable): number => this.#ranks.get(variable) ?? 0;
    return [...reached].sort((a, b) => rankOf(a) - rankOf(b)).filter((variable) => this.#compute(variable));
  }

  /** The variables without an expression that it is made from. */
  sourcesOf(variable: Variable): Variable[] {
    const reached = new Set([variable]);
    for (const one of reached) for (const input of this.#inputsOf(one)) reached.add(input);
    return [...reached].filter(({ expression }) => !expression);
  }

  #inputsOf({ expression }: Variable): Variable[] {
    return (expression?.inputs ?? []).flatMap((address) => this.#find(address) ?? []);
  }

  #add(variable: Variable, depth: number): number {
    if (!variable.expression || depth > MAX_DEPTH) return 0;
    const known = this.#ranks.get(variable);
    if (known !== undefined) return known;
    this.#ranks.set(variable, 0);
    variable.status = STATUS.bad;
    const inputs = this.#inputsOf(variable);
    const rank = 1 + Math.max(0, ...inputs.map((input) => this.#add(input, depth + 1)));
    this.#ranks.set(variable, rank);
    for (const { key } of inputs) {
      if (!this.#users.has(key)) this.#users.set(key, []);
      this.#users.get(key)?.push(variable);
    }
    this.#compute(variable);
    return rank;
  }

  /** Says whether that changed it. */
  #compute(variable: Variable): boolean {
    const result = variable.expression && evaluate(variable.expression, this.#inputs, variable.type);
    const status =
      result === undefined ? this.#inputsOf(variable).find((input) => input.status !== 0)?.status || STATUS.bad : 0;
    const value = result ?? variable.value;
    if (status === variable.status && identical(value, variable.value)) return false;
    Object.assign(variable, { value, status });
    return true;
  }
}
