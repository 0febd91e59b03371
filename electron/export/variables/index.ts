import { crossReferenceOf, type VariableUse } from '#shared/analysis/cross-reference.ts';
import { Passwords } from '#shared/analysis/security/passwords.ts';
import { PLAIN_HEADERS, userVarTable } from '#shared/compile/user-variables.ts';
import { SOURCE_HEADERS } from '#shared/compile/variable-source.ts';
import { REFERENCE_HEADERS } from '#shared/edit/import-variables.ts';
import { createSheet, findSheet } from '#shared/project/document.ts';
import { CELL_CHARACTERS, SHEET_ROWS } from '#shared/project/limits.ts';
import { csvOf } from '#shared/text/csv.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { addressKey } from '#shared/values/address.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { sheetOf } from '../../files/sheet-of.ts';
import { createWorkbook } from '../../files/workbook/create.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';

const USE_HEADERS = ['Variable', 'Page or sheet', 'Object', 'Property', 'Access', 'Cell'];

/** A row for each variable, with UserVar's cells as they are typed. A workbook also has a row for each use. */
export async function exportVariables({ project, compiled, extension, progress }: ExportJob): Promise<Exported> {
  const table = userVarTable(findSheet(project, 'UserVar') ?? createSheet('UserVar'));
  const declared = new Map(table.rows.toReversed().map((row) => [addressKey(table.cell(row, 'Name').trim()), row]));
  const [passwords, reference] = [new Passwords(compiled), crossReferenceOf(compiled)];
  // At the end, and only if the project has any, so that programs which go by position read on.
  const sources = [SOURCE_HEADERS, ['StateSheet'] as const]
    .filter((headers) => headers.some((header) => table.rows.some((row) => table.cell(row, header) !== '')))
    .flat();
  const withheld: string[] = [];
  const variables = Array.from(reference, ([key, { name, uses }]) => {
    const row = declared.get(key);
    const value = table.cell(row, 'Value');
    const isWithheld = value !== '' && passwords.showsIn(name, value);
    if (isWithheld) withheld.push(name);
    const own = PLAIN_HEADERS.slice(1).map((header) =>
      isWithheld && header === 'Value' ? '' : table.cell(row, header),
    );
    const type = compiled.variables.get(key)?.type?.name ?? '';
    return [
      name,
      ...own,
      type,
      String(uses.length),
      usesText(uses),
      row ? 'yes' : 'no',
      ...sources.map((header) => table.cell(row, header)),
    ];
  });
  const rows = [[...PLAIN_HEADERS, ...REFERENCE_HEADERS, ...sources], ...variables];
  const notices = withheld.length > 0 ? [`Passwords are left out: the Value of ${someOf(withheld)} is empty.`] : [];
  await progress(0.5);
  if (extension === '.csv') return { files: new Map([['variables.csv', Buffer.from(csvOf(rows))]]), notices };

  const uses = [...reference.values()].flatMap(({ name, uses: own }) =>
    own.map(({ place, object, property, access, cell }) => [name, place, object, property, access, cell]),
  );
  if (uses.length >= SHEET_ROWS)
    throw new FileFault(`a sheet holds ${SHEET_ROWS} rows, and there are ${uses.length} uses. Export as .csv.`);
  const sheets = Object.entries({ Variables: rows, Uses: [USE_HEADERS, ...uses] }).map(([name, lines]) =>
    sheetOf(name, lines),
  );
  return { files: new Map([['variables.xlsx', await createWorkbook({ sheets })]]), notices };
}

function usesText(uses: readonly VariableUse[]): string {
  const text = uses
    .map(({ place, object, access, cell }) => `${place}${object && `: ${object}`} (${access}, ${cell})`)
    .join('; ');
  // Two characters of room: for the mark, and for the apostrophe of a CSV file.
  return text.length < CELL_CHARACTERS ? text : `${text.slice(0, CELL_CHARACTERS - 2)}…`;
}
