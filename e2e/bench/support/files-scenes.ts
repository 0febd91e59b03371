import { existsSync } from 'node:fs';
import { copyFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as sheetJs from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { expect, test, type Workspace } from '../../support/fixtures.ts';
import { plantScene } from './scenes.ts';

/** Makes a file once for all repeats, and gives the path of the workspace's own copy. */
async function madeOnce(workspace: Workspace, name: string, make: (path: string) => Promise<void>): Promise<string> {
  const kept = join(test.info().project.outputDir, name);
  if (!existsSync(kept)) await make(kept);
  const copy = join(workspace.folder, basename(kept));
  await copyFile(kept, copy);
  return copy;
}

export function plantWorkbook(workspace: Workspace, rows: number): Promise<string> {
  return madeOnce(workspace, `plant-${rows}.xlsx`, async (path) => {
    expect(workspace.run('convert', await workspace.write('plant.pw', plantScene(rows)), path).status).toBe(0);
  });
}

const lines = (count: number, line: (number: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

function workbookOf(rows: string): Uint8Array {
  const link = (kind: string, target: string): string =>
    `<Relationships><Relationship Id="a" Type="/${kind}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': link('officeDocument', 'workbook.xml'),
    '_rels/workbook.xml.rels': link('worksheet', 'sheet.xml'),
    'workbook.xml': '<workbook><sheets><sheet name="Project" r:id="a"/></sheets></workbook>',
    'sheet.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}

const rowOf = (number: number, columns: readonly string[]): string =>
  `<row r="${number}">${columns.map((column) => `<c r="${column}${number}"><v>1</v></c>`).join('')}</row>`;

function openDocumentOf(rows: string): Uint8Array {
  const table = `<office:spreadsheet><table:table table:name="Project">${rows}</table:table></office:spreadsheet>`;
  const mimetype = strToU8('application/vnd.oasis.opendocument.spreadsheet');
  return zipSync({ mimetype, 'content.xml': strToU8(table) }, { level: 1 });
}

/** Many sheets, since one of an .xls file holds only 65,536 rows. */
function binaryWorkbookOf(bookType: 'xls' | 'xlsb'): Uint8Array {
  const rows = Array.from({ length: 5000 }, (_, number) => ['#Signal', number, 0, 0, 9, 9]);
  const book = sheetJs.utils.book_new();
  for (let sheet = 0; sheet < 42; sheet++)
    sheetJs.utils.book_append_sheet(book, sheetJs.utils.aoa_to_sheet(rows, { dense: true }));
  return sheetJs.write(book, { type: 'buffer', bookType, compression: true });
}

const ODS_CELL = '<table:table-cell office:value-type="string"><text:p>a</text:p></table:table-cell>';
const ODS_GAP = '<table:table-cell table:number-columns-repeated="44"/>';
const MORE_COLUMNS = Array.from({ length: 49 }, (_, index) => `c${index}`);

export interface Excess {
  readonly name: string;
  readonly file: string;
  readonly content: () => string | Uint8Array;
  /** What the refusal must say. */
  readonly limit: RegExp;
}

/** Inputs that are large themselves, or multiply into much, and so take long to refuse. */
export const EXCESSES: readonly Excess[] = [
  {
    name: 'a workbook of 210,000 rows',
    file: 'rows.xlsx',
    content: () => workbookOf(lines(210_000, (number) => rowOf(number, [...'ABCDEFGHI']))),
    limit: /at most 200,000 rows/,
  },
  {
    name: 'a workbook of 7 million cells',
    file: 'cells.xlsx',
    content: () => workbookOf(lines(140_000, (number) => rowOf(number, [...'ABCDEFGH', 'AX']))),
    limit: /at most 6 million cells/,
  },
  ...(['xls', 'xlsb'] as const).map((type) => ({
    name: `210,000 rows of ${type.toUpperCase()}`,
    file: `rows.${type}`,
    content: () => binaryWorkbookOf(type),
    limit: /at most 200,000 rows/,
  })),
  {
    name: '210,000 rows of CSV',
    file: 'rows.csv',
    content: () => `#Page=a,,,0,0\n${lines(210_000, (number) => `#Signal,${number},,0,0,9,9,black,white`)}`,
    limit: /at most 200,000 rows/,
  },
  {
    name: '7 million cells of CSV',
    file: 'cells.csv',
    content: () => lines(140_000, () => `#Signal${',1'.repeat(49)}`),
    limit: /at most 6 million cells/,
  },
  {
    name: '210,000 rows of ODS',
    file: 'rows.ods',
    content: () => openDocumentOf(lines(210_000, () => `<table:table-row>${ODS_CELL.repeat(6)}</table:table-row>`)),
    limit: /at most 200,000 rows/,
  },
  {
    name: '7 million cells of ODS',
    file: 'cells.ods',
    content: () =>
      openDocumentOf(
        lines(140_000, () => `<table:table-row>${ODS_CELL.repeat(5)}${ODS_GAP}${ODS_CELL}</table:table-row>`),
      ),
    limit: /at most 6 million cells/,
  },
  {
    name: '7 million cells of the text form',
    file: 'cells.pw',
    content: () =>
      `[Table] name ${MORE_COLUMNS.join(' ')}\n${`a ${MORE_COLUMNS.map((key) => `${key}=1`).join(' ')}\n`.repeat(140_000)}`,
    limit: /at most 6 million cells/,
  },
  {
    name: 'a page of 100,100 rows',
    file: 'page.pw',
    content: () => `[Project]\n#Page=a\n${lines(100_100, (number) => `#Signal Text=${number} X=0 Y=0 DX=9 DY=9`)}`,
    limit: /more than 100000 objects, the limit/,
  },
  {
    name: 'a long argument multiplied by 1,000 pages',
    file: 'arguments.pw',
    content: () =>
      [
        '[Project]',
        lines(1000, (number) => `#Page=p${number} DX=9 DY=9\n#Group=g Text=${'a'.repeat(3000)}${number}`),
        '$Group=g DX=9 DY=9',
        lines(100, (number) => `#Signal Text=${number}{%1} X=0 Y=0`),
      ].join('\n'),
    limit: /more than 20000000 characters to the project, the limit/,
  },
];

export function excessFile(workspace: Workspace, { file, content }: Excess): Promise<string> {
  return madeOnce(workspace, file, (path) => writeFile(path, content()));
}
