import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { contentOf } from '#shared/project/document.ts';
import { openProjectFile } from '../../files/project-file.ts';
import { scratchPaths } from '../../files/testing/folders.ts';
import { numberedRows, partsOf, workbookOf } from '../../files/testing/workbooks.ts';
import { main } from '../main.ts';

const pathFor = scratchPaths();
const WORKBOOK = workbookOf([
  { name: 'S', rows: numberedRows(3, { 3: '<c r="B3"><f>A1</f><v>1</v></c>' }) },
  { name: "It's a=b!", rows: '', tail: '<mergeCells><mergeCell ref="A9:B9"/></mergeCells>' },
]);
afterEach(() => vi.restoreAllMocks());

async function edit(...args) {
  const lines = [];
  vi.spyOn(console, 'error').mockImplementation((line) => lines.push(line));
  return { status: await main(['edit', ...args]), lines };
}
const rowsIn = async (path) => contentOf((await openProjectFile(path)).project).map(({ rows }) => rows);

test('changes rows in their order, then cells', async () => {
  const path = pathFor('a.xlsx', WORKBOOK);
  const cells = ['s!b1==T!A1=2\n', "'It''s a=b!'!$B$2=007", "It's a=b!!A1=x", 'S!A2='];
  const rows = ['--delete-row', 'S!2', '--insert-row', 'S!1', '--insert-row=S!3'];
  expect((await edit(path, ...cells, ...rows)).status).toBe(0);
  expect(await rowsIn(path)).toEqual([
    [['', '=T!A1=2\n'], [], [], ['3', '1']],
    [['x'], ['', '007']],
  ]);
  expect(partsOf(readFileSync(path))['xl/worksheet1.xml']).toContain('<c r="B4"><f>A2</f>');
});

test('shifts what lies below the last filled row, and leaves the first file alone with -o', async () => {
  const [path, output] = [pathFor('a.xlsx', WORKBOOK), pathFor('b.xlsx')];
  await edit(path, '--insert-row', "'It''s a=b!'!5", '-o', output);
  expect(partsOf(readFileSync(output))['xl/worksheet2.xml']).toContain('A10:B10');
  expect(readFileSync(path)).toEqual(WORKBOOK);
});

test.each([
  ['S!B3=1', 'The formula in S!B3 was replaced: =A1'],
  ['--delete-row=S!1', '#REF!'],
])('%s is done, and says: %s', async (argument, notice) => {
  const path = pathFor('a.xlsx', WORKBOOK);
  expect(await edit(path, argument)).toEqual({
    status: 0,
    lines: expect.arrayContaining([expect.stringContaining(notice)]),
  });
  expect(partsOf(readFileSync(path))['xl/worksheet1.xml']).not.toContain('<f>A1');
});

test.each([
  ['B7=x', 'Write it as Sheet!B7=text'],
  ['S!B7', 'Write it as Sheet!B7=text'],
  ['Other!B7=x', 'no sheet "Other"'],
  ['S!B0=x', 'no row 0'],
  ['S!B9999999999=x', '200,000'],
  ['S!XFE1=x', 'no column XFE'],
  ['--insert-row=S!B7', 'Write it as Sheet!7'],
  ['--output=b.ods', '.xlsx, .xlsm or .pw'],
])('%s is refused in one line, and nothing changes', async (argument, cause) => {
  const path = pathFor('a.xlsx', WORKBOOK);
  expect(await edit(path, 'S!A1=good', argument)).toEqual({ status: 2, lines: [expect.stringContaining(cause)] });
  expect(readFileSync(path)).toEqual(WORKBOOK);
});

test('a CSV file needs -o', async () => {
  const [path, output] = [pathFor('a.csv', '#Page=a;b'), pathFor('b.pw')];
  expect(await edit(path, 'Project!B1=c')).toEqual({ status: 2, lines: [expect.stringContaining('-o')] });
  await edit(path, 'Project!B1=c', '--insert-row', 'Project!4', '-o', output);
  expect(await rowsIn(output)).toEqual([[['#Page=a', 'c']]]);
});
