import { nameKey } from '../base/name-key.ts';
import { ALARM_COLUMNS } from '../compile/alarms.ts';
import { GLOBAL_COLORS } from '../compile/colors.ts';
import type { Definitions } from '../compile/definitions.ts';
import { cellRef } from '../compile/problems.ts';
import { parseMotion, USER_VAR_HEADERS, userVarTable } from '../compile/user-variables.ts';
import { parseColor } from '../paint/color.ts';
import { findSheet, type Row } from '../project/document.ts';
import { bareSheetName } from '../project/sheet-names.ts';
import { eachInSteps, type Steps } from '../project/steps.ts';
import { type Table, tableOf } from '../project/table.ts';
import { parseExpression } from '../values/expression.ts';
import { variableRef } from '../values/operand.ts';
import { type Mention, offsetsOf, textKeysIn, variablesIn } from './mentions.ts';
import type { TargetKind } from './targets.ts';
import { type Access, occurrenceAt, type Usage } from './usage.ts';

type Reader = readonly [Access, (cell: string) => Mention[]];

const whole = (kind: TargetKind, access: Access): Reader => [access, (cell) => [{ kind, name: cell.trim() }]];
const variables = (name = ''): Mention[] => variablesIn(variableRef(name));

function followed(cell: string): Mention[] {
  const motion = parseMotion(cell.trim());
  return motion?.kind === 'follow' ? variables(motion.address) : [];
}

const computedFrom = (cell: string): Mention[] => parseExpression(cell).inputs.flatMap((name) => variables(name));

const stateSheet = (cell: string): Mention[] => [{ kind: 'sheet', name: bareSheetName(cell) }];

/** The sheets that are read by their name: their headers in order, and the columns that hold names. */
const SHEETS: Readonly<Record<string, readonly [readonly [string, ...string[]], Readonly<Record<string, Reader>>]>> = {
  UserVar: [
    USER_VAR_HEADERS,
    {
      Name: ['defines', variables],
      Simulate: ['reads', followed],
      Expression: ['reads', computedFrom],
      StateSheet: ['uses', stateSheet],
    },
  ],
  UserColor: [['Name', 'Color'], { Name: whole('color', 'defines'), Color: whole('color', 'uses') }],
  Globals: [['Name', 'Value'], { Name: whole('color', 'defines'), Value: whole('color', 'uses') }],
  Fontmap: [['Name'], { Name: whole('font', 'defines') }],
  Text: [['Key'], { Key: whole('text', 'defines') }],
  Indications: [['List', 'State', 'Color'], { Color: whole('color', 'uses') }],
  Alarms: [
    ALARM_COLUMNS,
    {
      Variable: ['reads', variables],
      Text: ['uses', textKeysIn],
      Help: ['uses', textKeysIn],
      Display: whole('page', 'uses'),
    },
  ],
  ServerScripts: [['Name', 'File'], { File: whole('image', 'uses') }],
};

export function isBuiltInColor(name: string): boolean {
  return parseColor(name) !== undefined || Object.keys(GLOBAL_COLORS).some((own) => nameKey(own) === nameKey(name));
}

/** What UserVar, Alarms, Globals and the like define and name. */
export function* usagesInDefinitions({ sheets, colors }: Definitions, withDefining = true): Steps<Usage[]> {
  const usages: Usage[] = [];
  for (const [sheetName, [headers, readers]] of Object.entries(SHEETS)) {
    const sheet = findSheet({ sheets }, sheetName);
    if (!sheet) continue;
    const table: Table<string> = sheetName === 'UserVar' ? userVarTable(sheet) : tableOf(sheet, headers);
    const columns = Object.entries(readers).filter(([, [access]]) => withDefining || access !== 'defines');
    // A global need not be a colour.
    const rows = table.rows.filter((row) => sheetName !== 'Globals' || colors.has(nameKey(table.cell(row, 'Name'))));
    const usagesInRow = (row: Row): Usage[] =>
      columns.flatMap(([header, [access, read]]) => {
        const cell = table.cell(row, header);
        if (cell === '') return [];
        const at = cellRef(sheet, row, table.columns[header] ?? 0);
        return read(cell)
          .filter(({ name }, index, all) => name !== '' && all.findIndex((other) => other.name === name) === index)
          .map(
            (mention, index): Usage => ({
              kind: mention.kind,
              name: mention.name,
              wholeOf: mention.wholeOf,
              access: access === 'defines' && index > 0 ? 'uses' : access,
              property: header,
              occurrences: () => offsetsOf(mention, cell, read).map((start) => occurrenceAt(at, start, mention.name)),
            }),
          );
      });
    yield* eachInSteps(rows, (row) => usages.push(...usagesInRow(row)));
  }
  return usages;
}
