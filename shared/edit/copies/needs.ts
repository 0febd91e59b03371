import { nameKey } from '../../base/name-key.ts';
import { readDefinitions } from '../../compile/definitions.ts';
import { TEXT_KEY } from '../../compile/each-language.ts';
import { groupsOf } from '../../compile/groups.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import { parseMotion } from '../../compile/user-variables.ts';
import { isImageName } from '../../paint/painter.ts';
import type { Project, Sheet } from '../../project/document.ts';
import { mapRows, withCell } from '../../project/edits.ts';
import { sheetNamedBy } from '../../project/sheet-names.ts';
import { splitBit, splitElement } from '../../values/address.ts';
import { withNames } from '../../values/expression.ts';
import { structureIn } from '../core/edit.ts';
import { type Fields, NAMING_SHEETS, type NamingSheet, namedRows } from './named-rows.ts';
import { type Role, RowValues } from './row-values.ts';

export type Kind = NamingSheet['kind'] | 'sheet' | 'file' | 'group';

/** Is told each name that something refers to, and gives the one to put in its place. */
export type Rename = (kind: Kind, name: string) => string;

export function valuesIn(project: Project, structure = structureIn(project)): RowValues {
  return new RowValues(structure, readDefinitions(project.sheets).variables);
}

export function renamedValue(text: string, role: Role, rename: Rename): string {
  if (role === 'text' || role === 'format')
    return text.replace(TEXT_KEY, (whole, key: string) => whole.replace(key.trim(), () => rename('text', key.trim())));
  if (role === 'variable') {
    const filled = text.replace(/%([^%{}]+)%/g, (_, inner: string) => `%${rename(role, inner)}%`);
    const [whole, holder] = [rename(role, filled), splitElement(filled)?.array ?? splitBit(filled)?.word];
    return whole === filled && holder ? renamedValue(holder, role, rename) + filled.slice(holder.length) : whole;
  }
  const kinds = ['color', 'font', 'sheet', 'file', 'alarm', 'indication', 'group'] as const;
  const kind = kinds.find((known) => known === role);
  return kind ? rename(kind, text) : text;
}

/** A range or message sheet does not say which cell is a colour, a font or a variable, so each is tried as all. */
export function renamedSheet(sheet: Sheet, rename: Rename): Sheet {
  const renamedCell = (text: string): string =>
    (isImageName(text) ? (['file'] as const) : (['text', 'color', 'font', 'variable'] as const)).reduce(
      (cell, role) => renamedValue(cell, role, rename),
      text,
    );
  return mapRows(sheet, (row, index) =>
    row.cells.reduce((changed, cell, column) => {
      const isHeader = column === 0 || (index === 0 && /^\p{L}/u.test(row.cells[0] ?? ''));
      const renamed = isHeader ? cell.trim() : renamedCell(cell.trim());
      return renamed === cell.trim() ? changed : withCell(changed, column, renamed);
    }, row),
  );
}

export function renamedFields({ kind, headers }: NamingSheet, fields: Fields, rename: Rename): Fields {
  const renamed = (header: string, text: string): string => {
    if (header === headers[0] || kind === 'text') return text;
    if (header === 'Color' || (header === 'Value' && kind === 'color')) return rename('color', text.trim());
    if (header === 'Variable') return renamedValue(text.trim(), 'variable', rename);
    if (header === 'Expression') return withNames(text, (name) => renamedValue(name, 'variable', rename));
    if (header === 'StateSheet') return rename('sheet', text.trim());
    if (header === 'Item' || header === 'Connection') return text;
    const motion = header === 'Simulate' ? parseMotion(text.trim()) : undefined;
    if (motion?.kind === 'follow') return text.replace(motion.address, () => rename('variable', motion.address));
    return renamedValue(text, 'text', rename);
  };
  return Object.fromEntries(Object.entries(fields).map(([header, text]) => [header, renamed(header, text)]));
}

/** All that some objects refer to in their project, directly or not. */
export interface Needs {
  /** Inner ones first. */
  readonly definitions: readonly Container[];
  readonly sheets: readonly Sheet[];
  /** By key, each after what it refers to. */
  readonly rows: ReadonlyMap<NamingSheet, ReadonlyMap<string, readonly Fields[]>>;
  readonly files: readonly string[];
}

export function needsOf(
  project: Project,
  objects: readonly ObjectRow[],
  alsoDefined: readonly Container[] = [],
): Needs {
  const values = valuesIn(project);
  const tables = NAMING_SHEETS.map((naming) => ({
    naming,
    all: namedRows(project, naming),
    needed: new Map<string, readonly Fields[]>(),
  }));
  const [sheets, files, noted] = [new Set<Sheet>(), new Set<string>(), new Set<string>()];
  const note: Rename = (kind, name) => {
    if (noted.has(`${kind} ${name}`)) return name;
    noted.add(`${kind} ${name}`);
    // An object that we do not know may name a sheet as a text file.
    const sheet = kind === 'sheet' || kind === 'file' ? sheetNamedBy(project.sheets, name) : undefined;
    if (
      sheet &&
      sheet !== structureIn(project).sheet &&
      !tables.some(({ naming }) => nameKey(naming.name) === nameKey(sheet.name))
    ) {
      sheets.add(sheet);
      renamedSheet(sheet, note);
    } else if (kind === 'file' && !name.includes('{%')) files.add(name);
    for (const { naming, all, needed } of tables) {
      const rows = naming.kind === kind ? all.get(naming.keyOf(name)) : undefined;
      for (const fields of rows ?? []) renamedFields(naming, fields, note);
      if (rows) needed.set(naming.keyOf(name), rows);
    }
    return name;
  };

  const seen = new Set<string>();
  const expanded = objects.flatMap((object) => values.expanded(object, seen));
  const namedBy = (object: ObjectRow): Container[] =>
    [values.definitionOf(object) ?? [], values.groupsIn(values.own(object))].flat();
  const reached = new Set([...objects.flatMap(namedBy), ...values.groupsIn(expanded), ...alsoDefined]);
  for (const { members } of reached) for (const inner of members.flatMap(namedBy)) reached.add(inner);
  const groups = groupsOf(structureIn(project));
  const depthOf = (definition: Container): number => groups.extentOf(definition).depth;
  const definitions = [...reached].sort((a, b) => depthOf(a) - depthOf(b));
  const used = [
    ...expanded,
    ...definitions
      .flatMap(({ head, members }) => [head, ...members].flatMap((row) => values.own(row)))
      .filter(({ role }) => role !== 'file'),
  ];
  for (const { text, role } of used) renamedValue(text, role, note);
  return {
    definitions,
    sheets: [...sheets],
    rows: new Map(tables.map(({ naming, needed }) => [naming, needed])),
    files: [...files],
  };
}
