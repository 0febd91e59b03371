import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Property, Style } from '../objects/kit/property.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import { defaultOf } from '../objects/kit/styles.ts';
import type { Cells, Column } from '../project/columns.ts';
import { isBlank } from '../text/blank.ts';
import type { RowReading } from './cell-context.ts';
import { ALL_COLUMNS, bitOfColumn, changedColumns } from './changed-columns.ts';
import type { Note } from './collector.ts';
import { type Copier, copierOf } from './copier.ts';
import { type OptionCell, OptionCells } from './option-cells.ts';

/** Labels seldom repeat, and need not be kept. */
const MAX_KNOWN = 1000;
const NO_NOTES: readonly Note[] = [];

interface Slot {
  readonly key: string;
  /** Among the type's properties. */
  readonly place: number;
  readonly property: Property;
  readonly column: Column;
  /** Of its column. */
  readonly bit: number;
  readonly isOption: boolean;
  readonly defaults: Readonly<Record<Style, string | undefined>>;
  /** What each text gave, where the text alone decided that. */
  readonly known: Map<string, { readonly value: unknown; readonly notes: readonly Note[] }>;
  /** The known text that the previous object had, if it had one and that left no notes. */
  previous: string | undefined;
}

/**
 * Reads the properties of one type's objects for one version of a project. Most cells repeat those of other objects, and are read
 * once. Each object still gets the notes of that reading, since it may outlive the one that was read.
 */
export class PropertyReader {
  readonly #type: ObjectType;
  readonly #slots: readonly Slot[];
  readonly #options: OptionCells;
  readonly #formats: OptionCells;
  readonly #copy: Copier;
  /** The previous object's properties. Only copies of them leave the reader. */
  readonly #values: Record<string, unknown>;
  /** By the bits of some columns: their slots, in order. */
  readonly #plans = new Map<number, readonly Slot[]>();
  /** The bits of the columns with a slot that must be read again even if its text is the same. */
  #unsettled = 0;
  /** The last such copy, while it is up to date. */
  #props: CommonProps | undefined = undefined;
  /** Nothing when the previous object had translations. */
  #previousCells: Cells | undefined = undefined;

  constructor(type: ObjectType) {
    this.#type = type;
    this.#slots = Object.entries(type.properties).map(([key, property], place) => ({
      key,
      place,
      property,
      column: property.column,
      bit: bitOfColumn(property.column),
      isOption: Boolean(property.option),
      defaults: { advanced: defaultOf(property, 'advanced'), standard: defaultOf(property, 'standard') },
      known: new Map(),
      previous: undefined,
    }));
    this.#options = new OptionCells(type, 'Option');
    this.#formats = new OptionCells(type, 'Format');
    this.#copy = copierOf(type);
    // Not built key by key: an object with this many added keys would be a slow dictionary.
    this.#values = Object.fromEntries(this.#slots.map(({ key }) => [key, undefined]));
  }

  read(reading: RowReading): CommonProps {
    const { cells, translations } = reading.entry;
    const before = translations ? undefined : this.#previousCells;
    // Option decides the style, and so every default.
    const changed = before?.Option === cells.Option ? changedColumns(before, cells) : ALL_COLUMNS;
    this.#previousCells = translations ? undefined : cells;
    const options = this.#options.read(cells.Option);
    const formats = this.#formats.read(cells.Format);
    const slots = this.#slotsIn(changed | this.#unsettled);
    this.#unsettled = 0;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] as Slot;
      if (slot.previous !== undefined && (changed & slot.bit) === 0) continue;
      const { column, defaults, place } = slot;
      const given = slot.isOption ? ((column === 'Option' ? options : formats).texts[place] as string) : cells[column];
      const text = isBlank(given)
        ? ((options.style === 'standard' ? defaults.standard : defaults.advanced) ?? given)
        : given;
      const isTranslated = translations?.[column] !== undefined;
      if (text === slot.previous && !isTranslated) continue;
      this.#values[slot.key] = readSlot(slot, text, isTranslated, reading);
      this.#props = undefined;
      if (slot.previous === undefined) this.#unsettled |= slot.bit;
    }
    this.#props ??= this.#copy(this.#values);
    const props = this.#props;
    if (this.#type.check) checkTogether(this.#type, props, reading);
    return props;
  }

  unknownOptions(column: 'Option' | 'Format', cell: string): OptionCell['unknown'] {
    return (column === 'Option' ? this.#options : this.#formats).read(cell).unknown;
  }

  #slotsIn(columns: number): readonly Slot[] {
    return this.#plans.get(columns) ?? this.#plan(columns);
  }

  #plan(columns: number): readonly Slot[] {
    const slots = this.#slots.filter(({ bit }) => (bit & columns) !== 0);
    if (this.#plans.size >= MAX_KNOWN) this.#plans.clear();
    this.#plans.set(columns, slots);
    return slots;
  }
}

function checkTogether(type: ObjectType, props: CommonProps, reading: RowReading): void {
  type.check?.(props, (key) => reading.cell(type.properties[key]?.column ?? 'Object'));
}

function readSlot(slot: Slot, text: string, isTranslated: boolean, reading: RowReading): unknown {
  const { known } = slot;
  const { uses, collected } = reading;
  const read = isTranslated || known.size === 0 ? undefined : known.get(text);
  if (read) {
    for (let index = 0; index < read.notes.length; index++) collected.add(read.notes[index] as Note);
    slot.previous = read.notes.length === 0 ? text : undefined;
    return read.value;
  }
  const noted = collected.notes.length;
  const value = slot.property.read(text, reading.cell(slot.column));
  const isByTextAlone = reading.uses === uses && !isTranslated;
  const hasNotes = collected.notes.length > noted;
  if (known.size >= MAX_KNOWN) known.clear();
  if (isByTextAlone) known.set(text, { value, notes: hasNotes ? collected.notes.slice(noted) : NO_NOTES });
  slot.previous = isByTextAlone && !hasNotes ? text : undefined;
  return value;
}
