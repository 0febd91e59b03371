import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Property, Style } from '../objects/kit/property.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import { defaultOf, styleOf } from '../objects/kit/styles.ts';
import type { Column } from '../project/columns.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import type { FilledRow } from './arguments.ts';
import type { RowReading } from './cell-context.ts';
import type { Note } from './collector.ts';

/** Labels seldom repeat, and need not be kept. */
const MAX_KNOWN = 1000;
const ALL_COLUMNS = -1;

interface Slot {
  readonly key: string;
  readonly property: Property;
  readonly column: Column;
  /** Of its column, from `#changedColumns`. */
  readonly bit: number;
  readonly option: string | undefined;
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
  readonly #columns: readonly Column[];
  readonly #slots: readonly Slot[];
  /** The previous object's cells in `#columns`. Nothing when it had translations. */
  #previousCells: string[] | undefined;
  /** Copied, not built key by key: an object with this many added keys would be a slow dictionary. */
  #previous: Record<string, unknown>;

  constructor(type: ObjectType) {
    this.#type = type;
    // Option decides the style, and so every default.
    this.#columns = [...new Set<Column>(['Option', ...Object.values(type.properties).map(({ column }) => column)])];
    this.#slots = Object.entries(type.properties).map(([key, property]) => ({
      key,
      property,
      column: property.column,
      bit: 1 << this.#columns.indexOf(property.column),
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
    let props = this.#previous;
    const changed = this.#changedColumns(reading.entry);
    for (const slot of this.#slots) {
      if (slot.previous !== undefined && (changed & slot.bit) === 0) continue;
      const { column, option, defaults, known } = slot;
      const entries = column === 'Option' ? options : column === 'Format' ? formats : undefined;
      const given = !option ? cells[column] : entries?.length ? optionValue(entries, option) : '';
      const isEmpty = given === '' || given.trim() === '';
      const text = isEmpty ? ((isStandard ? defaults.standard : defaults.advanced) ?? given) : given;
      const isTranslated = translations?.[column] !== undefined;
      if (text === slot.previous && !isTranslated) continue;
      if (props === this.#previous) props = { ...props };
      const { uses, collected } = reading;
      const read = isTranslated ? undefined : known.get(text);
      if (read) {
        props[slot.key] = read.value;
        for (const note of read.notes) collected.add(note);
        slot.previous = read.notes.length === 0 ? text : undefined;
        continue;
      }
      const noted = collected.notes.length;
      const value = slot.property.read(text, reading.cell(column));
      props[slot.key] = value;
      const isByTextAlone = reading.uses === uses && !isTranslated;
      if (known.size >= MAX_KNOWN) known.clear();
      if (isByTextAlone) known.set(text, { value, notes: collected.notes.slice(noted) });
      slot.previous = isByTextAlone && collected.notes.length === noted ? text : undefined;
    }
    this.#previous = props;
    const type = this.#type;
    type.check?.(props, (key) => reading.cell(type.properties[key]?.column ?? 'Object'));
    return props;
  }

  /** A bit for each of `#columns` that may read otherwise than in the previous object. */
  #changedColumns({ cells, translations }: FilledRow): number {
    const [before, columns] = [this.#previousCells, this.#columns];
    if (!before || translations) {
      this.#previousCells = translations ? undefined : columns.map((column) => cells[column]);
      return ALL_COLUMNS;
    }
    let changed = 0;
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[columns[index] as Column];
      if (cell !== before[index]) changed |= 1 << index;
      before[index] = cell;
    }
    return changed & 1 ? ALL_COLUMNS : changed;
  }
}
