import { nameKey } from '../../base/name-key.ts';
import type { Facts } from '../../compile/facts.ts';
import { localeOf } from '../../compile/locale-of.ts';
import { elementOf, type ProjectVariable } from '../../compile/project-variable.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Locale } from '../../locale/locale.ts';
import type { Follower } from '../../objects/kit/follower.ts';
import type { Live, Look } from '../../objects/kit/object-type.ts';
import type { ColorSource, Localized } from '../../objects/kit/property.ts';
import { type CommonProps, subjectOf } from '../../objects/kit/property-values.ts';
import { type Color, colorOfNumber, TRANSPARENT } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Box, Size } from '../../paint/geometry.ts';
import type { Mark } from '../../paint/marks.ts';
import { type DataType, dataTypeNamed, rangeOf } from '../../values/data-types.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import { isPasswordHash } from '../../values/password-hash.ts';
import { numberOf, type Value } from '../../values/value.ts';

/** Finds a text file by its path from the project's folder. */
export type TextFiles = Live['textFile'];

/** Where an object gets its values: the runtime, or the editor's stand-in for it. */
export interface Surroundings {
  readonly compiled: Facts;
  /** By `nameKey`; empty for the project's first. */
  readonly language: string;
  /** That of the language, where it is at hand. */
  readonly locale?: Locale;
  readonly textFiles?: TextFiles | undefined;
  /** By `nameKey`. */
  isShown?(page: string): boolean;
  /** Nothing unless the value is good. */
  read(variable: VariableRef): Value | undefined;
}

/** An object as it is shown at one moment. The editor, the player and `render` all paint this. */
export interface Shown {
  readonly node: SceneNode;
  /** Within its container. */
  readonly box: Box;
  readonly look: Look;
  readonly visible: boolean;
  /** In the editor: it is not visible only because its VarState hides it at the start, as that of a fault mark does. */
  readonly dormant?: boolean;
  /** Shown as one that cannot be operated. */
  readonly hatched: boolean;
  /** In hertz; 0 when steady. */
  readonly blink: number;
  readonly mark: Mark | undefined;
  /** It shows a lock. */
  readonly locked?: boolean;
  /** Its menu symbol, while that is shown, from its own corner. */
  readonly menu?: Box | undefined;
  readonly children: readonly Shown[];
}

/** What the operator and the runtime have done to an object. */
export interface Handling {
  readonly pressed: boolean;
  readonly focused: boolean;
  readonly isEnabled: boolean;
  readonly scroll: number;
  readonly scrollX: number;
  readonly dragged: Value | undefined;
  readonly pending: Value | undefined;
  /** The value of an object that has no variable. */
  readonly ownValue: Value | undefined;
  readonly follower?: Follower | undefined;
}

export const UNTOUCHED: Handling = {
  pressed: false,
  focused: false,
  isEnabled: true,
  scroll: 0,
  scrollX: 0,
  dragged: undefined,
  pending: undefined,
  ownValue: undefined,
};

function ownVariableOf(node: SceneNode, compiled: Facts): ProjectVariable | undefined {
  const subject = subjectOf(node.props);
  // Every element of an array has the same type and the same states.
  const element = subject?.parts && elementOf(subject.name.replace(/\[%[^%]+%\]$/, '[0]'), compiled.variables);
  return element ?? compiled.variables.get(subject?.key ?? '');
}

/** The type of the object's own variable. */
export function valueTypeOf(node: SceneNode, compiled: Facts): DataType | undefined {
  return dataTypeNamed(node.cells.VarType) ?? ownVariableOf(node, compiled)?.type;
}

/** The values of the moment for one object. It notes whether any that was asked for was not good. */
export class LiveValues implements Live {
  readonly editing: boolean = false;
  value: Value | undefined;
  missedValue = false;
  readonly #node: SceneNode;
  readonly #surroundings: Surroundings;
  readonly #handling: Handling;
  #size: Size | undefined;

  constructor(node: SceneNode, surroundings: Surroundings, handling: Handling = UNTOUCHED) {
    this.#node = node;
    this.#surroundings = surroundings;
    this.#handling = handling;
    const subject = subjectOf(node.props);
    this.value = subject ? this.read(subject) : handling.ownValue;
  }

  get dataType(): DataType | undefined {
    return valueTypeOf(this.#node, this.#surroundings.compiled);
  }

  get stateSheet(): string | undefined {
    return ownVariableOf(this.#node, this.#surroundings.compiled)?.stateSheet;
  }

  get pressed(): boolean {
    return this.#handling.pressed;
  }

  get focused(): boolean {
    return this.#handling.focused;
  }

  get enabled(): boolean {
    return this.#handling.isEnabled;
  }

  get scroll(): number {
    return this.#handling.scroll;
  }

  get scrollX(): number {
    return this.#handling.scrollX;
  }

  get dragged(): Value | undefined {
    return this.#handling.dragged;
  }

  get pending(): Value | undefined {
    return this.#handling.pending;
  }

  get follower(): Follower | undefined {
    return this.#handling.follower;
  }

  get language(): string {
    return this.#surroundings.language;
  }

  get locale(): Locale {
    return this.#surroundings.locale ?? localeOf(this.#surroundings.compiled, this.language);
  }

  describe(variable: VariableRef): ReturnType<Live['describe']> {
    const { variables, scope } = this.#surroundings.compiled;
    const known = variables.get(variable.key) ?? elementOf(variable.name, variables);
    // UserVar's own cells still have their keys.
    const { unit, description } = scope.definitions.variables.get(variable.key) ?? known ?? {};
    return known && { unit: this.#display(unit ?? ''), description: this.#display(description ?? '') };
  }

  get secret(): boolean {
    const variable = this.#node.props.value;
    if (!variable) return false;
    const { secrets } = this.#surroundings.compiled;
    return (secrets.size > 0 && secrets.has(variable.key)) || isPasswordHash(this.value);
  }

  get size(): Size {
    return this.#size ?? this.box();
  }

  /** A script has given it another size. */
  resize(size: Size): void {
    this.#size = size;
  }

  isShown(page: string): boolean {
    const { compiled } = this.#surroundings;
    return this.#surroundings.isShown?.(nameKey(page || (compiled.pages[0]?.name ?? ''))) ?? false;
  }

  textFile(name: string): ReturnType<TextFiles> {
    return this.#surroundings.textFiles?.(name) ?? 'missing';
  }

  read(variable: VariableRef): Value | undefined {
    const value = this.#surroundings.read(variable);
    if (value === undefined) this.missedValue = true;
    return value;
  }

  operand(operand: Operand | undefined): Value | undefined {
    return operand && ('constant' in operand ? operand.constant : this.read(operand.variable));
  }

  number(operand: Operand | undefined): number | undefined {
    return numberOf(this.operand(operand));
  }

  limits(): readonly [number | undefined, number | undefined] {
    const { limit1, limit2 }: CommonProps = this.#node.props;
    const whole = limit1 && limit2 ? undefined : rangeOf(this.dataType);
    return [limit1 ? this.number(limit1) : whole?.[0], limit2 ? this.number(limit2) : whole?.[1]];
  }

  color(sources: readonly ColorSource[], state = 0): Color {
    const source = sources[state] ?? sources.at(-1) ?? TRANSPARENT;
    if (typeof source === 'string') return source;
    const argb = numberOf(this.read(source));
    return argb === undefined ? UNKNOWN_COLOR : colorOfNumber(argb);
  }

  text(text: Localized<string>): string {
    return this.#display(this.#inLanguage(text));
  }

  texts(texts: Localized<readonly string[]>): string[] {
    return this.#inLanguage(texts).map((text) => this.#display(text));
  }

  font(font: Localized<Font>): Font {
    return this.#inLanguage(font);
  }

  /** The box, with the parts that follow a variable. */
  box(): Box {
    const { box, moving, scale } = this.#node;
    if (!moving) return box;
    const part = (key: keyof Box): number => {
      const value = numberOf(moving[key] && this.read(moving[key]));
      return value === undefined
        ? box[key]
        : Math.round(value * (scale?.[key === 'x' || key === 'width' ? 'x' : 'y'] ?? 1));
    };
    return { x: part('x'), y: part('y'), width: Math.max(0, part('width')), height: Math.max(0, part('height')) };
  }

  #inLanguage<T>({ base, translations }: Localized<T>): T {
    return translations?.get(this.#surroundings.language) ?? base;
  }

  /** A type with words of its own gets the player's translations. The keys of a project's cells are the project's. */
  #lookUp(key: string): string {
    const { texts, conventions } = this.#surroundings.compiled.scope.definitions;
    const row = texts.get(key.trim());
    const { type } = this.#node;
    const words = type.staysEnglish && conventions.size === 0 ? undefined : type.words;
    return words && (!row || words.includes(key)) ? this.locale.reason(key) : this.#inLanguage(row ?? { base: key });
  }

  #display(text: string): string {
    const translated = text.includes('T{')
      ? text.replace(/T\{([^{}]*)\}/g, (_, key: string) => this.#lookUp(key))
      : text;
    return /[|\r]/.test(translated) ? translated.replace(/\||\r\n?/g, '\n') : translated;
  }
}

/** For a colour whose variable has no good value. */
export const UNKNOWN_COLOR: Color = '#c0c0c0';
