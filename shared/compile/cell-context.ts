import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { ColorSource, Family, IndicationList, ReadContext } from '../objects/kit/property.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import { CSS_COLOR_NAMES, parseColor } from '../paint/color.ts';
import { type Font, guessFont } from '../paint/font.ts';
import type { Cells, Column } from '../project/columns.ts';
import type { Row, Sheet } from '../project/document.ts';
import { bareSheetName, sheetNamedBy } from '../project/sheet-names.ts';
import type { SymbolDrawing } from '../symbols/drawing.ts';
import { closest } from '../text/suggest.ts';
import { addressKey } from '../values/address.ts';
import { type DataType, dataTypeNamed } from '../values/data-types.ts';
import { looksLikeVariable, type VariableRef, variableRef } from '../values/operand.ts';
import type { FilledRow } from './arguments.ts';
import type { Collector } from './collector.ts';
import { pageRowsOf } from './page-rows.ts';
import { type CellRef, cellRef, type Finding, type Subject } from './problems.ts';
import type { Scope } from './scope.ts';
import { type Container, containerOfRow, sameRows } from './structure.ts';

/** The reading of one row: what it uses, and whether it has an error. */
export class RowReading {
  readonly scope: Scope;
  readonly collected: Collector;
  readonly entry: FilledRow;
  readonly variables: VariableRef[] = [];
  /** The faceplates that its actions open, each with the cell that says so. */
  readonly opens: { readonly definition: Container; readonly cell: ReadContext }[] = [];
  faulty = false;
  /** Grows whenever a property looks at the row's other cells, or adds to what is known of the row. */
  uses = 0;
  readonly #instance: string | undefined;
  readonly #quiet: boolean;

  /** `instance` names the group instance that the row belongs to. A `quiet` reading reports nothing. */
  constructor(scope: Scope, collected: Collector, entry: FilledRow, instance: string | undefined, quiet: boolean) {
    this.scope = scope;
    this.collected = collected;
    this.entry = entry;
    this.#instance = instance;
    this.#quiet = quiet;
  }

  cell(column: Column): CellContext {
    const { sheet, layout } = this.scope.structure;
    const { origins, row, translations } = this.entry;
    return new CellContext(
      this,
      cellRef(sheet, origins?.[column] ?? row, layout.columns[column]),
      translations?.[column],
    );
  }

  report(finding: Finding): void {
    this.uses++;
    if (this.#quiet) return;
    this.faulty ||= finding.severity === 'error';
    // The cell of a definition can be fine in one instance and wrong in the next.
    const dependsOnArguments = !finding.once && finding.at?.rowId === this.entry.row.id;
    const instance = dependsOnArguments ? this.#instance : undefined;
    this.collected.add({ kind: 'finding', finding: { ...finding, instance } });
  }
}

class CellContext implements ReadContext {
  readonly translations: ReadonlyMap<string, string> | undefined;
  readonly #reading: RowReading;
  readonly #at: CellRef;

  constructor(reading: RowReading, at: CellRef, translations?: ReadonlyMap<string, string>) {
    this.#reading = reading;
    this.#at = at;
    this.translations = translations;
  }

  get cells(): Cells {
    this.#reading.uses++;
    return this.#reading.entry.cells;
  }

  error(message: Message, subject?: Subject): void {
    this.#reading.report({ severity: 'error', message, at: this.#at, subject });
  }

  warn(message: Message, subject?: Subject): void {
    this.#reading.report({ severity: 'warning', message, at: this.#at, subject });
  }

  /** For what we keep without understanding it: said for the first cell only. */
  warnOnce(message: Message, subject?: Subject): void {
    this.#reading.report({ severity: 'warning', message, at: this.#at, once: true, subject });
  }

  at(sheet: Sheet, row: Row | undefined, column: number): ReadContext {
    return new CellContext(this.#reading, cellRef(sheet, row, column));
  }

  isVariable(text: string): boolean {
    return looksLikeVariable(text) || this.#reading.scope.definitions.variables.has(addressKey(text.trim()));
  }

  valueType(): DataType | undefined {
    const { VarType, VarValue } = this.cells;
    return dataTypeNamed(VarType) ?? this.#reading.scope.definitions.variables.get(addressKey(VarValue.trim()))?.type;
  }

  declared(name: string): ReturnType<ReadContext['declared']> {
    return this.#reading.scope.definitions.variables.get(addressKey(name));
  }

  variable(name: string, type?: DataType): VariableRef {
    const ref = variableRef(name);
    if (ref.name.includes('//')) this.warn(messages.emptyNamePart({ ref: ref.name }));
    this.#reading.uses++;
    this.#reading.variables.push(ref);
    this.#reading.collected.add({ kind: 'variable', ref, type });
    return ref;
  }

  secret(name: string): VariableRef {
    const ref = this.variable(name, dataTypeNamed('WSTRING'));
    this.#reading.collected.add({ kind: 'secret', key: ref.key });
    return ref;
  }

  alarm(address: string): void {
    const { alarms } = this.#reading.scope.definitions;
    if (alarms.has(addressKey(address))) return;
    const hint = closest(
      address,
      [...alarms.values()].map((alarm) => alarm.address),
    );
    this.warn(messages.unknownAlarm({ address }, hint), {
      name: address,
    });
  }

  indications(name: string, fallback: string): IndicationList {
    const { indications, globals } = this.#reading.scope.definitions;
    // A global parameter can name the list.
    const wanted = globals.get(nameKey(name)) || name;
    const list = indications.get(nameKey(wanted));
    if (!list) this.error(messages.missingIndicationList({ text: wanted }, closest(wanted, indications.keys())));
    return list ?? indications.get(fallback) ?? new Map();
  }

  color(text: string): ColorSource | undefined {
    const { colors } = this.#reading.scope.definitions;
    const color = colors.get(nameKey(text))?.color ?? parseColor(text);
    if (color) return color;
    if (this.isVariable(text)) return this.variable(text, dataTypeNamed('DWORD'));
    const names = [...[...colors.values()].map(({ name }) => name), ...CSS_COLOR_NAMES];
    const hint = closest(text, names);
    this.warn(hint ? messages.unknownColor({ text }, hint) : messages.notAColor({ text }));
    return undefined;
  }

  sheet(name: string, need?: 'optional' | 'wanted'): Sheet | undefined {
    const { sheets } = this.#reading.scope.definitions;
    const bare = bareSheetName(name);
    const sheet = sheetNamedBy(sheets, name);
    this.#reading.collected.add(sheet ? { kind: 'sheet', sheet } : { kind: 'miss' });
    if (sheet || need === 'optional') return sheet;
    if (bare === '') this.error(messages.sheetNotNamed());
    else
      this[need === 'wanted' ? 'warn' : 'error'](
        messages.missingSheet(
          { text: bare },
          closest(
            bare,
            sheets.map((known) => known.name),
          ),
        ),
        { name: bare },
      );
    return undefined;
  }

  page(name: string): void {
    const { pageNames } = this.#reading.scope;
    const key = nameKey(name);
    this.#reading.collected.add(pageNames.has(key) ? { kind: 'page', key } : { kind: 'miss' });
    if (key === 'init') this.error(messages.initOpened());
    else if (!pageNames.has(key))
      this.error(messages.missingPage({ text: name }, closest(name, pageNames.values())), { name });
  }

  group(name: string): Container | undefined {
    const { scope, collected } = this.#reading;
    const group = scope.groups.named(name);
    // Any other group can change the answer.
    collected.add({ kind: 'miss' });
    const known = (): string[] => scope.groups.all.map((one) => one.name);
    if (!group) this.error(messages.missingGroup({ name }, closest(name, known())), { name });
    return group;
  }

  family(typeName: string): Family | undefined {
    return objectTypeNamed(typeName);
  }

  rowsOf(typeName: string): readonly Cells[] {
    const rows = pageRowsOf(this.#reading.scope.structure, typeName);
    this.#reading.collected.add({ kind: 'rows', typeName, rows });
    return rows;
  }

  faceplate(name: string): void {
    const { scope, entry, opens } = this.#reading;
    const [definition, holder] = [this.group(name), containerOfRow(scope.structure, entry.row.id)];
    this.#reading.uses++;
    if (!definition) return;
    if (holder && holder.kind !== 'group') this.error(messages.faceplateOutsideGroup({ text: name }));
    else if (holder && sameRows(holder, definition)) this.error(messages.faceplateOpensItself({ text: name }));
    else opens.push({ definition, cell: this });
  }

  symbol(name: string): SymbolDrawing | undefined {
    const { scope, collected } = this.#reading;
    const drawing = scope.symbols.get(nameKey(name));
    if (drawing) collected.add({ kind: 'symbol', name: nameKey(name) });
    else this.error(messages.unknownSymbol({ text: name }, closest(name, scope.symbols.keys())), { name });
    return drawing;
  }

  font(name: string): Font {
    const { definitions, guessedFonts } = this.#reading.scope;
    const key = nameKey(name);
    const known = definitions.fonts.get(key)?.font ?? guessedFonts.get(key);
    if (known) return known;
    const guess = guessFont(name);
    guessedFonts.set(key, guess);
    return guess;
  }

  language(name: string): void {
    this.#reading.collected.add({ kind: 'language', name });
  }

  image(name: string): void {
    this.#reading.uses++;
    this.#reading.collected.add({ kind: 'image', name, at: this.#at });
  }
}
