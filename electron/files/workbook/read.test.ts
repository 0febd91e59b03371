import { describe, expect, test } from 'vitest';
import { contentOf } from '#shared/project/document.ts';
import { numberedRows, partsFor, projectOf, workbookOf, zipOf } from '../testing/workbooks.ts';

const STRINGS =
  '<sst><si><t>a &amp; b</t></si><si><r><t>ri</t></r><r><rPr/><t>ch</t></r><rPh><t>hint</t></rPh></si><si/></sst>';
const rowsOf = (rows, extra = '') =>
  projectOf(workbookOf([{ name: 'S', rows }], extra, [['sharedStrings', STRINGS]])).sheets[0].rows;

describe('a cell', () => {
  test.each([
    ['><v>0.30000000000000004</v>', '0.3'],
    ['><v>1.5E-3</v>', '0.0015'],
    ['><v>12.0</v>', '12'],
    ['><v>9007199254740993</v>', '9007199254740993'],
    [' s="1"><v>7.0000000000000007E-2</v>', '7%', { percent: true }],
    [' s="4"><v>10</v>', '10'],
    [' s="2"><v>45322</v>', '2024-01-31'],
    [' s="2"><v>45322.5</v>', '2024-01-31 12:00:00'],
    [' t="d"><v>2024-01-31T00:00:00Z</v>', '2024-01-31'],
    [' t="b"><v>0</v>', 'FALSE'],
    [' t="e"><v>#N/A</v>', '#N/A'],
    [' t="s"><v>0</v>', 'a & b'],
    [" t = 's'>\n<v>1</v>\n", 'rich'],
    [' t="s"><v>2</v>', ''],
    [' t="inlineStr"><is><t>a_x000D_\r\nb_x005F_x0041_&#x20AC;</t></is>', 'a\r\nb_x0041_€'],
    [' t="inlineStr"><is><t><![CDATA[</c>&]]></t><!-- <t>no</t> --></is>', '</c>&'],
    ['><f>1-1</f><v>0</v>', '0', { formula: '1-1' }],
    [' t="str"><f>""</f><v></v>', '', { formula: '""' }],
    ['><f>A2&lt;1</f>', '', { formula: 'A2<1', noResult: true }],
    ['><f>A2</f><v/>', '', { formula: 'A2', noResult: true }],
  ])('<c%s</c> reads as %j', (xml, text, note) => {
    const [row] = rowsOf(`<row r="1"><c r="A1"${xml}</c><c r="B1"><v>1</v></c></row>`);
    expect([row.cells[0], row.notes?.[0]]).toEqual([text, note]);
  });

  test('reads the same in the usual spelling as in any other', () => {
    const xml = `<row r="2" spans="1:28"><c r="A2" s="1"/><c r="B2" t="s"/><c r="C2" s="1" t="n"><v>0.5</v></c>\
<c r="D2" s="1" t="s"><v>0</v></c><c r="Z2" s="12" t="inlineStr"><is><t>"a" > b_x0041_</t></is></c>\
<c r="AB2" t="str"><v>i</v></c></row>\n<row><c r="B3"><v>7</v></c><c><v>8</v></c></row>\
<row r="10"><c r="A10" t="inlineStr"><is><t></t></is></c><c r="BA10"><v>1</v></c></row><row><c><v>2</v></c></row>`;
    const read = (rows) => rowsOf(rows).map(({ cells, notes }) => [cells, notes]);
    expect(read(xml)[1][0].filter(Boolean)).toEqual(['50%', 'a & b', '"a" > bA', 'i']);
    expect(read(xml)).toEqual(read(xml.replaceAll(' r=', '  r=')));
  });

  test('counts days from 1904 where the workbook does', () => {
    expect(rowsOf('<row><c s="2"><v>1</v></c></row>', '<workbookPr date1904="1"/>')[0].cells).toEqual(['1904-01-02']);
  });

  test('has its own part of a shared or array formula', () => {
    const rows = rowsOf(
      numberedRows(2, {
        1: '<c><f t="shared" si="0" ref="B1:B2">A1+$A$1</f><v>2</v></c><c><f t="array" ref="C1:C2">A1:A2</f><v>1</v></c>',
        2: '<c><f t="shared" si="0"/><v>3</v></c><c><v>2</v></c>',
      }),
    );
    expect(rows[1].notes).toEqual({ 1: { formula: 'A2+$A$1' }, 2: { formula: 'A1:A2' } });
  });
});

test('rows and cells without an address follow those before them, and empty rows at the end do not count', () => {
  const rows = rowsOf('<row r="2"><c r="B2"><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row><row r="9"/>');
  expect(rows.map((row) => row.cells)).toEqual([[], ['', '1', '2'], ['3']]);
});

test('namespace prefixes change nothing', () => {
  const parts = partsFor([{ name: 'S', rows: numberedRows(2) }]);
  const prefixed = Object.entries(parts).map(([name, xml]) => [name, xml.replace(/<(\/?)/g, '<$1x:')]);
  expect(contentOf(projectOf(zipOf(Object.fromEntries(prefixed))))).toEqual([{ name: 'S', rows: [['1'], ['2']] }]);
});

test.each([
  ['rows', '<row r="200001"><c r="A200001"><v>1</v></c></row>'],
  ['cells', numberedRows(400).replaceAll('r="A', 'r="XFD')],
])('too many %s are refused before the sheet is read', (what, rows) => {
  const damage = '<row r="1"><c r="A1" t="s"><v>9</v></c><c r="B1"><v>1</v></c></row>';
  expect(() => rowsOf(damage + rows)).toThrow(new RegExp(`at most .* ${what}`));
});

test('sheets that are too long together are refused before the first is read', () => {
  const rows = '<row r="1"><c r="A1" t="s"><v>9</v></c></row><row r="70000"><c r="A70000"><v>1</v></c></row>';
  expect(() => projectOf(workbookOf([...'abc'].map((name) => ({ name, rows }))))).toThrow('at most 200,000 rows');
});

test('an empty text beyond the limits counts for nothing', () => {
  expect(rowsOf(`${numberedRows(1)}<row r="900000"><c r="XFD900000" t="s"><v>2</v></c></row>`)).toHaveLength(1);
});

test.each([
  ['<row r="1"><c r="A1" t="s"><v>9</v></c></row>', 'the text of the cell S!A1 is missing'],
  ['<row r="1"><c r="A1"><v>1</v><c r="B1"><v>2</v></c></row>', 'the cell S!A1 is never closed'],
  [
    '<row r="1"><c r="A1"><v>1</v></c><row r="2"><c r="A2"><v>2</v></c></row>',
    'a row of the sheet "S" is never closed',
  ],
  ['<row r="1"><c r="A1"><v>1</v></c>', '<row> is never closed'],
  ['<row r="0"/>', 'a row has an impossible number'],
  ['<row><c r="ZZZZ1"/></row>', 'a cell has an impossible address'],
  ['<row r="200001"><c><v>1</v></c></row>', 'at most 200,000 rows'],
  [numberedRows(1300).replaceAll('r="A', 'r="XFD'), 'at most 6 million cells'],
])('refuses unsound rows (%#)', (rows, message) => {
  expect(() => rowsOf(rows)).toThrow(message);
});
