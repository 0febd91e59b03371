import { expect, test } from 'vitest';
import { readProject } from '../read-project.ts';
import { workbookOf, zipOf } from '../testing/workbooks.ts';

const ods = (row, cell, text = 'a') =>
  zipOf({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<o:spreadsheet><t:table t:name="Project"><t:table-row ${row}><t:table-cell ${cell}><t:p>${text}</t:p></t:table-cell></t:table-row></t:table></o:spreadsheet>`,
  });
const down = (count) => `t:number-rows-repeated="${count}"`;
const ACROSS = 't:number-columns-repeated="16000"';

function claiming(size) {
  const bytes = workbookOf([{ name: 'Project', rows: ' '.repeat(100_000) }]);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/worksheet1.xml') - 22);
  return bytes;
}

test.each([
  ['a zip that claims more than it may', 'xlsx', claiming(500e6), 'the limit is 150 MB'],
  ['a zip that claims less than it has', 'xlsx', claiming(100), 'cannot be unpacked'],
  ['a repeated row', 'ods', ods(down(1e6), ''), 'at most 200,000 rows'],
  ['a repeated cell', 'ods', ods(down(2000), ACROSS), 'at most 6 million cells'],
  ['a repeated formula', 'ods', ods(down(100), `${ACROSS} t:formula="of:=1"`), 'at most 200,000 cells repeat'],
  ['repeated spaces', 'ods', ods('', '', '<t:s t:c="32000"/>'.repeat(30_000)), 'at most 32,767 characters'],
  ['a cell full of quotes', 'csv', Buffer.from(`#Page=a,"${'""'.repeat(40_000)}"`), 'B1 has more than 32,767'],
  ['a cell below empty rows', 'csv', Buffer.from(`#Page=a,b${'\n'.repeat(600_000)}x`), 'at most 200,000 rows'],
  ['too many cells', 'csv', Buffer.from(`${'1,'.repeat(15_999)}"1"\n`.repeat(376)), 'at most 6 million cells'],
  ['one row too many', 'csv', Buffer.from(`#Page=a,"b\nc"${'\n'.repeat(200_000)}"x"`), 'at most 200,000 rows'],
])('%s is refused', async (_, extension, bytes, message) => {
  await expect(readProject(bytes, `a.${extension}`)).rejects.toThrow(message);
});

test('line breaks in quoted cells and empty rows at the end do not count as rows', async () => {
  const text = `#Page=a,"b\n""c\n",5"${'\n'.repeat(199_999)}x,"y\nz"\n,\n"",\n`;
  const [{ rows }] = (await readProject(Buffer.from(text), 'a.csv')).project.sheets;
  expect([rows.length, rows[0].cells, rows.at(-1).cells]).toEqual([
    200_000,
    ['#Page=a', 'b\n"c\n', '5"'],
    ['x', 'y\nz'],
  ]);
});

test('too many cells of the text form are refused before any is read, and comments do not count', async () => {
  const cells = ' X=1'.repeat(9999);
  const text = `[Project]\n//${cells}\n${`#Signal${cells}\n`.repeat(601)}`;
  await expect(readProject(Buffer.from(text), 'a.pw')).rejects.toThrow('line 603: a project holds at most 6 million');
});
