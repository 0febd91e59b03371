import * as losses from '#shared/base/losses.ts';
import { hasEpamShape, isPanelwrightVariable } from '#shared/checks/epam/names.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import { bitOf, elementOf, type ProjectVariable } from '#shared/compile/project-variable.ts';
import type { Declaration } from '#shared/compile/user-variables.ts';
import { addressKey, splitBit, splitElement } from '#shared/values/address.ts';
import { isSameType } from '#shared/values/data-types.ts';
import { withNames } from '#shared/values/expression.ts';
import { isSystemVariable, looksLikeVariable, providedTypeOf, variableRef } from '#shared/values/operand.ts';
import type { LossList } from './loss-list.ts';
import { identifierOf, Names } from './names.ts';

/** A variable that the project does not declare under this name. */
export interface AddedVariable {
  readonly name: string;
  readonly type: string;
  value?: string | undefined;
  readonly description: string;
}

/** A value that Panelwright works out, and that the PLC has to under EPAM. The expression has EPAM's names. */
export interface PlcTask {
  readonly name: string;
  readonly expression: string;
}

const INNER_NAME = /%([^%]+)%/g;

/** The project's variables under the names that they get in EPAM, and those that the export adds. */
export class Variables {
  readonly added = new Map<string, AddedVariable>();
  readonly tasks = new Map<string, PlcTask>();
  /** By the key of EPAM's name: the project's variable, for each that a cell has named. */
  readonly origins = new Map<string, { readonly name: string; readonly at: CellRef | undefined }>();
  /** By the key of EPAM's name: what its uses say of a variable that has no type. */
  readonly typeHints = new Map<string, string>();
  readonly #compiled: CompiledProject;
  readonly #losses: LossList;
  readonly #names: Names;
  readonly #given = new Map<string, string>();
  readonly #byAddress = new Map<string, Declaration[]>();
  /** Such as `/PLC/P1`, where `/PLC/P1/running` is a variable. */
  readonly #hosts = new Set<string>();
  /** For a name that has none. */
  readonly #driver: string;
  /** Numbers the host that names gain, while one of them would become another's. A `%variable%` would reach that other. */
  #hostNumber = 1;

  constructor(compiled: CompiledProject, lossList: LossList) {
    this.#compiled = compiled;
    this.#losses = lossList;
    const names = Array.from(compiled.variables.values(), ({ name }) => name);
    this.#names = new Names(names);
    for (const name of names.filter(hasEpamShape)) this.#hosts.add(addressKey(name.split('/', 3).join('/')));
    for (const declared of compiled.scope.definitions.variables.values()) {
      const key = addressKey(declared.address);
      if (!this.#byAddress.get(key)?.push(declared)) this.#byAddress.set(key, [declared]);
    }
    const driver = names.find((name) => /^\/[^/\s]+\/./.test(name) && !isSystemVariable(name))?.split('/')[1];
    this.#driver = driver ?? 'PLC';
    const misshapen = names.filter((name) => !hasEpamShape(name));
    while (misshapen.some((name) => compiled.variables.has(addressKey(this.#reshaped(name))))) this.#hostNumber++;
  }

  #hostOf(driver: string): string {
    return `/${driver}/${driver.toUpperCase() === 'S' ? 'TMP' : 'Main'}${this.#hostNumber > 1 ? this.#hostNumber : ''}`;
  }

  get #home(): string {
    return this.#hostOf(this.#driver);
  }

  isVariable(text: string): boolean {
    return looksLikeVariable(text) || this.#compiled.scope.definitions.variables.has(addressKey(text.trim()));
  }

  find(name: string): ProjectVariable | undefined {
    const { variables, scope } = this.#compiled;
    const text = name.trim();
    return (
      variables.get(addressKey(text)) ??
      bitOf(text, variables, scope.definitions.variables) ??
      elementOf(text.replace(/\[%[^%]+%\]$/, '[0]'), variables)
    );
  }

  typeOf(name: string): string | undefined {
    return this.find(name)?.type?.name ?? this.added.get(addressKey(name.trim()))?.type;
  }

  /** The variable that this one is only another name of. */
  #aliased(name: string): string | undefined {
    const { expression, type } = this.find(name) ?? {};
    const declared = this.#compiled.scope.definitions.variables.get(addressKey(name));
    const [first] = (declared && this.#byAddress.get(addressKey(declared.address))) ?? [];
    if (first && first !== declared) return first.name;
    const other = expression?.root?.kind === 'variable' ? this.find(expression.root.name) : undefined;
    return other && (!type || (other.type && isSameType(type, other.type))) ? other.name : undefined;
  }

  isAlias(name: string): boolean {
    return this.#aliased(name) !== undefined;
  }

  /** Whether its value, or a part of its name, comes from Panelwright and not from the PLC. */
  isComputed(text: string): boolean {
    const { name, parts } = variableRef(text);
    if (parts?.some((part) => typeof part !== 'string' && this.isComputed(part.name))) return true;
    if (parts) return this.declarationsOf(name).some((declared) => this.isComputed(declared.name));
    const other = this.#aliased(name);
    if (other !== undefined) return this.isComputed(other);
    return this.tasks.has(addressKey(name)) || this.find(name)?.expression !== undefined || this.#isProvided(name);
  }

  #isProvided(name: string): boolean {
    return isPanelwrightVariable(name) && !this.#compiled.scope.definitions.variables.has(addressKey(name));
  }

  /** The rows of UserVar whose rights and bounds can hold for this name. */
  declarationsOf(text: string): Declaration[] {
    const { variables: declared } = this.#compiled.scope.definitions;
    const { name, key, parts } = variableRef(text);
    const array = declared.get(addressKey(name.replace(/\[[^[\]]+\]$/, '')));
    const own = declared.get(key) ?? array;
    if (parts && !own) {
      const [start, end] = [addressKey(String(parts[0])), String(parts.at(-1)).toLowerCase()];
      return [...declared].flatMap(([one, row]) =>
        one.startsWith(start) && one.toLowerCase().endsWith(end) ? row : [],
      );
    }
    const root = own?.expression && this.find(name)?.expression?.root;
    return [
      ...((own && this.#byAddress.get(addressKey(own.address))) ?? []),
      ...(root?.kind === 'variable' ? this.declarationsOf(root.name) : []),
    ];
  }

  #reshaped(name: string): string {
    if (hasEpamShape(name.replace(INNER_NAME, '0'))) return name;
    const [, driver, rest] = /^\/([^/\s%]+)\/(.+)$/s.exec(name) ?? [];
    if (driver === undefined) return `${this.#home}/${name.replace(/^\/+/, '')}`;
    return `${this.#hostOf(driver)}/${rest}`;
  }

  /** An argument or a cell with a placeholder, which may be only the start of a name. */
  startOf(text: string): string {
    const name = text.trim();
    return /^\/[^/]+\/./.test(name) && !this.#hosts.has(addressKey(name)) ? this.#reshaped(name) : text;
  }

  /** EPAM's name for it. `at` is a cell that names it. */
  nameOf(text: string, at?: CellRef): string {
    const { name, key, parts } = variableRef(text);
    if (name === '' || this.added.has(key)) return name;
    if (parts) {
      const array = /^([^%]+)\[%[^%]+%\]$/.exec(name)?.[1];
      const whole = array ? this.nameOf(array, at) + name.slice(array.length) : this.#reshaped(name);
      return whole.replace(INNER_NAME, (_, inner: string) => `%${this.nameOf(inner, at)}%`);
    }
    const given = this.#given.get(key) ?? this.#rename(name, at);
    this.#given.set(key, given);
    // The project's own spelling stays where nothing else changes.
    return addressKey(given) === key ? name : given;
  }

  #rename(name: string, at: CellRef | undefined): string {
    const other = this.#aliased(name);
    if (other !== undefined) return this.nameOf(other, at);
    const variable = this.find(name);
    const declared = this.#compiled.scope.definitions.variables.get(addressKey(name));
    const [element, bit] = declared ? [] : [splitElement(name), variable?.expression && splitBit(name)];
    if (element && this.find(element.array)) return `${this.nameOf(element.array, at)}[${element.index}]`;
    if (bit) {
      const word = this.nameOf(bit.word, at).replace(/\[(\d+)\]$/, '_$1');
      return this.#task(`${word}_bit${bit.bit}`, 'BOOL', `{${bit.word}}.${bit.bit}`, at);
    }
    if (this.#isProvided(name)) {
      const own = this.add(`${this.#home}/${name.split('/').at(-1)}`, providedTypeOf(name)?.name ?? '', `As ${name}`);
      this.tasks.set(addressKey(own), { name: own, expression: `{${name}}` });
      this.#losses.add(at, losses.panelVariable({ source: name, name: own }));
      return own;
    }
    const shaped = this.#reshaped(name);
    const own = shaped === name ? name : this.#names.take(shaped);
    this.origins.set(addressKey(own), { name, at });
    if (own !== name) this.#losses.add(at, losses.renamed({ from: name, name: own }));
    if (variable?.expression) this.#leave(own, variable.expression.text, declared?.expressionCell ?? at);
    return own;
  }

  /** An expression with EPAM's names. */
  inEpamNames(expression: string, at: CellRef | undefined): string {
    return withNames(expression, (input) => this.nameOf(input, at));
  }

  #leave(name: string, given: string, at: CellRef | undefined): void {
    const expression = this.inEpamNames(given, at);
    this.tasks.set(addressKey(name), { name, expression });
    this.#losses.add(at, losses.computed({ name, expression }));
  }

  #task(wanted: string, type: string, expression: string, at: CellRef | undefined): string {
    const name = this.add(wanted, type, 'Set by the PLC');
    this.#leave(name, expression, at);
    return name;
  }

  /** Gives the name that it got. One without a slash is in the PLC. */
  add(wanted: string, type: string, description: string): string {
    const name = this.#names.take(wanted.startsWith('/') ? wanted : `${this.#home}/${wanted}`);
    this.added.set(addressKey(name), { name, type, description });
    return name;
  }

  /** A BOOL that the PLC is to set by an expression. It is named after the variable that this asks about. */
  condition(subject: string, suffix: string, expression: string, at: CellRef | undefined): string {
    const stem = identifierOf(this.nameOf(subject, at).split('/').slice(3).join('_'));
    const name = this.#given.get(expression) ?? this.#task(`${stem}_${identifierOf(suffix)}`, 'BOOL', expression, at);
    this.#given.set(expression, name);
    return name;
  }

  /** A variable of the panel, made once for each key. */
  local(key: string, type: string, value?: string): string {
    const name = this.#given.get(`\0${key}`) ?? this.add(`/S/TMP/${identifierOf(key)}`, type, 'Only in the panel');
    this.#given.set(`\0${key}`, name);
    const added = this.added.get(addressKey(name));
    if (added) added.value ??= value;
    return name;
  }
}
