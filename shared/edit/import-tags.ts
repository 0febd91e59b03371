import { MASK, Passwords } from '../analysis/security/passwords.ts';
import { nameKey } from '../base/name-key.ts';
import { type CompiledProject, compileProject } from '../compile/compile.ts';
import { itemFault, readConnections } from '../compile/connections.ts';
import { userVarTable } from '../compile/user-variables.ts';
import { createRow, createSheet, findSheet, type Row, type Sheet } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { MAX_ROWS } from '../project/limits.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import { suggestion } from '../text/suggest.ts';
import { addressKey, splitBit, splitElement } from '../values/address.ts';
import { type Driver, MEMORY } from '../values/connection.ts';
import { dataTypeNamed } from '../values/data-types.ts';
import { isSystemVariable } from '../values/operand.ts';
import { nodeIdOf, type PlcTag, type SkippedTag, type TagList } from '../values/plc-tag.ts';
import { changedCells } from './core/variable-cells.ts';
import { StateImport, type StateSheetChange } from './import-states.ts';
import { importVariables, type VariablesImport } from './import-variables.ts';
import { withHeaderRow } from './sheets/variables.ts';

export interface TagOptions {
  readonly prefix?: string;
  readonly connection?: string;
  /** What stands before the tag's name in Item, such as `ns=4;s=`. */
  readonly itemPrefix?: string;
  /** Filled cells take what the files say, too. */
  readonly overwrite?: boolean;
}

export interface TagsImport extends Omit<VariablesImport, 'faults'> {
  readonly skipped: readonly SkippedTag[];
  /** Rows that look like this PLC's, but are in none of the files. They stay. */
  readonly missing: readonly string[];
  /** Filled cells that stay although the files say something else. */
  readonly kept: readonly { readonly name: string; readonly column: string; readonly offered: string }[];
  /** The sheets with the names of states that are added or changed. */
  readonly stateSheets: readonly StateSheetChange[];
  readonly notices: readonly string[];
}

/** Only usual units, since brackets also hold remarks, and factors such as `[0.1 °C]`. */
const UNIT =
  '(?:[µmckM]?(?:m[23²³]?|g|l|L|s|A|V|W|Wh|VA|N|Nm|Pa|bar|Hz|S|J)|%|°[CF]?|K|t|h|min|rpm|psi|ppm|pH|hPa|U|1(?=/))';
const UNIT_AT_END = new RegExp(`\\[(${UNIT}(?:/${UNIT})?)\\]\\s*$`);

const COLUMNS = ['Type', 'Description', 'Value', 'Unit', 'Min', 'Max', 'Connection', 'Item', 'StateSheet'] as const;

/** Merges a PLC's tags into UserVar. The Type follows the PLC; any other cell is only filled while it is empty. */
export function importTags(compiled: CompiledProject, list: TagList, options: TagOptions): TagsImport {
  const { prefix = '', overwrite } = options;
  const table = userVarTable(findSheet(compiled.project, 'UserVar') ?? createSheet('UserVar'));
  const declared = new Map(table.rows.toReversed().map((row) => [addressKey(table.cell(row, 'Name').trim()), row]));
  const notices: string[] = [];
  const link = options.connection === undefined ? undefined : linkNamed(compiled, options.connection, notices);
  const kept: TagsImport['kept'][number][] = [];
  const passwords = new Passwords(compiled);
  const isElsewhere = (row: Row | undefined): boolean => {
    const own = nameKey(table.cell(row, 'Connection'));
    return table.cell(row, 'Expression').trim() !== '' || (own !== '' && own !== nameKey(link?.name ?? own));
  };

  const isListed = listedIn(list, prefix);
  const isBelow = (name: string): boolean =>
    prefix ? addressKey(name).startsWith(addressKey(prefix)) : !name.startsWith('/');
  const sheetsOf = (wanted: (row: Row, name: string) => boolean): Sheet[] => {
    const rows = table.rows.filter(
      (row) => table.cell(row, 'StateSheet') !== '' && wanted(row, table.cell(row, 'Name').trim()),
    );
    const names = new Set(rows.map((row) => table.cell(row, 'StateSheet')));
    return [...names].flatMap((name) => sheetNamedBy(compiled.project.sheets, name) ?? []);
  };
  const foreign = new Set(sheetsOf((row, name) => !isBelow(name) || isElsewhere(row)));
  for (const own of sheetsOf((_, name) => isListed(name))) foreign.delete(own);

  const states = new StateImport(compiled.project, foreign);
  const unlinked: string[] = [];
  const rows = list.tags.map((tag) => {
    const name = prefix + tag.name;
    const old = declared.get(addressKey(name));
    const item = link?.driver ? itemOf(tag, link.driver, options.itemPrefix) : '';
    if (item === undefined && table.cell(old, 'Item') === '') unlinked.push(name);
    const mayLink = overwrite ? table.cell(old, 'Expression').trim() === '' : !isElsewhere(old);
    const source = link && mayLink && item !== undefined && { Connection: link.name, Item: item };
    const offer = {
      Connection: '',
      ...tag.cells,
      Unit: tag.cells.Unit || unitIn(tag),
      Type: tag.type,
      Description: tag.description,
      StateSheet: tag.enumeration && states.sheetFor(tag.enumeration, table.cell(old, 'StateSheet').trim()),
    };
    const offered = { ...offer, ...(!mayLink && { Item: '' }), ...source };
    const cells = COLUMNS.map((column) => {
      const [before, text = ''] = [table.cell(old, column), offered[column]];
      if (text === '' || text === before.trim()) return before;
      if (before.trim() === '' || column === 'Type' || overwrite) return text;
      if (
        column !== 'Connection' &&
        column in changedCells(name, { Type: tag.type, [column]: before }, [[column, text]], false)
      )
        kept.push({ name, column, offered: column === 'Value' && passwords.showsIn(name, before) ? MASK : text });
      return before;
    });
    return createRow([name, ...cells]);
  });
  if (unlinked.length > 0) {
    const advice =
      link?.driver === 'modbus' ? 'Enter the registers in UserVar' : 'Give an item prefix, such as "ns=2;s="';
    const which = unlinked.length > 1 ? `${unlinked[0]} and ${unlinked.length - 1} more` : unlinked[0];
    notices.push(`The files give no usable Item for ${which}, so Connection is not filled there. ${advice}.`);
  }

  const sheet = createSheet('Tags', [createRow(['Name', ...COLUMNS]), ...rows]);
  const headed = withHeaderRow(compiled.project);
  const target = headed === compiled.project ? compiled : compileProject(headed, compiled);
  const { faults, ...merged } = importVariables(target, { sheet, isText: false, notices: [] });
  const used = new Set(list.tags.map(({ enumeration }) => enumeration));
  const named = new Set(rows.map(({ cells }) => cells[COLUMNS.indexOf('StateSheet') + 1]));
  const whole = (list.enumerations ?? [])
    .filter(({ name }) => used.has(name))
    .reduce((sofar, one) => states.apply(sofar, one, (name) => named.has(name), overwrite ?? false), merged.project);
  if (whole.sheets.reduce((sum, one) => sum + one.rows.length, 0) > MAX_ROWS)
    throw new EditRefused(`With these tags the project would pass its limit of ${MAX_ROWS.toLocaleString('en')} rows.`);
  const refused = faults.flatMap(({ cell, message }) => {
    const tag = list.tags[Number(cell.replace(/^\D+/, '')) - 2];
    return tag ? { file: tag.file, line: tag.line, name: tag.name, reason: message } : [];
  });

  const missing = table.rows.flatMap((row) => {
    const [name, own] = [table.cell(row, 'Name').trim(), nameKey(table.cell(row, 'Connection'))];
    return isBelow(name) && own !== MEMORY && !isElsewhere(row) && !isSystemVariable(name) && !isListed(name)
      ? name
      : [];
  });
  const project = whole === headed ? compiled.project : whole;
  return {
    ...merged,
    project,
    skipped: [...list.skipped, ...refused],
    missing,
    kept,
    stateSheets: states.changes,
    notices: [...notices, ...states.notices],
  };
}

/** Most exports have no field for it, so programmers end the comment with it: `Motor current [A]`. */
function unitIn({ description, type }: PlcTag): string {
  const kind = dataTypeNamed(type)?.kind;
  return kind === 'boolean' || kind === 'text' ? '' : (UNIT_AT_END.exec(description)?.[1] ?? '');
}

function linkNamed({ project }: CompiledProject, name: string, notices: string[]): { name: string; driver?: Driver } {
  if (nameKey(name) === MEMORY) return { name: MEMORY };
  const connections = readConnections(findSheet(project, 'Connections'), []);
  const row = connections.get(nameKey(name));
  if (row) return { name: row.name, driver: row.driver ?? 'opcua' };
  const names = Array.from(connections.values(), (one) => one.name);
  if (names.length > 0) throw new EditRefused(`The sheet Connections has no "${name}".${suggestion(name, names)}`);
  notices.push(`The project has no connection yet. Add "${name}" to the sheet Connections, with the driver opcua.`);
  return { name, driver: 'opcua' };
}

function itemOf(tag: PlcTag, driver: Driver, start: string | undefined): string | undefined {
  const candidates = [tag.cells.Item, tag.address, nodeIdOf(tag, start)];
  return candidates.find((text) => text && !itemFault(driver, text, dataTypeNamed(tag.type)));
}

/** The PLC still has a bit or an element of one of its tags, and whatever lies within a skipped one. */
function listedIn({ tags, skipped }: TagList, prefix: string): (name: string) => boolean {
  const keyOf = (name: string): string => addressKey(name).replace(/\[[-\d,]*\]/g, '');
  const taken = new Set(tags.map(({ name }) => addressKey(prefix + name)));
  const left = new Set(skipped.map(({ name }) => keyOf(prefix + name)));
  return (name) => {
    const whole = splitBit(name)?.word ?? splitElement(name)?.array ?? name;
    if (taken.has(addressKey(name)) || taken.has(addressKey(whole))) return true;
    const key = keyOf(name);
    return Array.from(key.matchAll(/\.|$/g)).some(({ index }) => left.has(key.slice(0, index)));
  };
}
