import type { CompiledProject } from '../compile/compile.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { CommonProps, Live, Look } from '../objects/object-type.ts';
import type { ColorSource, Localized } from '../objects/property.ts';
import { type Color, colorOfNumber, TRANSPARENT } from '../paint/color.ts';
import type { Font } from '../paint/font.ts';
import type { Box } from '../paint/geometry.ts';
import { type DataType, dataTypeNamed, rangeOf } from '../values/data-types.ts';
import type { Operand, VariableRef } from '../values/operand.ts';
import { numberOf, type Value } from '../values/value.ts';

/** Where an object gets its values: the runtime, or the editor's stand-in for it. */
export interface Surroundings {
  readonly compiled: CompiledProject;
  /** By `nameKey`; empty for the project's first. */
  readonly language: string;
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
  /** Shown as one that cannot be operated. */
  readonly hatched: boolean;
  /** In hertz; 0 when steady. */
  readonly blink: number;
  readonly mark: 'status' | 'error' | undefined;
  readonly children: readonly Shown[];
}

/** The type of the object's own variable. */
export function valueTypeOf(node: SceneNode, compiled: CompiledProject): DataType | undefined {
  return dataTypeNamed(node.cells.VarType) ?? compiled.variables.get(node.props.value?.key ?? '')?.type;
}

/** The values of the moment for one object. It notes whether any that was asked for was not good. */
export class LiveValues implements Live {
  readonly pressed: boolean;
  value: Value | undefined;
  missedValue = false;
  readonly #node: SceneNode;
  readonly #surroundings: Surroundings;

  constructor(node: SceneNode, surroundings: Surroundings, pressed = false) {
    this.#node = node;
    this.#surroundings = surroundings;
    this.pressed = pressed;
    this.value = node.props.value && this.read(node.props.value);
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
    const whole = limit1 && limit2 ? undefined : rangeOf(valueTypeOf(this.#node, this.#surroundings.compiled));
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
    const { box, moving } = this.#node;
    if (!moving) return box;
    const part = (key: keyof Box): number => Math.round(numberOf(moving[key] && this.read(moving[key])) ?? box[key]);
    return { x: part('x'), y: part('y'), width: Math.max(0, part('width')), height: Math.max(0, part('height')) };
  }

  #inLanguage<T>({ base, translations }: Localized<T>): T {
    return translations?.get(this.#surroundings.language) ?? base;
  }

  #display(text: string): string {
    const { texts } = this.#surroundings.compiled.scope.definitions;
    const translated = text.includes('T{')
      ? text.replace(/T\{([^{}]*)\}/g, (_, key: string) => this.#inLanguage(texts.get(key.trim()) ?? { base: key }))
      : text;
    return translated.replace(/\||\r\n?/g, '\n');
  }
}

/** For a colour whose variable has no good value. */
const UNKNOWN_COLOR: Color = '#c0c0c0';
