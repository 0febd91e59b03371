import type { CompiledProject } from '#shared/compile/compile.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { allBelow } from '#shared/compile/scene.ts';
import { languageColumn, setRangeCell, setRangeTranslation, setSheetSetting } from '#shared/edit/range-sheet.ts';
import type { KeySheetColumn, RangeSheetSetting } from '#shared/objects/kit/key-sheet.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { namesSheet, type Property, type SideSheet, sideSheetOf } from '#shared/objects/kit/property.ts';
import { type RangeSheet, rangeSheetOf } from '#shared/objects/ranges/range-sheet.ts';
import { boundaryValues, MAX_RANGES, parseBoundary } from '#shared/objects/ranges/ranges.ts';
import { cellOf, type Row, type RowId, type Sheet } from '#shared/project/document.ts';
import { sheetNamedBy } from '#shared/project/sheet-names.ts';
import { LiveValues } from '#shared/runtime/stage/appearance.ts';
import type { VariableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { defaultFallback, type Field, type FieldEditor, type Subject } from './field.ts';

/** The sheet that the selection names. */
export interface NamedSheet {
  readonly sheet: Sheet;
  readonly kind: SideSheet;
  /** How many objects outside the selection name the sheet too. */
  readonly sharedWith: number;
}

export interface Ranges extends NamedSheet {
  /** Each with its start, colour and text, and the number at which it starts if that is known without running. */
  readonly rows: readonly { readonly id: RowId; readonly fields: readonly Field[]; readonly at: number | undefined }[];
  readonly settings: readonly Field[];
}

const RANGE_CELLS: readonly { column: KeySheetColumn; name: string; editor: FieldEditor; help: string }[] = [
  {
    column: 'Parameter1',
    name: 'start',
    editor: { kind: 'boundary' },
    help: 'A number, a percentage, [index] into an array, Limit1 or Limit2.',
  },
  { column: 'Parameter2', name: 'colour', editor: { kind: 'color' }, help: 'The colour up to the next range.' },
  { column: 'Text', name: 'text', editor: { kind: 'plain' }, help: 'A label or a format, shown when Scale is Range.' },
];

function rangeFields(table: RangeSheet, row: Row, number: number): Field[] {
  return RANGE_CELLS.map(({ column, name, editor, help }) => ({
    key: `${row.id} ${column}`,
    section: 'Ranges',
    label: `Range ${number} ${name}`,
    help,
    editor,
    value: table.cell(row, column),
    cell: { row, index: table.columns[column] },
    write: (project, _ids, text) => setRangeCell(project, table.sheet.id, row.id, column, text),
  }));
}

/** A range that has a text has it in each language, if the sheet has a header to name one in. */
function translatedTexts(table: RangeSheet, row: Row, number: number, languages: readonly string[]): Field[] {
  const base = table.cell(row, 'Text');
  return (table.headerRow < 0 ? [] : languages).flatMap((language): Field[] => {
    const index = languageColumn(table, language);
    const value = cellOf(row, index);
    if (base === '' && value === '') return [];
    return [
      {
        key: `${row.id} text ${language}`,
        section: 'Scale and needle',
        label: `Range ${number} text (${language})`,
        help: `The text of range ${number} while the language is ${language}.`,
        editor: { kind: 'plain' },
        value,
        fallback: { text: base, source: 'Not translated.', isDefault: true },
        cell: { row, index },
        write: (project, _ids, text) => setRangeTranslation(project, table.sheet.id, row.id, language, text),
      },
    ];
  });
}

function settingField(table: RangeSheet, setting: RangeSheetSetting): Field {
  const { key, column, label, help, kind, choices = [] } = setting;
  const editors: Record<typeof kind, FieldEditor> = {
    choice: { kind: 'choice', choices },
    number: { kind: 'pixels', min: 0 },
    length: { kind: 'length' },
    step: { kind: 'step' },
    color: { kind: 'color' },
    format: { kind: 'format' },
    image: { kind: 'text' },
  };
  const row = table.rowOf(key);
  return {
    key: `${table.sheet.id} ${label}`,
    section: 'Scale and needle',
    label,
    help,
    editor: editors[kind],
    option: key,
    value: table.cell(row, column),
    fallback: defaultFallback(setting.default),
    cell: { row, index: table.columns[column] },
    write: (project, _ids, text) => setSheetSetting(project, table.sheet.id, setting, text),
  };
}

const sheetProperties = new Map<ObjectType, Property | undefined>();

function sheetPropertyOf({ type }: SceneNode): Property | undefined {
  if (!sheetProperties.has(type))
    sheetProperties.set(
      type,
      Object.values(type.properties).find(({ editor }) => namesSheet(editor)),
    );
  return sheetProperties.get(type);
}

function sheetOf(compiled: CompiledProject, node: SceneNode): Sheet | undefined {
  const property = sheetPropertyOf(node);
  return property && sheetNamedBy(compiled.scope.definitions.sheets, node.cells[property.column]);
}

const usersByRoot = new WeakMap<SceneNode, ReadonlyMap<string, readonly RowId[]>>();

/** The rows that name a sheet, by the name as it is typed. */
function sheetUsersIn(root: SceneNode): ReadonlyMap<string, readonly RowId[]> {
  const known = usersByRoot.get(root);
  if (known) return known;
  const users = new Map<string, RowId[]>();
  for (const node of [root, ...allBelow(root)]) {
    const property = sheetPropertyOf(node);
    const name = property && node.cells[property.column];
    if (name && !users.get(name)?.push(node.rowId)) users.set(name, [node.rowId]);
  }
  usersByRoot.set(root, users);
  return users;
}

const usersByUnits = new WeakMap<CompiledProject['units'], Map<string, ReadonlySet<RowId>>>();

/** Only a count comes of it, so it need not wait until an edit has reached all pages. */
function usersOf({ compilation, scope }: CompiledProject, sheet: Sheet): ReadonlySet<RowId> {
  const { units } = compilation.latestTotals;
  const bySheet = usersByUnits.get(units) ?? new Map<string, ReadonlySet<RowId>>();
  const key = `${sheet.id} ${sheet.name}`;
  const known = bySheet.get(key);
  if (known) return known;
  const users = new Set<RowId>();
  for (const { root, collected } of units.values()) {
    if (![...collected.sheets].some(({ id }) => id === sheet.id)) continue;
    for (const [name, rows] of sheetUsersIn(root))
      if (sheetNamedBy(scope.definitions.sheets, name) === sheet) for (const row of rows) users.add(row);
  }
  usersByUnits.set(units, bySheet.set(key, users));
  return users;
}

/** Nothing unless all the subjects are of one type and name one sheet that exists. */
export function sheetNamedByAll(subjects: readonly Subject[]): NamedSheet | undefined {
  const [first] = subjects;
  const property = first && sheetPropertyOf(first.node);
  const kind = property && sideSheetOf(property);
  const sheet = first && sheetOf(first.compiled, first.node);
  if (
    !kind ||
    !sheet ||
    subjects.some(({ compiled, node }) => node.type !== first.node.type || sheetOf(compiled, node) !== sheet)
  )
    return undefined;
  const users = usersOf(first.compiled, sheet);
  return { sheet, kind, sharedWith: users.size - subjects.filter(({ object }) => users.has(object.row.id)).length };
}

export function rangesOf(subjects: readonly Subject[]): Ranges | undefined {
  const [first] = subjects;
  const named = sheetNamedByAll(subjects);
  const settings = named?.kind.rangeSettings;
  if (!named || !first || !settings) return undefined;
  const { compiled, node } = first;
  const table = rangeSheetOf(named.sheet);
  const ranges = table.ranges.slice(0, MAX_RANGES + 1);
  const facts = factsSoFar(compiled);
  const read = (variable: VariableRef): Value | undefined => facts.variables.get(variable.key)?.initial;
  const live = new LiveValues(node, { compiled: facts, language: '', read });
  // A start that cannot be read has no value, like an element that the array lacks.
  const boundaries = ranges.map(
    ({ row }) => parseBoundary(table.cell(row, 'Parameter1')) ?? ({ kind: 'index', amount: -1 } as const),
  );
  const values = boundaryValues(boundaries, live.limits(), live.value);
  return {
    ...named,
    rows: ranges.map(({ row }, index) => ({
      id: row.id,
      fields: rangeFields(table, row, index + 1),
      at: values[index],
    })),
    settings: [
      ...settings.map((setting) => settingField(table, setting)),
      ...ranges.flatMap(({ row }, index) => translatedTexts(table, row, index + 1, facts.languages)),
    ],
  };
}
