import type { Action } from '#shared/objects/kit/actions.ts';
import { constantOf, isFalling } from '#shared/objects/kit/check-ends.ts';
import type { PlainInput } from '#shared/objects/kit/object-type.ts';
import { convert } from '#shared/values/convert.ts';
import { type DataType, isSameType, rangeOf } from '#shared/values/data-types.ts';
import type { VariableRef } from '#shared/values/operand.ts';
import { isList, numberOf, type Value } from '#shared/values/value.ts';
import { branches, type Code, joined, js, lines, type Slot, slot } from './code.ts';
import { Probe, variableOf } from './probe.ts';
import { addressOf, kept, type LimitKey, type Subject, typeOf, Untranslatable, writtenFor } from './subject.ts';

type Write = Extract<Action, { kind: 'set' | 'step' | 'toggle' }>;

/** The variable that an action writes. */
interface Target {
  readonly variable: VariableRef;
  readonly address: Slot;
  readonly type: DataType | undefined;
  /** The object's limits hold for it. */
  readonly isOwn: boolean;
}

/** A script counts in doubles. */
export const isTooWide = (type: DataType | undefined): boolean =>
  type?.kind === 'integer' && type.max > Number.MAX_SAFE_INTEGER;

/** The writes of one object as statements. Each returns from its function where the runtime would refuse. */
export class Writes {
  readonly #subject: Subject;
  readonly #input: PlainInput;
  /** The variables that they compute from, by key. */
  readonly #kept = new Map<string, { readonly name: string; readonly code: Code }>();
  #written = new Set<string>();
  #needed = new Set<string>();

  constructor(subject: Subject, input: PlainInput) {
    this.#subject = subject;
    this.#input = input;
  }

  get subscriptions(): Code {
    return lines(...[...this.#kept.values()].map(({ code }) => code));
  }

  /** Another list of actions begins. */
  restart(): void {
    this.#written = new Set(this.#input.isMomentary ? [this.target().variable.key] : []);
  }

  /** The statements that `make` gives, behind a check that the values which they read are good. */
  checked(make: () => Code): Code {
    this.#needed = new Set();
    const code = make();
    const unknown = [...this.#needed].map((name) => `${name} === undefined`).join(' || ');
    return lines(unknown ? js`if (${unknown}) return;` : [], code);
  }

  read(variable: VariableRef, key: string): string {
    // The runtime would take the value just written, which a subscription has not heard of yet.
    if (this.#written.has(variable.key)) throw new Untranslatable(`it computes from ${variable.name} after writing it`);
    const name = `${this.#subject.name}_value${this.#kept.size > 0 ? this.#kept.size + 1 : ''}`;
    const known = this.#kept.get(variable.key) ?? { name, code: kept(name, addressOf(variable, this.#subject, key)) };
    this.#kept.set(variable.key, known);
    this.#needed.add(known.name);
    return known.name;
  }

  target(other?: VariableRef): Target {
    const subject = this.#subject;
    const variable = other ?? subject.node.props.value;
    if (!variable) throw new Untranslatable('it has no variable to write');
    if (!other && subject.node.props.units) throw new Untranslatable('it converts units');
    if (!other && isFalling(subject.node.props)) throw new Untranslatable('its limits descend');
    const type = typeOf(variable, subject.compiled) ?? (other ? undefined : new Probe(subject).dataType);
    return { variable, type, address: addressOf(variable, subject, other ? 'action' : 'value'), isOwn: !other };
  }

  /** Nothing if it has none of its own. */
  limit(key: LimitKey): Code | undefined {
    const operand = this.#subject.node.props[key];
    const [variable, constant] = [variableOf(operand), constantOf(operand)];
    if (variable) return [this.read(variable, key)];
    if (operand && constant === undefined) throw new Untranslatable('a limit is no number');
    return constant === undefined ? undefined : [slot('number', key, constant, writtenFor(this.#subject, key))];
  }

  /** An empty limit is the end of a whole number's type. */
  end(key: LimitKey, { type, isOwn }: Target): Code | undefined {
    const whole = type?.kind === 'integer' ? rangeOf(type)?.[Number(key === 'limit2')] : undefined;
    return (isOwn ? this.limit(key) : undefined) ?? (whole === undefined ? undefined : [slot('number', key, whole)]);
  }

  constant(value: Value, { type }: Target): Slot {
    const converted = convert(value, type);
    if (!converted.ok) throw new Untranslatable('its value does not fit the variable');
    if (isList(converted.value)) throw new Untranslatable('it writes an array');
    const kind = typeof converted.value;
    return slot(kind === 'boolean' ? 'flag' : kind === 'number' ? kind : 'string', 'written', `${converted.value}`);
  }

  /** Returns if a constant lies beyond the object's limits. */
  constantCheck(value: Value, target: Target): Code {
    const [number, { limit1, limit2 }] = [numberOf(value), this.#subject.node.props];
    if (!target.isOwn || number === undefined) return [];
    if (number < (constantOf(limit1) ?? -Infinity) || number > (constantOf(limit2) ?? Infinity))
      throw new Untranslatable('its value lies beyond its limits');
    const [low, high] = [variableOf(limit1) && this.limit('limit1'), variableOf(limit2) && this.limit('limit2')];
    return refusal([slot('number', 'written', number)], low, high);
  }

  statements(action: Write): Code {
    const target = this.target(action.target);
    const code = this.checked(() => {
      if (action.kind === 'set') return this.#set(action.source, target);
      if (isTooWide(target.type) || (target.type && !rangeOf(target.type)) || target.type?.kind === 'array')
        throw new Untranslatable(`a script cannot count in ${target.type?.name}`);
      const value = this.read(target.variable, target.isOwn ? 'value' : 'action');
      if (action.kind === 'toggle') return this.#toggle(value, target);
      const cycle = target.isOwn ? this.#input.cycle?.(new Probe(this.#subject)) : undefined;
      return cycle ? this.#cycle(value, action.by, cycle, target) : this.#step(value, action.by, target);
    });
    this.#written.add(target.variable.key);
    return code;
  }

  #withinLimits(value: Code, target: Target): Code {
    const check = target.isOwn ? refusal(value, this.limit('limit1'), this.limit('limit2')) : [];
    return lines(check, write(target, value));
  }

  #set(source: Extract<Write, { kind: 'set' }>['source'], target: Target): Code {
    const { node, compiled } = this.#subject;
    const operand = typeof source === 'string' ? node.props[source] : source;
    if (!operand) throw new Untranslatable('it writes a limit that it does not have');
    if ('constant' in operand)
      return lines(
        this.constantCheck(operand.constant, target),
        write(target, [this.constant(operand.constant, target)]),
      );
    const type = typeOf(operand.variable, compiled);
    // The runtime refuses what does not fit, where a server might cut it.
    if (type && target.type && !isSameType(type, target.type))
      throw new Untranslatable(`it copies a ${type.name} to a ${target.type.name}`);
    return this.#withinLimits([this.read(operand.variable, 'action')], target);
  }

  #toggle(value: string, target: Target): Code {
    return this.#withinLimits([target.type?.kind === 'boolean' ? `!${value}` : `Number(${value} == 0)`], target);
  }

  #cycle(value: string, by: number, [first, last]: readonly [number, number], target: Target): Code {
    const { limit1, limit2 } = this.#subject.node.props;
    if (variableOf(limit1) || variableOf(limit2)) throw new Untranslatable('its last state follows a variable');
    if (!Number.isInteger(by) || first > last) throw new Untranslatable('its step leads to no state');
    const isFlag = target.type?.kind === 'boolean';
    if (isFlag && first === 0 && last === 1 && Math.abs(by) === 1) return write(target, js`!${value}`);
    return lines(
      js`var next = Math.trunc(${value}) ${by < 0 ? '-' : '+'} ${Math.abs(by)};`,
      js`if (!(next >= ${first} && next <= ${last})) next = ${by > 0 ? first : last};`,
      write(target, [isFlag ? 'next != 0' : 'next']),
    );
  }

  /** It stops at the object's limit. Without one of its own, it is refused at the end of the type. */
  #step(value: string, by: number, target: Target): Code {
    const isWhole = target.type?.kind === 'integer';
    if (target.type?.kind === 'boolean' || (isWhole && !Number.isInteger(by)))
      throw new Untranslatable(`its step does not fit a ${target.type?.name}`);
    const rises = by > 0;
    const sum = js`Number(${value}) ${rises ? '+' : '-'} ${slot('number', 'step', Math.abs(by))}`;
    // Without the rounding, 0.1 and 0.2 would make 0.30000000000000004.
    const next = isWhole ? sum : js`Number((${sum}).toPrecision(14))`;
    const [low, high] = [this.end('limit1', target), this.end('limit2', target)];
    const stop = target.isOwn ? (rises ? high : low) : undefined;
    if (!stop) return lines(js`var next = ${next};`, refusal(js`next`, low, high), write(target, js`next`));
    const body = lines(
      js`var next = Math.${rises ? 'min' : 'max'}(${next}, ${stop});`,
      rises ? refusal(js`next`, this.limit('limit1'), undefined) : refusal(js`next`, undefined, this.limit('limit2')),
      write(target, js`next`),
    );
    return branches([{ condition: js`${value} ${rises ? '<' : '>'} ${stop}`, body }]);
  }
}

function write({ address }: Target, value: Code): Code {
  return js`webMI.data.write(${address}, ${value});`;
}

function refusal(value: Code, low: Code | undefined, high: Code | undefined): Code {
  const beyond = joined([low ? js`${value} < ${low}` : [], high ? js`${value} > ${high}` : []], ' || ');
  return beyond.length > 0 ? js`if (${beyond}) return;` : [];
}
