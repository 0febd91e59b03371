import { formatBare, parseFormat } from '../paint/number-format.ts';
import { rangeOf } from '../values/data-types.ts';
import { timeTypeOf } from '../values/times.ts';
import { fromInteger, type Value, valueText } from '../values/value.ts';
import { valueTypeOf } from './appearance.ts';
import type { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';
import type { Slot } from './variable-store.ts';
import type { Writer } from './writer.ts';

const RADIX_PREFIXES: Readonly<Record<string, string>> = { x: '0x', X: '0x', b: '0b', o: '0o' };

/** A value that the operator is typing. It is apart from the live value, so no update overwrites it. */
export class Entry {
  readonly object: LiveObject;
  /** The variable is fixed when typing starts, even if its name holds another that changes meanwhile. */
  readonly slot: Slot;
  /** The value when typing started; empty when that was not good. */
  readonly initialText: string;
  /** What is typed must not be shown. */
  readonly secret: boolean;
  readonly keys: 'whole' | 'decimal' | 'text';
  readonly limits: readonly [Value | undefined, Value | undefined];
  readonly #writer: Writer;
  readonly #radixPrefix: string | undefined;

  constructor(object: LiveObject, slot: Slot, stage: Stage, writer: Writer) {
    const live = object.values();
    const { cells, props } = object.node;
    const type = stage.store.typeOf(slot) ?? valueTypeOf(object.node, stage.compiled);
    const format = parseFormat(cells.Text);
    this.object = object;
    this.slot = slot;
    this.#writer = writer;
    // A value shown in hexadecimal is typed in hexadecimal.
    this.#radixPrefix = RADIX_PREFIXES[format?.type ?? ''];
    // A time that is shown as a literal is typed as one.
    const isLiteral = timeTypeOf(type) !== undefined && (format?.type ?? 's') === 's';
    const isText = type ? !rangeOf(type) || type.kind === 'array' || isLiteral : format?.type === 's';
    this.keys = isText || this.#radixPrefix === '0x' ? 'text' : type && type.kind !== 'real' ? 'whole' : 'decimal';
    const shown = (limit: Value | undefined): Value | undefined =>
      isLiteral && limit !== undefined ? valueText(limit, type) : limit;
    this.limits = [shown(live.operand(props.limit1)), shown(live.operand(props.limit2))];
    this.secret = live.secret;
    const value = live.secret ? undefined : live.value;
    this.initialText =
      value === undefined ? '' : format && !isText ? formatBare(format, value).trim() : valueText(value, type);
  }

  /** Gives the reason when nothing was sent. */
  write(text: string): string | undefined {
    if (!this.object.isOperable) return 'the field is no longer enabled';
    if (this.keys !== 'text' && text.trim() === '') return 'no value was entered';
    if (this.#radixPrefix === undefined) return this.#writer.writeOwn(this.object, this.slot, text);
    try {
      return this.#writer.writeOwn(this.object, this.slot, fromInteger(BigInt(this.#radixPrefix + text.trim())));
    } catch {
      return `"${text}" is not a number in the field's base`;
    }
  }
}
