import { ARGUMENT_COLUMNS, Arguments, GEOMETRY_COLUMNS } from '../../compile/arguments.ts';
import { groupsOf, MAX_GROUP_DEPTH } from '../../compile/groups.ts';
import { sharingOf } from '../../compile/sharing.ts';
import { type Container, isInstance, type ObjectRow, type Structure } from '../../compile/structure.ts';
import { templateRow } from '../../compile/template.ts';
import { namesSheet, type Property } from '../../objects/kit/property.ts';
import { OBJECT_TYPES, objectTypeNamed } from '../../objects/registry.ts';
import { isImageName, isTextFileName } from '../../paint/painter.ts';
import { COLUMNS, type Column } from '../../project/columns.ts';
import { splitList, splitOutsideBraces, unbrace } from '../../text/lists.ts';
import { isNamed } from '../../text/options.ts';
import { addressKey } from '../../values/address.ts';
import { looksLikeVariable } from '../../values/operand.ts';

/** What a value in a row stands for. */
export type Role =
  | 'variable'
  | 'text'
  | 'format'
  | 'number'
  | 'color'
  | 'font'
  | 'sheet'
  | 'file'
  | 'page'
  | 'group'
  | 'alarm'
  | 'indication'
  | 'actions'
  | 'options'
  | 'other';

export interface RowValue {
  /** Without outer spaces. */
  readonly text: string;
  readonly role: Role;
  readonly column: Column;
}

export type Change = (value: RowValue) => string;

const ROLES: Readonly<Record<string, Role>> = {
  variable: 'variable',
  variables: 'variable',
  stateTexts: 'text',
  format: 'format',
  number: 'number',
  color: 'color',
  font: 'font',
  alarm: 'alarm',
  group: 'group',
  actions: 'actions',
  pageLink: 'actions',
};
const ALL_PROPERTIES = OBJECT_TYPES.flatMap((type) => Object.values(type.properties));
const LONE_PLACEHOLDER = /^\{%\d+\}$/;
const WRITE = /^(setvar\s*)(?::([^=]+?))?(=.*|[+-][\d.\s]*|[+-]\{%\d+\})$/is;
const NAMING_ACTION = /^(#page|close|color|backcolor)(\s*=)([^:]*)(.*)$/is;
const OPEN = /^(open\s*=)(.*)$/is;

function roleOf(property: Property | undefined): Role {
  if (!property) return 'other';
  const { editor, option = '', column } = property;
  if (namesSheet(editor)) return 'sheet';
  if (option.endsWith('Indication')) return 'indication';
  return ROLES[editor.kind] ?? (column === 'Text' || option === 'Tooltip' ? 'text' : 'other');
}

/** Changes what stands inside the outer spaces and braces, which stay as they were typed. */
function inside(typed: string, change: (text: string) => string, bare = unbrace(typed).trim()): string {
  const start = typed.indexOf(bare, typed.trim() === bare ? 0 : typed.indexOf('{') + 1);
  return bare === '' ? typed : typed.slice(0, start) + change(bare) + typed.slice(start + bare.length);
}

function eachItem(list: string, separator: string, change: (item: string, index: number) => string): string {
  return splitOutsideBraces(list, separator)
    .map((typed, index) => inside(typed, (item) => change(item, index)))
    .join(separator);
}

/** Reads and rewrites the values of rows by what they mean, in options, actions and group arguments too. */
export class RowValues {
  readonly #structure: Structure;
  readonly #declared: ReadonlyMap<string, unknown>;
  readonly #argumentRoles = new Map<Container, Map<string, Role>>();

  /** `declared` are UserVar's variables, by `addressKey`. */
  constructor(structure: Structure, declared: ReadonlyMap<string, unknown>) {
    this.#structure = structure;
    this.#declared = declared;
  }

  /** The `$Group` or `$Scrollist` that a row places. */
  definitionOf(object: ObjectRow): Container | undefined {
    return groupsOf(this.#structure).definitionOf(object);
  }

  map(object: ObjectRow, change: Change): ObjectRow {
    const cells = { ...object.cells };
    const translations = { ...object.translations };
    for (const column of COLUMNS.slice(1)) {
      const mapped = (cell: string): string => cell && this.#cell(object, column, cell, change);
      cells[column] = mapped(cells[column]);
      const own = translations[column];
      if (own) translations[column] = new Map([...own].map(([language, cell]) => [language, mapped(cell)]));
    }
    return { ...object, cells, translations: object.translations && translations };
  }

  own(object: ObjectRow): RowValue[] {
    const values: RowValue[] = [];
    this.map(object, (value) => {
      values.push(value);
      return value.text;
    });
    return values;
  }

  /** The definitions that these values name in `Open=` or `Template=`. */
  groupsIn(values: readonly RowValue[]): Container[] {
    return values.flatMap(({ role, text }) => (role === 'group' && groupsOf(this.#structure).named(text)) || []);
  }

  /**
   * The values of the row or, for an instance, of all that it expands to, with its faceplates. A page's own row has those
   * of its template too. `around` are the faceplates that it is in.
   */
  expanded(object: ObjectRow, seen = new Set<string>(), depth = 0, around: readonly Container[] = []): RowValue[] {
    const definition = this.definitionOf(object);
    if (!definition) {
      const own = this.own(object);
      const [template] = depth === 0 ? this.groupsIn(own.filter(({ column }) => column === 'Option')) : [];
      return template ? [...own, ...this.expanded(templateRow(object, template), seen)] : own;
    }
    const { cells } = object;
    const key = JSON.stringify([cells.Object, ...ARGUMENT_COLUMNS.map((column) => cells[column])]);
    const place = this.own(object).filter(({ column }) => !isInstance(object) || !ARGUMENT_COLUMNS.includes(column));
    if (seen.has(key) || depth > MAX_GROUP_DEPTH || groupsOf(this.#structure).cycles.has(object)) return place;
    seen.add(key);
    const given = new Arguments(object);
    const { cycles } = groupsOf(this.#structure);
    const family = new Set([definition]);
    const values = [place];
    for (const one of family) {
      const inside = one === definition ? around : [...around, one];
      for (const row of [one.head, ...one.members].filter((member) => !cycles.has(member))) {
        const found = this.expanded(given.fill(row), seen, depth + 1, inside);
        values.push(found);
        // What a nested instance opens has that instance's arguments.
        if (!this.definitionOf(row))
          for (const faceplate of this.groupsIn(found)) if (!around.includes(faceplate)) family.add(faceplate);
      }
    }
    return values.flat();
  }

  #cell(object: ObjectRow, column: Column, cell: string, change: Change): string {
    const as = (role: Role, text: string): string => this.#value({ text, role, column }, change, ALL_PROPERTIES);
    const whole = (role: Role): string => inside(cell, (text) => as(role, text), cell.trim());
    if (GEOMETRY_COLUMNS.some((geometry) => geometry === column)) return whole('number');
    if (isInstance(object)) {
      const roles = this.#rolesIn(this.definitionOf(object));
      const unknown = column === 'VarValue' ? 'variable' : column === 'Text' ? 'text' : 'other';
      return eachItem(cell, ',', (item, index) => as(roles?.get(`${column} ${index + 1}`) ?? unknown, item));
    }
    const type = objectTypeNamed(object.type);
    const properties = type ? Object.values(type.properties) : ALL_PROPERTIES;
    if (column === 'Option' || column === 'Format')
      return this.#value({ text: cell, role: 'options', column }, change, properties);
    const fills = (property: Property): boolean => property.column === column && !property.option;
    // A font or colour that this type has no use for is still passed on to the rows below.
    return whole(roleOf(properties.find(fills) ?? ALL_PROPERTIES.find(fills)));
  }

  #value(value: RowValue, change: Change, properties: readonly Property[]): string {
    const { text, role, column } = value;
    const as = (inner: Role, part: string): string =>
      inside(part, (bare) => this.#value({ text: bare, role: inner, column }, change, properties), part.trim());
    const isVariable = (): boolean => looksLikeVariable(text) || this.#declared.has(addressKey(text));
    const isFile = (item: string): boolean => isImageName(item) || isTextFileName(item);
    if (LONE_PLACEHOLDER.test(text)) return change(value);
    const items = splitList(text);
    if (role === 'options') {
      return eachItem(text, ',', (entry) => {
        const [, name = '', given] = /^([^=]*)=(.*)$/s.exec(entry) ?? [];
        if (given === undefined) return LONE_PLACEHOLDER.test(entry) ? as(role, entry) : entry;
        const property = properties.find(({ option }) => option && isNamed({ name }, option));
        return `${name}=${inside(given, (bare) => as(roleOf(property), bare))}`;
      });
    }
    const isList = ['color', 'variable', 'actions'].includes(role) || (role === 'text' && items.some(isFile));
    if (isList && items.length > 1) return eachItem(text, ',', (item) => as(role, item));
    if (role === 'actions') {
      if (splitOutsideBraces(text, '&').length > 1) return eachItem(text, '&', (action) => as(role, action));
      const [, word, target, how = ''] = WRITE.exec(text) ?? [];
      if (word) return word + (target ? `:${as('variable', target)}` : '') + how[0] + as('number', how.slice(1));
      const [, open, faceplate = ''] = OPEN.exec(text) ?? [];
      if (open) return open + as('group', faceplate);
      const [, action, equals, name = '', rest] = NAMING_ACTION.exec(text) ?? [];
      return action ? action + equals + as(/color/i.test(action) ? 'color' : 'page', name) + rest : text;
    }
    if (role === 'text' && isFile(text)) return change({ ...value, role: 'file' });
    return change((role === 'number' || role === 'color') && isVariable() ? { ...value, role: 'variable' } : value);
  }

  /** By column and number. Where a placeholder has several uses, one that is not plain text decides. */
  #rolesIn(definition: Container | undefined): ReadonlyMap<string, Role> | undefined {
    if (!definition || this.#argumentRoles.has(definition)) return definition && this.#argumentRoles.get(definition);
    const roles = new Map<string, Role>();
    this.#argumentRoles.set(definition, roles);
    if (groupsOf(this.#structure).extentOf(definition).depth > MAX_GROUP_DEPTH) return roles;
    const rows = sharingOf(this.#structure)
      .withFaceplates(definition)
      .flatMap(({ head, members }) => [head, ...members]);
    for (const { text, role, column } of rows.flatMap((row) => this.own(row))) {
      for (const [, number] of text.matchAll(/\{%(\d+)\}/g)) {
        const key = `${column} ${number}`;
        if ((roles.get(key) ?? 'text') === 'text') roles.set(key, role);
      }
    }
    return roles;
  }
}
