import { unitFunctionOf } from '../../objects/kit/units.ts';
import { formatBare, type NumberFormat, parseBare, timePatternOf } from '../../paint/number-format.ts';
import { formatPattern, parsePattern } from '../../paint/time-format.ts';
import { tidy } from '../../text/numbers.ts';
import type { DataType } from '../../values/data-types.ts';
import { differenceFromShown, fromShown, toShown, type UnitFunction } from '../../values/units.ts';
import { numberOf } from '../../values/value.ts';
import type { LiveObject } from './live-object.ts';

export const NO_CONVERSION = 'its unit cannot be converted';

/** The object's conversion at this moment. Nothing when it should have one, and has none. */
export function conversionOf(object: LiveObject): UnitFunction | undefined {
  const { units } = object.node.props;
  return units ? unitFunctionOf(units, object.values()) : [];
}

/** A step in the shown unit as one in the PLC's. A whole number moves by at least 1. */
export function stepInPlcUnit(steps: UnitFunction, by: number, type: DataType | undefined): number {
  if (steps.length === 0) return by;
  const step = differenceFromShown(steps, by);
  return type?.kind === 'integer' ? Math.sign(step) * Math.max(1, Math.round(Math.abs(step))) : step;
}

/** An entry that is not typed as the PLC holds it: in another unit, or as a date or time. */
export class EntryNotation {
  readonly keys: 'decimal' | 'time' | 'text';
  /** The lower one first, as they can be typed. */
  readonly limits: readonly [string | undefined, string | undefined];
  readonly initialText: string;
  readonly #object: LiveObject;
  readonly #format: NumberFormat | undefined;
  readonly #type: DataType | undefined;
  readonly #steps: UnitFunction | undefined;
  readonly #initial: number | undefined;

  /** Nothing for an entry that needs none. */
  static of(
    object: LiveObject,
    format: NumberFormat | undefined,
    type: DataType | undefined,
  ): EntryNotation | undefined {
    const isPlain = conversionOf(object)?.length === 0 && format?.pattern === undefined;
    return isPlain || object.values().secret ? undefined : new EntryNotation(object, format, type);
  }

  private constructor(object: LiveObject, format: NumberFormat | undefined, type: DataType | undefined) {
    this.#object = object;
    this.#format = format;
    this.#type = type;
    this.#steps = conversionOf(object);
    this.#initial = numberOf(object.values().value);
    this.keys = format?.pattern !== undefined ? 'time' : /^[xXc]$/.test(format?.type ?? '') ? 'text' : 'decimal';
    const shown = this.#shown(this.#initial);
    const text = shown === undefined ? '' : this.#text(shown);
    this.initialText = this.keys === 'decimal' ? object.values().locale.number(text) : text;
    this.limits = this.#limitTexts();
  }

  /** The value for the PLC, or the reason why there is none. */
  read(text: string): number | string {
    const [steps, format] = [this.#steps, this.#format];
    if (!steps) return NO_CONVERSION;
    // What is shown is rounded, so converting it back would change a value that nobody has touched.
    if (text === this.initialText && this.#initial !== undefined) return this.#initial;
    const time = timePatternOf(format, this.#type);
    const current = this.#shown(numberOf(this.#object.values().value));
    const typed = time
      ? parsePattern(time, text, current)
      : numberOf(format ? parseBare(format, text, this.#type) : text);
    if (typed === undefined) {
      if (time && current === undefined && parsePattern(time, text, 0) !== undefined)
        return 'its current value is not known';
      return time ? `"${text}" is not a time such as ${time.pattern}` : `"${text}" is not a number`;
    }
    const [[low, high], [lowText, highText]] = [this.#ends(), this.#limitTexts()];
    if (low !== undefined && typed < low) return `${text} is below the limit of ${lowText}`;
    if (high !== undefined && typed > high) return `${text} is above the limit of ${highText}`;
    const value = fromShown(steps, typed);
    if (!Number.isFinite(value)) return NO_CONVERSION;
    // Adding 0 turns -0 into 0.
    return this.#type?.kind === 'integer' ? Math.trunc(value) + 0 : value;
  }

  #shown(value: number | undefined): number | undefined {
    return this.#steps && value !== undefined ? toShown(this.#steps, value) : undefined;
  }

  #text(shown: number): string {
    const time = timePatternOf(this.#format, this.#type);
    if (time) return formatPattern(time, shown);
    return this.#format ? formatBare(this.#format, shown, this.#type).trim() : String(shown);
  }

  /** The limits in the shown unit. A negative factor swaps them. */
  #ends(): readonly [number | undefined, number | undefined] {
    const [live, { limit1, limit2 }] = [this.#object.values(), this.#object.node.props];
    const [first, last] = [this.#shown(live.number(limit1)), this.#shown(live.number(limit2))];
    return differenceFromShown(this.#steps ?? [], 1) < 0 ? [last, first] : [first, last];
  }

  /** Rounded inwards, so that a limit can be typed as it is shown. */
  #limitTexts(): readonly [string | undefined, string | undefined] {
    const [low, high] = this.#ends();
    const scale = 10 ** (this.#format?.decimals ?? 2);
    const text = (end: number | undefined, round: (value: number) => number): string | undefined => {
      if (end === undefined) return undefined;
      return this.keys === 'decimal' ? String(round(tidy(end * scale)) / scale) : this.#text(round(end));
    };
    return [text(low, Math.ceil), text(high, Math.floor)];
  }
}
