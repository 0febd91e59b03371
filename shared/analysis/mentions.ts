import { TEXT_KEY } from '../compile/each-language.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import type { ColorSource, Family, IndicationList, Property, ReadContext } from '../objects/kit/property.ts';
import type { Font } from '../paint/font.ts';
import type { Cells } from '../project/columns.ts';
import { cellOf, type Row, type Sheet } from '../project/document.ts';
import { bareSheetName } from '../project/sheet-names.ts';
import type { SymbolDrawing } from '../symbols/drawing.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import { splitBit } from '../values/address.ts';
import type { DataType } from '../values/data-types.ts';
import { type VariableRef, variableRef } from '../values/operand.ts';
import type { Target } from './targets.ts';

/** A cell of a sheet that an object reads. */
export interface SideCell {
  readonly at: CellRef;
  readonly text: string;
}

/** A name that a property asks the project for. */
export interface Mention extends Target {
  /** For the whole name of a variable, and for the array that it is an element of: the very value that the property got. */
  readonly ref?: VariableRef;
  /** It stands before an index or a bit's number in this name, and means something only if it has such a part. */
  readonly wholeOf?: string;
  readonly side?: SideCell | undefined;
}

/** A character of the private use area, which no cell needs. */
const MARK = '\uE000';

export function textKeysIn(text: string): Mention[] {
  if (!text.includes('T{')) return [];
  return [...text.matchAll(TEXT_KEY)].map(([, key = '']) => ({ kind: 'text', name: key.trim() }));
}

/** The word that a name may be a bit of, and the array that either may be an element of. */
function holdersOf(name: string): string[] {
  const word = splitBit(name)?.word;
  const [, array] = (word ?? name).endsWith(']') ? (/^(.+)\[[^[\]]+\]$/.exec(word ?? name) ?? []) : [];
  return [word, array].filter((holder) => holder !== undefined);
}

export function variablesIn(ref: VariableRef): Mention[] {
  return [
    { kind: 'variable', name: ref.name, ref },
    ...holdersOf(ref.name).map((name) => ({ kind: 'variable', name, ref, wholeOf: ref.name }) as const),
    ...(ref.parts ?? []).flatMap((part) => (typeof part === 'string' ? [] : variablesIn(part))),
  ];
}

/** Lets the property read its text, and notes what it asks for. `context` gives the answers. */
export function readMentions(property: Property, text: string, context: ReadContext): [Mention[], value: unknown] {
  const mentions = property.column === 'Comment' ? [] : textKeysIn(text);
  return [mentions, property.read(text, new Recorder(context, mentions, undefined))];
}

/**
 * Where in a cell the name is meant, as against where its letters merely occur. Each occurrence is marked in turn, and
 * `read`, the cell's real reader, tells whether the mark came along with the name.
 */
export function offsetsOf({ kind, name }: Target, cell: string, read: (cell: string) => readonly Target[]): number[] {
  const offsets: number[] = [];
  for (let start = cell.indexOf(name); start >= 0 && name !== ''; start = cell.indexOf(name, start + 1)) {
    const found = read(cell.slice(0, start) + MARK + cell.slice(start));
    if (found.some((other) => other.kind === kind && other.name === MARK + name)) offsets.push(start);
  }
  return offsets;
}

export function propertyText({ option }: Property, cell: string): string {
  return option ? optionValue(parseOptions(cell), option) : cell;
}

const unmarked = (text: string): string => text.replace(MARK, '');

class Recorder implements ReadContext {
  /** Each language is read on its own. */
  readonly translations = undefined;
  readonly #context: ReadContext;
  readonly #mentions: Mention[];
  readonly #side: SideCell | undefined;

  constructor(context: ReadContext, mentions: Mention[], side: SideCell | undefined) {
    this.#context = context;
    this.#mentions = mentions;
    this.#side = side;
  }

  get cells(): Cells {
    return this.#context.cells;
  }

  // The compiler has reported these.
  error(): void {}
  warn(): void {}
  warnOnce(): void {}
  alarm(): void {}
  language(): void {}

  at(sheet: Sheet, row: Row | undefined, column: number): ReadContext {
    return new Recorder(this.#context, this.#mentions, { at: cellRef(sheet, row, column), text: cellOf(row, column) });
  }

  isVariable(text: string): boolean {
    return this.#context.isVariable(unmarked(text));
  }

  valueType(): DataType | undefined {
    return this.#context.valueType();
  }

  declared(name: string): ReturnType<ReadContext['declared']> {
    return this.#context.declared(unmarked(name));
  }

  variable(name: string): VariableRef {
    const ref = variableRef(name);
    for (const mention of variablesIn(ref))
      this.#mentions.push(this.#side ? { ...mention, side: this.#side } : mention);
    return ref;
  }

  secret(name: string): VariableRef {
    return this.variable(name);
  }

  color(text: string): ColorSource | undefined {
    const color = this.#context.color(unmarked(text));
    if (typeof color === 'object') return this.variable(text);
    this.#note('color', text);
    return color;
  }

  sheet(name: string, need?: 'optional' | 'wanted'): Sheet | undefined {
    const sheet = this.#context.sheet(unmarked(name), need);
    if (!sheet && need === 'optional') return undefined;
    this.#note('sheet', /\.txt$/i.test(sheet?.name ?? '') ? name : bareSheetName(name));
    for (const mention of sheet ? textKeysOf(sheet) : []) this.#mentions.push(mention);
    return sheet;
  }

  page(name: string): void {
    this.#note('page', name);
  }

  group(name: string): void {
    this.#note('group', name);
  }

  family(typeName: string): Family | undefined {
    return this.#context.family(typeName);
  }

  rowsOf(typeName: string): readonly Cells[] {
    return this.#context.rowsOf(typeName);
  }

  faceplate(name: string): void {
    this.#note('group', name);
  }

  symbol(name: string): SymbolDrawing | undefined {
    return this.#context.symbol(name);
  }

  indications(name: string, fallback: string): IndicationList {
    return this.#context.indications(name, fallback);
  }

  font(name: string): Font {
    this.#note('font', name);
    return this.#context.font(unmarked(name));
  }

  image(name: string): void {
    this.#note('image', name);
  }

  #note(kind: Target['kind'], name: string): void {
    this.#mentions.push({ kind, name: name.trim(), side: this.#side });
  }
}

const sheetKeys = new WeakMap<Sheet, readonly Mention[]>();

function textKeysOf(sheet: Sheet): readonly Mention[] {
  const keys =
    sheetKeys.get(sheet) ??
    sheet.rows.flatMap((row) =>
      row.cells.flatMap((text, column) =>
        textKeysIn(text).map((key) => ({ ...key, side: { at: cellRef(sheet, row, column), text } })),
      ),
    );
  sheetKeys.set(sheet, keys);
  return keys;
}
