import type { Action } from '#shared/objects/kit/actions.ts';
import { isFalling } from '#shared/objects/kit/check-ends.ts';
import type { Dynamics, Look } from '#shared/objects/kit/object-type.ts';
import type { CommonProps } from '#shared/objects/kit/property-values.ts';
import { NO_VALUE_TEXT } from '#shared/paint/marks.ts';
import type { VariableRef } from '#shared/values/operand.ts';
import { linesOf } from '../base/drawing.ts';
import { type Branch, branches, type Code, gfx, IS_BAD, js, lines, slot, subscription } from './code.ts';
import { fillsOutwards, followLevel, withLiquidAsRect } from './level.ts';
import { badgeOf, markAt } from './markup.ts';
import { printfOf } from './printf.ts';
import { Probe, variableOf } from './probe.ts';
import { addressOf, kept, type LimitKey, type Subject, Untranslatable, writtenFor } from './subject.ts';
import { named, variantsOf, writtenIn } from './variants.ts';

/** Elements from the object's corner, and the script that keeps them up to date. */
export interface Scripted {
  readonly elements: readonly string[];
  readonly code: Code;
}

/** One look that a good value can give. */
interface Case {
  readonly condition?: Code | undefined;
  readonly sample: number;
  /** Of the limit that it lies beyond. */
  readonly actions: readonly Action[];
}

const MAX_STATES = 300;
const BEYOND_ALL_STATES = 2 ** 31;
const LIMITS = [
  ['limit1', 'belowLimit'],
  ['limit2', 'aboveLimit'],
] as const;

const changesLook = ({ kind }: Action): boolean => kind === 'color' || kind === 'backcolor';

/** Paints an object for each value that makes a difference, and writes the script that picks among those looks. */
class LookScript {
  readonly #subject: Subject;
  readonly #variable: VariableRef;
  readonly #dynamics: Dynamics;
  readonly #probe: Probe;
  /** The limits that are variables, and have a say in the look. */
  readonly #moving: readonly (readonly [LimitKey, VariableRef])[];
  readonly #value: string;

  constructor(subject: Subject, variable: VariableRef) {
    const { type, props } = subject.node;
    this.#subject = subject;
    this.#variable = variable;
    this.#probe = new Probe(subject, 0);
    const dynamics = type.dynamics?.(props, this.#probe, type.show(props, this.#probe));
    if (!dynamics) throw new Untranslatable(`a script cannot show this #${type.name}`);
    if (this.#probe.missedValue || subject.node.moving) throw new Untranslatable('its look follows a second variable');
    const kind = this.#probe.dataType?.kind;
    if (dynamics.kind !== 'text' && (kind === 'text' || kind === 'array'))
      throw new Untranslatable('its variable is no number');
    this.#dynamics = dynamics;
    this.#moving = LIMITS.flatMap(([key, actions]) => {
      const limit = variableOf(props[key]);
      return limit && (dynamics.kind === 'level' || props[actions]?.flat().some(changesLook)) ? [[key, limit]] : [];
    });
    this.#value = this.#moving.length > 0 ? `${subject.name}_shown` : 'e.value';
  }

  write(): Scripted {
    const subject = this.#subject;
    const dynamics = this.#dynamics;
    const full = dynamics.kind === 'level' ? this.#ends()[1] : 0;
    const cases = dynamics.kind === 'states' ? this.#states(dynamics.values) : this.#zones(full, full, full);
    const none = this.#picture(dynamics.kind === 'states' ? undefined : full);
    const pictures = cases.map(({ sample, actions }) => this.#picture(sample, actions));
    const { elements, calls } = variantsOf([none, ...pictures], subject);
    const own =
      dynamics.kind === 'states'
        ? undefined
        : dynamics.kind === 'text'
          ? this.#text(elements)
          : this.#level(elements, dynamics);

    const id = `${subject.id}__bad`;
    const mark = markAt(badgeOf(subject, this.#look(0)), id, subject);
    const showMark = (isBad: boolean): Code => (mark.length > 0 ? gfx('setVisible', id, `${isBad}`) : []);
    const [first = [], ...others] = calls;
    const choice = cases.map(({ condition, sample }, index): Branch => {
      // Such as a number that the list has no entry for.
      const isUnusable = dynamics.kind === 'states' && this.#look(sample).unusable;
      return { condition, body: lines(others[index] ?? [], isUnusable ? showMark(true) : []) };
    });
    const good = lines(showMark(false), own?.good ?? [], branches(withoutNeedless(choice)));
    return {
      elements: [...elements, ...mark],
      code: this.#following(lines(showMark(true), own?.bad ?? [], first), good),
    };
  }

  #following(bad: Code, good: Code): Code {
    const subject = this.#subject;
    const address = addressOf(this.#variable, subject, 'value');
    if (this.#moving.length === 0)
      return subscription(address, branches([{ condition: [IS_BAD], body: bad }, { body: good }]));
    const names = [this.#value, ...this.#moving.map(([key]) => this.#nameOf(key))];
    const unknown = names.map((name) => `${name} === undefined`).join(' || ');
    const [low, high] = this.#dynamics.kind === 'level' ? this.#endsInScript() : [];
    const condition = low && high ? js`${unknown} || ${low} >= ${high}` : [unknown];
    const show = `${subject.name}_show`;
    return lines(
      js`function ${show}() {`,
      branches([{ condition, body: bad }, { body: good }]),
      js`}`,
      kept(this.#value, address, js`${show}();`),
      ...this.#moving.map(([key, limit]) => kept(this.#nameOf(key), addressOf(limit, subject, key), js`${show}();`)),
    );
  }

  #nameOf(key: LimitKey): string {
    return `${this.#subject.name}_${key === 'limit1' ? 'from' : 'to'}`;
  }

  #limit(key: LimitKey, constant: number): Code {
    const isMoving = this.#moving.some(([own]) => own === key);
    return [isMoving ? this.#nameOf(key) : slot('number', key, constant, writtenFor(this.#subject, key))];
  }

  #look(sample: number | undefined, actions: readonly Action[] = []): Look {
    const { type, props } = this.#subject.node;
    const recolored = actions.flatMap((action) => ('color' in action ? [[action.kind, [action.color]]] : []));
    const shown: CommonProps = { ...props, ...Object.fromEntries(recolored) };
    return type.show(shown, new Probe(this.#subject, sample));
  }

  #picture(sample: number | undefined, actions?: readonly Action[]): string[] {
    const { node, id, images } = this.#subject;
    const { kind } = this.#dynamics;
    const own = this.#look(sample, actions);
    // One picture stands for all the values that have no name, so it cannot tell the number.
    const isNumber = kind === 'text' || (kind === 'states' && own.unusable && 'holds' in own && own.holds === 'number');
    const look = { ...own, ...(isNumber && { text: NO_VALUE_TEXT, holds: undefined }) };
    const picture = linesOf(id, images, (painter) => node.type.paint(painter, node.box, look));
    return kind === 'level' ? withLiquidAsRect(picture) : picture;
  }

  /** Beyond each limit that changes the look, and then within them. */
  #zones(below: number, above: number, within: number): Case[] {
    const { props } = this.#subject.node;
    const sign = this.#dynamics.kind === 'level' && isFalling(props) ? ['>', '<'] : ['<', '>'];
    const beyond = LIMITS.flatMap(([key, list], index): Case[] => {
      const [actions = [], limit] = [props[list]?.flat().filter(changesLook), this.#probe.limits()[index]];
      if (actions.length === 0 || limit === undefined) return [];
      const condition = js`${this.#value} ${sign[index] ?? ''} ${this.#limit(key, limit)}`;
      return [{ condition, sample: index ? above : below, actions }];
    });
    return [...beyond, { sample: within, actions: [] }];
  }

  #states(values: readonly number[]): Case[] {
    if (values.length > MAX_STATES) throw new Untranslatable(`it has more than ${MAX_STATES} states`);
    const { kind } = this.#probe.dataType ?? {};
    const state = kind === 'boolean' || kind === 'integer' ? this.#value : `Math.trunc(${this.#value})`;
    const inZone = ({ condition: zone, actions }: Case): Case[] => {
      const when = (own: string, sample: number): Case => ({
        condition: zone ? js`${zone} && ${own}` : [own],
        sample,
        actions,
      });
      const all =
        kind === 'boolean'
          ? [when(`${state} == 0`, 0)]
          : [...values.map((value) => when(`${state} == ${value}`, value)), when(`${state} < 0`, -BEYOND_ALL_STATES)];
      return [...all, { condition: zone, sample: kind === 'boolean' ? 1 : BEYOND_ALL_STATES, actions }];
    };
    return this.#zones(0, 0, 0).flatMap(inZone);
  }

  #text(elements: string[]): { good: Code; bad: Code } {
    const subject = this.#subject;
    const { type, props } = subject.node;
    const { dataType } = this.#probe;
    const format = printfOf(type.formatOf?.(props, this.#probe) ?? '', dataType);
    const index = elements.findIndex((line) => line.startsWith('<text'));
    if (index < 0) return { good: [], bad: [] };
    const id = named(elements, index, subject);
    const isFlagAsNumber = dataType?.kind === 'boolean' && !/%[-+\d.]*s/.test(format.replaceAll('%%', ''));
    const value = isFlagAsNumber ? `Number(${this.#value})` : this.#value;
    const text = js`webMI.sprintf(${slot('string', 'format', format, writtenIn(subject, 'Text'))}, ${value})`;
    return { good: gfx('setText', id, text), bad: gfx('setText', id, `"${NO_VALUE_TEXT}"`) };
  }

  #ends(): readonly [number, number] {
    const { ends, ranges } = this.#look(0);
    if (!ends) throw new Untranslatable('its scale has no ends');
    if (ranges && this.#moving.length > 0) throw new Untranslatable('its ranges follow a variable');
    return ends;
  }

  #endsInScript(): readonly [Code, Code] {
    const [low, high] = this.#ends();
    return [this.#limit('limit1', low), this.#limit('limit2', high)];
  }

  #level(elements: string[], level: Extract<Dynamics, { kind: 'level' }>): { good: Code; bad: Code } {
    const [low, high] = this.#ends();
    if (fillsOutwards(level) && this.#look(0).ranges) throw new Untranslatable('its ranges fill from the middle');
    // A vessel that is quite empty is painted in another way.
    const share = fillsOutwards(level) ? 0.5 : 1e-9;
    const { good, bad } = followLevel(elements, this.#picture(low * (1 - share) + high * share), level, this.#subject);
    const [from, to] = this.#endsInScript();
    const ranges = low < high ? js`${from}, ${to}, 0, 1` : js`${to}, ${from}, 1, 0`;
    return { good: lines(js`var level = webMI.translate(${this.#value}, ${ranges});`, good), bad };
  }
}

/** A branch just before the last that does the same says nothing. */
function withoutNeedless(all: readonly Branch[]): Branch[] {
  const textOf = (branch: Branch | undefined): string => JSON.stringify(branch?.body);
  const last = textOf(all.at(-1));
  const end = all.findLastIndex((branch) => textOf(branch) !== last) + 1;
  return [...all.slice(0, end), ...all.slice(-1)];
}

/** Until its first value arrives, it looks as one without a good value. */
export function scriptedLook(subject: Subject, variable: VariableRef): Scripted {
  return new LookScript(subject, variable).write();
}
