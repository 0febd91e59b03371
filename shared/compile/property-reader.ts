import type { CommonProps } from '../objects/common-props.ts';
import type { ObjectType } from '../objects/object-type.ts';
import type { Property } from '../objects/property.ts';
import { defaultOf, type Style, styleOf } from '../objects/styles.ts';
import type { Column } from '../project/columns.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import type { RowReading } from './cell-context.ts';

interface Slot {
  readonly key: string;
  readonly property: Property;
  readonly column: Column;
  readonly option: string | undefined;
  readonly defaults: Readonly<Record<Style, string | undefined>>;
  /** What each text gave, where the text alone decided that. */
  readonly known: Map<string, unknown>;
  /** The known text that the previous object had, if it had one. */
  previous: string | undefined;
}

/**
 * Reads the properties of one type's objects for one harvest. Most cells repeat those of other objects, and are read
 * once: what such a reading notes in the harvest is there already.
 */
export class PropertyReader {
  readonly #type: ObjectType;
  readonly #slots: readonly Slot[];
  /** Copied, not built key by key: an object with this many added keys would be a slow dictionary. */
  #previous: Record<string, unknown>;

  constructor(type: ObjectType) {
    this.#type = type;
    this.#slots = Object.entries(type.properties).map(([key, property]) => ({
      key,
      property,
      column: property.column,
      option: property.option,
      defaults: { advanced: defaultOf(property, 'advanced'), standard: defaultOf(property, 'standard') },
      known: new Map(),
      previous: undefined,
    }));
    this.#previous = Object.fromEntries(this.#slots.map(({ key }) => [key, undefined]));
  }

  read(reading: RowReading): CommonProps {
    const { cells, translations } = reading.entry;
    const options = parseOptions(cells.Option);
    const formats = parseOptions(cells.Format);
    const isStandard = options.length > 0 && styleOf(options) === 'standard';
    const props = { ...this.#previous };
    for (const slot of this.#slots) {
      const { column, option, defaults, known } = slot;
      const entries = column === 'Option' ? options : column === 'Format' ? formats : undefined;
      const given = !option ? cells[column] : entries?.length ? optionValue(entries, option) : '';
      const isEmpty = given === '' || given.trim() === '';
      const text = isEmpty ? ((isStandard ? defaults.standard : defaults.advanced) ?? given) : given;
      const isTranslated = translations?.[column] !== undefined;
      if (text === slot.previous && !isTranslated) continue;
      if (known.has(text) && !isTranslated) {
        props[slot.key] = known.get(text);
        slot.previous = text;
        continue;
      }
      const { uses } = reading;
      const value = slot.property.read(text, reading.cell(column));
      props[slot.key] = value;
      slot.previous = reading.uses === uses && !isTranslated ? text : undefined;
      if (slot.previous !== undefined) known.set(text, value);
    }
    this.#previous = props;
    const type = this.#type;
    type.check?.(props, (key) => reading.cell(type.properties[key]?.column ?? 'Object'));
    return props;
  }
}
