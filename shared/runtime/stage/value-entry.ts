import { formatBare, parseBare, parseFormat } from '../../paint/number-format.ts';
import { rangeOf } from '../../values/data-types.ts';
import type { Slot } from '../../values/slot.ts';
import { timeTypeOf } from '../../values/times.ts';
import { numberOf, type Value, valueText } from '../../values/value.ts';
import { valueTypeOf } from './appearance.ts';
import { conversionOf, EntryNotation } from './entry-notation.ts';
import type { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';
import type { Writer } from './writer.ts';

/** By the decimal sign. A real keyboard may have only the other sign, which counts too unless it could group thousands. */
const THOUSANDS = { ',': /^\s*[+-]?[1-9]\d{0,2}\.\d{3}\s*$/, '.': /^\s*[+-]?[1-9]\d{0,2},\d{3}\s*$/ };

/** A value that the operator is typing. It is apart from the live value, so no update overwrites it. */
export class ValueEntry {
  readonly object: LiveObject;
  /** The variable is fixed when typing starts, even if its name holds another that changes meanwhile. */
  readonly slot: Slot;
  /** The value when typing started; empty when that was not good. */
  readonly initialText: string;
  /** What is typed must not be shown. */
  readonly secret: boolean;
  readonly keys: 'whole' | 'decimal' | 'time' | 'text';
  readonly limits: readonly [Value | undefined, Value | undefined];
  readonly #writer: Writer;
  readonly #thousands: RegExp | undefined;
  /** The conversion when typing started, as text. */
  readonly #unit: string;
  readonly #notation: EntryNotation | undefined;
  /** What a typed text means; a value shown in hexadecimal is typed in hexadecimal. */
  readonly #read: (text: string) => Value | undefined;

  constructor(object: LiveObject, slot: Slot, stage: Stage, writer: Writer) {
    const live = object.values();
    const { cells, props } = object.node;
    const type = stage.store.typeOf(slot) ?? valueTypeOf(object.node, stage.compiled);
    const format = parseFormat(object.node.type.formatOf?.(props, live) ?? cells.Text);
    this.object = object;
    this.slot = slot;
    this.#writer = writer;
    // A time that is shown as a literal is typed as one.
    const isLiteral = timeTypeOf(type) !== undefined && (format?.type ?? 's') === 's';
    const isText = type ? !rangeOf(type) || type.kind === 'array' || isLiteral : format?.type === 's';
    this.keys =
      isText || /[xXc]/.test(format?.type ?? '') ? 'text' : type && type.kind !== 'real' ? 'whole' : 'decimal';
    const shown = (limit: Value | undefined): Value | undefined =>
      isLiteral && limit !== undefined ? valueText(limit, type) : limit;
    this.limits = [shown(live.operand(props.limit1)), shown(live.operand(props.limit2))];
    this.secret = live.secret;
    const value = live.secret ? undefined : live.value;
    const text =
      value === undefined
        ? ''
        : format && !isText
          ? formatBare(format, value, type).replace(/^ *(.+?) *$/, '$1')
          : valueText(value, type);
    const { conventions } = live.locale;
    this.initialText = this.keys === 'decimal' ? live.locale.number(text) : text;
    this.#thousands = this.keys === 'text' ? undefined : conventions.decimal && THOUSANDS[conventions.decimal];
    // In decimal or without a type, only the value itself can tell a negative number's pattern from a large number.
    const isNegative = (!type || format?.type === 'u') && (numberOf(value) ?? 0) < 0;
    this.#read = (text) =>
      isNegative && text === this.initialText ? value : format && !isText ? parseBare(format, text, type) : text;
    this.#unit = String(conversionOf(object));
    this.#notation = EntryNotation.of(object, format, type);
    if (this.#notation) ({ keys: this.keys, limits: this.limits, initialText: this.initialText } = this.#notation);
  }

  /** Gives the reason when nothing was sent. */
  write(text: string): string | undefined {
    if (!this.object.isOperable) return 'the field is no longer enabled';
    if (this.keys !== 'text' && text.trim() === '') return 'no value was entered';
    if (this.keys !== 'time' && this.#thousands?.test(text))
      return `"${text}" is ambiguous. Enter it without a thousands separator`;
    if (String(conversionOf(this.object)) !== this.#unit) return 'the unit has changed meanwhile';
    const meant = this.#notation?.read(text);
    if (typeof meant === 'string') return meant;
    const value = meant ?? this.#read(text);
    if (value === undefined) return `"${text}" is not a number in the field's base`;
    return this.#writer.writeOwn(this.object, this.slot, value);
  }
}
