import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { DEFINITION_SHEETS } from '../compile/definitions.ts';
import { withoutNames } from '../compile/parameter-names.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import type { Container } from '../compile/structure.ts';
import { type Editor, namesSheet } from '../objects/kit/property.ts';
import { CSS_COLOR_NAMES, parseColor } from '../paint/color.ts';
import { DEFAULT_FONT_NAME, fontName } from '../paint/font.ts';
import { findSheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { counted } from '../text/counted.ts';
import { DATA_TYPE_NAMES } from '../values/data-types.ts';
import { providedHelpOf } from './provided-help.ts';

export type TermKind =
  'type' | 'group' | 'key' | 'value' | 'action' | 'page' | 'variable' | 'color' | 'font' | 'sheet' | 'object';

/** A word that may stand somewhere. Completion lists them; hover and go to definition look one up. */
export interface Term {
  readonly name: string;
  readonly kind: TermKind;
  /** What follows when it is completed, such as `=`. */
  readonly suffix?: string | undefined;
  readonly detail?: string | undefined;
  readonly help?: string | undefined;
  readonly definition?: CellRef | undefined;
}

export function valueTerms(names: Iterable<string>, kind: TermKind = 'value'): Term[] {
  return [...new Set(names)].map((name) => ({ name, kind }));
}

/** The rows of these sheets, by the `nameKey` of their name. */
function rowsNamed({ project }: CompiledProject, ...sheetNames: string[]): Map<string, CellRef> {
  const tables = sheetNames.flatMap((name) => findSheet(project, name) ?? []).map((sheet) => tableOf(sheet, ['Name']));
  return new Map(
    tables.flatMap(({ sheet, rows, columns, cell }) =>
      rows.map((row) => [nameKey(cell(row, 'Name')), cellRef(sheet, row, columns.Name)] as const),
    ),
  );
}

export function containerTerms({ scope }: CompiledProject, kind: Container['kind']): Term[] {
  const { sheet, layout, containers } = scope.structure;
  const termOf = ({ name, head, members }: Container): Term => ({
    name,
    kind: kind === 'page' ? kind : 'group',
    detail: `${{ page: 'Page', group: 'Group', scrollist: 'Scroll list' }[kind]} with ${counted(members.length, 'object')}`,
    help: withoutNames(head.cells.Comment),
    definition: cellRef(sheet, head.row, layout.columns.Object),
  });
  return containers.filter((container) => container.kind === kind && container.name).map(termOf);
}

export function variableTerms(compiled: CompiledProject): Term[] {
  const rows = rowsNamed(compiled, 'UserVar');
  return [...compiled.variables.values()].map(({ name, type, unit, description, address }) => ({
    name,
    kind: 'variable',
    detail: [type?.name ?? 'Variable', unit, address !== name && address].filter(Boolean).join(', '),
    help: rows.has(nameKey(name)) ? description : (providedHelpOf(name) ?? 'Not declared in UserVar.'),
    definition: rows.get(nameKey(name)),
  }));
}

export function colorTerms(compiled: CompiledProject): Term[] {
  const rows = rowsNamed(compiled, 'UserColor', 'Globals');
  const { colors } = compiled.scope.definitions;
  return [
    ...[...colors].map(
      ([key, { name, color }]): Term => ({ name, kind: 'color', detail: color, definition: rows.get(key) }),
    ),
    ...['transparent', ...CSS_COLOR_NAMES]
      .filter((name) => !colors.has(name))
      .map((name): Term => ({ name, kind: 'color', detail: parseColor(name) })),
  ];
}

function fontTerms(compiled: CompiledProject): Term[] {
  const rows = rowsNamed(compiled, 'Fontmap');
  const { definitions, structure } = compiled.scope;
  const used = structure.containers.flatMap(({ members }) => members.map(({ cells }) => cells.Font.trim()));
  const others = [DEFAULT_FONT_NAME, ...new Set(used)].filter(
    (name) => /^[^{]+\.fnt$/i.test(name) && !rows.has(nameKey(name)),
  );
  return [
    ...[...definitions.fonts].map(
      ([key, { name, font }]): Term => ({ name, kind: 'font', detail: fontName(font), definition: rows.get(key) }),
    ),
    ...valueTerms(others, 'font'),
  ];
}

function sheetTerms({ scope }: CompiledProject): Term[] {
  const reserved = DEFINITION_SHEETS.map(nameKey);
  return scope.definitions.sheets
    .filter(({ name }) => !reserved.includes(nameKey(name)))
    .map((sheet) => ({ name: sheet.name, kind: 'sheet', detail: 'Sheet', definition: cellRef(sheet, undefined, 0) }));
}

/** What a property of this kind may hold. Actions have a grammar of their own. */
export function termsOfEditor(editor: Editor, compiled: CompiledProject): Term[] {
  const { definitions } = compiled.scope;
  if (namesSheet(editor)) return sheetTerms(compiled);
  switch (editor.kind) {
    case 'variable':
    case 'variables':
      return variableTerms(compiled);
    case 'number':
      return [...valueTerms(editor.words ?? []), ...(editor.variable ? variableTerms(compiled) : [])];
    case 'color':
      return colorTerms(compiled);
    case 'font':
      return fontTerms(compiled);
    case 'group':
      return containerTerms(compiled, 'group');
    case 'symbol':
      return valueTerms(compiled.scope.symbols.keys());
    case 'flag':
      return valueTerms(['yes', 'no']);
    case 'choice':
      return valueTerms(editor.choices);
    case 'dataType':
      return valueTerms(DATA_TYPE_NAMES);
    case 'alarm':
      return valueTerms((compiled.simulation.alarms ?? []).map(({ address }) => address));
    case 'right':
      return valueTerms(definitions.users.flatMap(({ rights }) => rights));
    default:
      return [];
  }
}
