import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { importVariables } from '#shared/edit/import-variables.ts';
import { createRow, createSheet, findSheet } from '#shared/project/document.ts';
import { compile, textOf } from '#shared/testing/projects.ts';
import { readProject } from '../../files/read-project.ts';
import { exportVariables } from './index.ts';
import { readVariables } from './read.ts';

const PLANT = compile(`#Page=start DX=200 DY=200
  #Button=go Action=SetVar=1 VarValue=/P/H/run
  #Variable Text=%d VarValue=/P/H/undeclared VarType=INT

  [UserVar] Name Type Value Note
  /P/H/run Type=BOOL Value=true Note=mine
  /P/H/level Type=REAL Value=1.50
  /P/H/code Type=STRING Value=007
  /S/APP/password_1 Value=s3cret`);

async function exported(compiled, extension) {
  const { files } = await exportVariables({ project: compiled.project, compiled, extension, progress: async () => {} });
  return Buffer.from([...files.values()][0]);
}

const imported = async (content, compiled = PLANT, name = 'list.csv') =>
  importVariables(compiled, await readVariables(Buffer.from(content), name));
const userVar = (project) => findSheet(project, 'UserVar').rows.map(({ cells }) => cells);

test('the list has each variable with its uses, and no password', async () => {
  expect(String(await exported(PLANT, '.csv')).split('\r\n')).toEqual([
    '\uFEFFName,Type,Value,Address,Unit,Description,Simulate,Read,Write,History,"Used as",Uses,"Used in",Declared',
    '/P/H/run,BOOL,true,,,,,,,,BOOL,1,"start: go (reads and writes, Project!P3)",yes',
    '/P/H/level,REAL,1.50,,,,,,,,REAL,0,,yes',
    "/P/H/code,STRING,'007,,,,,,,,STRING,0,,yes",
    '/S/APP/password_1,,,,,,,,,,WSTRING,0,,yes',
    '/P/H/undeclared,,,,,,,,,,INT,1,"start: Variable (reads, Project!P4)",no',
    '',
  ]);
  const workbook = await exported(PLANT, '.xlsx');
  const { project } = await readProject(workbook, 'list.xlsx');
  expect(findSheet(project, 'Uses').rows[1].cells).toEqual([
    '/P/H/run',
    'start',
    'go',
    'Variable',
    'reads and writes',
    'Project!P3',
  ]);
  expect(textOf(project)).not.toContain('s3cret');
  expect(workbook.equals(await exported(PLANT, '.xlsx'))).toBe(true);
});

test.each(['.csv', '.xlsx'])(
  'an unchanged %s changes nothing, and any text stays text and comes back',
  async (extension) => {
    expect((await imported(await exported(PLANT, extension), PLANT, `list${extension}`)).project).toBe(PLANT.project);
    const unit = fc.constantFrom('=', '+', '-', '@', "'", '"', ',', ';', '\t', '\n', ' ', '0', '1', 'A1', 'ü', '%');
    const texts = [
      '=1+1',
      "'=1+1",
      '-5',
      '@SUM(A1)',
      ...fc.sample(fc.string({ unit, maxLength: 5 }), { numRuns: 300, seed: 1 }),
    ];
    const rows = [['Name', 'Type', 'Value'], ...texts.map((text, index) => [`=v${index}`, 'STRING', text])];
    const withRows = (some) =>
      compileProject({
        sheets: [
          PLANT.project.sheets[0],
          createSheet(
            'UserVar',
            some.map((cells) => createRow(cells)),
          ),
        ],
      });
    const full = withRows(rows);
    const bytes = await exported(full, extension);
    expect(userVar((await imported(bytes, withRows(rows.slice(0, 1)), `list${extension}`)).project)).toEqual(
      userVar(full.project),
    );
    const { sheet } = await readVariables(bytes, `list${extension}`);
    const isLive = (cell) => extension === '.csv' && /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell));
    expect(sheet.rows.filter(({ notes, cells }) => notes || cells.some(isLive))).toEqual([]);
  },
);

test('an edited list is merged by name, whatever a spreadsheet respelt', async () => {
  const list = `Plant 1\r\nEinheit;Wert;Name;Descripton\r\n;WAHR;/p/h/RUN\r\n°C;1,5;/P/H/level\r\n;;/S/APP/password_1\r\nbar, abs;2;/P/H/new\r\n`;
  const file = await readVariables(Buffer.from(list, 'latin1'), 'list.csv');
  const { project, changes, unchanged } = importVariables(PLANT, file);
  expect(file.notices).toEqual(['D2: The column "Descripton" is not imported. Did you mean Description?']);
  expect([changes.map(({ isNew }) => isNew), unchanged]).toEqual([[false, true], 2]);
  expect(userVar(project)).toEqual([
    ['Name', 'Type', 'Value', 'Note', 'Unit'],
    ['/P/H/run', 'BOOL', 'true', 'mine'],
    ['/P/H/level', 'REAL', '1.50', '', '°C'],
    ['/P/H/code', 'STRING', '007'],
    ['/S/APP/password_1', '', 's3cret'],
    ['/P/H/new', '', '2', '', 'bar, abs'],
  ]);
});

test('a new password is taken but not shown, and a listed variable is declared on request', async () => {
  const { project, changes } = await imported('Name,Value,Declared\n/S/APP/password_1,other,yes\n/P/H/undeclared,,yes');
  expect(userVar(project).slice(-2)).toEqual([['/S/APP/password_1', '', 'other'], ['/P/H/undeclared']]);
  expect(JSON.stringify(changes)).not.toMatch(/other|s3cret/);
});

test.each([
  ['/a,INTEGER', 'B2', 'is not known'],
  ['/a,SINT,200', 'C2', 'outside SINT'],
  ['/a,REAL,"1,200"', 'C2', 'could be 1200 or 1.200'],
  ['/a,,,wave', 'D2', 'no motion'],
  ['/a,,,,maybe', 'E2', 'yes or no'],
  ['Total', 'A2', 'does not look like a variable'],
  ['/a,STRING,x\u001b', 'C2', 'control character'],
  [',INT', 'A2', 'no name'],
  ['/a,REAL,1,5,,', 'D2', 'no motion'],
  ['/a,,,,,x', 'F2', 'more cells than the header'],
  ['/P/H/code,STRING,007\n/p/h/code,INT', 'A3', 'already stands in row 2'],
])('the row %j is named by its cell, and left out', async (row, cell, words) => {
  const { project, faults } = await imported(`Name,Type,Value,Simulate,History\n${row}`);
  expect(faults).toEqual([{ cell, message: expect.stringContaining(words) }]);
  expect(project).toBe(PLANT.project);
});

test.each([
  ['a,b\n1,2', 'list.csv: no column is headed Name'],
  ['Name,Type,type', 'list.csv: C1: the column type stands twice'],
])('the file %j is refused', async (content, message) => {
  await expect(imported(content)).rejects.toThrow(message);
});
