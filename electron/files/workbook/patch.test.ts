import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contentOf, createRow, createSheet } from '#shared/project/document.ts';
import { finish } from '#shared/project/steps.ts';
import { deleteRows, insertRow, moveRow, renameSheet, setCell, viaJson } from '../testing/edits.ts';
import { changedParts, numberedRows, partsFor, partsOf, projectOf, workbookOf, zipOf } from '../testing/workbooks.ts';
import { Parts } from './parts.ts';
import { patchWorkbook } from './patch.ts';

function patch(bytes, edit) {
  const original = projectOf(bytes);
  const project = viaJson(edit(original));
  const result = finish(patchWorkbook(new Parts(bytes), original, project));
  const reread = projectOf(result.bytes);
  expect(contentOf(reread)).toEqual(contentOf(project));
  const parts = partsOf(result.bytes);
  return { ...result, reread, changed: changedParts(bytes, result.bytes), xml: (name) => parts[`xl/${name}.xml`] };
}

const header = (address, text) => `<c r="${address}" s="3" t="inlineStr"><is><t>${text}</t></is></c>`;
const anchor = (from, to) => `<from><col>1</col><row>${from}</row></from><to><col>2</col><row>${to}</row></to>`;

const PLANT = workbookOf(
  [
    {
      name: 'Main',
      head: '<dimension ref="A1:F6"/><cols><col min="7" max="8" style="3"/></cols>',
      rows: numberedRows(6, {
        1: header('E1', 'Name') + header('F1', 'Size'),
        2: '<c r="B2"><f t="shared" si="0" ref="B2:B4">A2*2</f><v>4</v></c><c r="C2" s="1"><v>0.1</v></c>',
        3: '<c r="B3"><f t="shared" si="0"/><v>6</v></c><c r="C3" s="3"/>',
        4: '<c r="B4"><f t="shared" si="0"/><v>8</v></c>',
        5: '<c r="B5"><f t="array" ref="B5:B6">A5:A6</f><v>5</v></c>',
        6: '<c r="B6"><v>6</v></c>',
      }),
      tail: `<autoFilter ref="A1:B6"/><mergeCells count="2"><mergeCell ref="C4:D4"/><mergeCell ref="C5:C6"/></mergeCells>
<conditionalFormatting sqref="A4:A6"><cfRule><formula>A4&gt;$A$5</formula></cfRule></conditionalFormatting>
<dataValidations count="1"><dataValidation sqref="D4"><formula1>$A$2:$A$6</formula1></dataValidation></dataValidations>
<hyperlinks><hyperlink ref="A4" location="Main!A6"/></hyperlinks>
<rowBreaks count="1"><brk id="4" man="1"/></rowBreaks><tableParts count="1"><tablePart r:id="rId1"/></tableParts>
<extLst><ext uri="x"><dataValidations><dataValidation><formula1><f>Main!$A$6</f></formula1><sqref>H4</sqref></dataValidation></dataValidations></ext></extLst>`,
      related: [
        [
          'table',
          '<table displayName="Items" ref="E1:F4"><autoFilter ref="E1:F4"/><tableColumns><tableColumn name="Name"/><tableColumn name="Size"/></tableColumns></table>',
        ],
        ['comments', '<comments><commentList><comment ref="A4"><text/></comment></commentList></comments>'],
        ['vmlDrawing', '<xml><shape><Anchor>1, 15, 2, 10, 3, 15, 6, 4</Anchor><Row>3</Row></shape></xml>'],
        [
          'drawing',
          `<wsDr><twoCellAnchor>${anchor(1, 5)}</twoCellAnchor><twoCellAnchor editAs="oneCell">${anchor(1, 4)}</twoCellAnchor></wsDr>`,
          [['chart', '<chartSpace><f>Main!$A$2:$A$6</f></chartSpace>']],
        ],
      ],
    },
    { name: 'Sums', rows: numberedRows(1, { 1: '<c r="B1"><f>SUM(Main!A2:A6)+A1</f><v>21</v></c>' }) },
    { name: 'Plain', rows: '<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row>' },
  ],
  '<bookViews><workbookView activeTab="1"/></bookViews><definedNames><definedName name="last">Main!$A$6</definedName><definedName name="own" localSheetId="1">Sums!$A$1</definedName></definedNames>',
  [
    ['calcChain', '<calcChain/>'],
    ['pivotCacheDefinition', '<cache><worksheetSource ref="A1:B6" sheet="Main"/></cache>'],
  ],
);

describe('editing a cell', () => {
  test('changes only its sheet, when nothing computes', () => {
    const { changed, notices } = patch(workbookOf([{ name: 'S', rows: '' }]), (p) => setCell(p, 0, 2, 1, 'x'));
    expect([changed, notices]).toEqual([['xl/worksheet1.xml'], []]);
  });

  test.each([
    ['-12.5', 2, 2, '<c r="C3" s="3"><v>-12.5</v></c>'],
    ['', 1, 2, '<c r="C2" s="1"/>'],
    ['1', 0, 6, '<c r="G1" s="3"><v>1</v></c>'],
    ['5', 1, 2, '<c r="C2" s="1" t="inlineStr"><is><t>5</t>'],
    ['10%', 1, 2, '<c r="C2" s="1" t="inlineStr"><is><t>10%</t>'],
    ['007', 0, 0, '<t>007</t>'],
    ['1.50', 0, 0, '<t>1.50</t>'],
    ['1234567890123456', 0, 0, '<t>1234567890123456</t>'],
    ['=1+1', 0, 0, '<t>=1+1</t>'],
    [' <_x0041_\r', 0, 0, '<t xml:space="preserve"> &lt;_x005F_x0041__x000D_</t>'],
  ])('writes %j', (text, row, column, xml) => {
    expect(patch(PLANT, (p) => setCell(p, 0, row, column, text)).xml('worksheet1')).toContain(xml);
  });

  test('drops the calculation chain, asks to recalculate and says where results may be stale', () => {
    const { xml, notices, changed } = patch(PLANT, (p) => setCell(p, 0, 1, 0, '9'));
    expect(xml('calcChain1')).toBeUndefined();
    expect(xml('officeDocument1')).toContain('</definedNames><calcPr fullCalcOnLoad="1"/>');
    expect(notices).toEqual([expect.stringMatching(/Main.*B2, B3/), expect.stringMatching(/Sums.*B1/)]);
    expect(changed.filter((name) => name.includes('worksheet'))).toEqual(['xl/worksheet1.xml']);
  });

  test('replaces the master of a shared formula, even by its own result, and keeps the others', () => {
    const { rows } = patch(PLANT, (p) => setCell(p, 0, 1, 1, '4')).reread.sheets[0];
    expect([1, 2, 3].map((row) => rows[row].notes?.[1]?.formula)).toEqual([undefined, 'A3*2', 'A4*2']);
  });

  test('asks before it breaks an array formula', () => {
    const { reasons, xml } = patch(PLANT, (p) => setCell(p, 0, 5, 1, '0'));
    expect(reasons).toEqual([expect.stringMatching(/array formula.*Main!B5/)]);
    expect(xml('worksheet1')).toContain('<c r="B5"><v>5</v></c>');
  });

  test("renames a table's column, and asks before a header that no table can have", () => {
    const renamed = patch(PLANT, (p) => setCell(p, 0, 0, 5, '12'));
    expect(renamed.xml('table1')).toContain('<tableColumn name="12"/>');
    expect(renamed.xml('worksheet1')).toContain('<t>12</t>');
    const repeated = patch(PLANT, (p) => setCell(p, 0, 0, 5, 'name'));
    expect([repeated.reasons, repeated.xml('table1')]).toEqual([[expect.stringContaining('Items')], undefined]);
    expect(repeated.xml('worksheet1')).not.toContain('tablePart');
  });

  test('asks before it breaks a signature', () => {
    const parts = partsFor([{ name: 'S', rows: '' }]);
    const link = '<Relationship Id="s" Type="digital-signature/origin" Target="origin.sigs"/></';
    const signed = zipOf({ ...parts, 'origin.sigs': '', '_rels/.rels': parts['_rels/.rels'].replace('</', link) });
    expect(patch(signed, (p) => p).reasons).toEqual([]);
    expect(patch(signed, (p) => setCell(p, 0, 0, 0, 'x')).reasons).toEqual([expect.stringContaining('signature')]);
  });

  test('refuses more text than Excel holds', () => {
    expect(() => patch(PLANT, (p) => setCell(p, 0, 0, 0, 'x'.repeat(32_768)))).toThrow('Main!A1 has 32768 characters');
  });
});

describe('inserting row 4', () => {
  const { xml, reasons, changed } = patch(PLANT, (p) => insertRow(p, 0, 3, ['7']));

  test.each([
    ['worksheet1', '<dimension ref="A1:F7"/>'],
    ['worksheet1', '<row r="4"><c r="A4"><v>7</v></c><c r="C4" s="3"/></row>'],
    ['worksheet1', '<c r="B5"><f>A5*2</f><v>8</v></c>'],
    ['worksheet1', '<f t="array" ref="B6:B7">A6:A7</f>'],
    ['worksheet1', '<autoFilter ref="A1:B7"/>'],
    ['worksheet1', '<mergeCell ref="C5:D5"/><mergeCell ref="C6:C7"/>'],
    ['worksheet1', 'sqref="A5:A7"><cfRule><formula>A5&gt;$A$6<'],
    ['worksheet1', 'sqref="D5"><formula1>$A$2:$A$7<'],
    ['worksheet1', '<f>Main!$A$7</f></formula1><sqref>H5</sqref>'],
    ['worksheet1', '<hyperlink ref="A5" location="Main!A7"/>'],
    ['worksheet1', '<brk id="5"'],
    ['worksheet2', '<f>SUM(Main!A2:A7)+A1</f>'],
    ['officeDocument1', '>Main!$A$7<'],
    ['table1', 'ref="E1:F5"><autoFilter ref="E1:F5"/>'],
    ['comments1', 'ref="A5"'],
    ['vmlDrawing1', '<Anchor>1, 15, 3, 10, 3, 15, 7, 4</Anchor><Row>4</Row>'],
    ['drawing1', `${anchor(1, 6)}</twoCellAnchor><twoCellAnchor editAs="oneCell">${anchor(1, 4)}`],
    ['chart1', 'Main!$A$2:$A$7'],
    ['pivotCacheDefinition1', 'ref="A1:B7"'],
  ])('gives %s %s', (part, expected) => {
    expect(xml(part)).toContain(expected);
  });

  test('asks nothing, and leaves an unrelated sheet alone', () => {
    expect(reasons).toEqual([]);
    expect(changed).not.toContain('xl/worksheet3.xml');
  });
});

test('a row inserted below the header looks like the row after it', () => {
  const { xml } = patch(PLANT, (p) => insertRow(p, 0, 1));
  expect(xml('worksheet1')).toContain('<row r="2"><c r="C2" s="1"/></row>');
});

describe('deleting a row', () => {
  test('takes along all that was only on it', () => {
    const { xml, notices, reasons } = patch(PLANT, (p) => deleteRows(p, 0, 3));
    expect(xml('worksheet1')).toContain('<mergeCells count="1"><mergeCell ref="C4:C5"/></mergeCells>');
    expect(xml('worksheet1')).toContain('sqref="A4:A5"><cfRule><formula>A4&gt;$A$4<');
    expect(xml('worksheet1')).not.toMatch(/dataValidation|hyperlink|extLst/);
    expect(xml('comments1') + xml('vmlDrawing1')).not.toMatch(/<comment |shape/);
    expect(notices).toContain('Comments were deleted with their rows: Main!A4.');
    expect(reasons).toEqual([]);
  });

  test('asks when something refers to it', () => {
    const { reasons, xml } = patch(PLANT, (p) => deleteRows(p, 0, 4, 2));
    expect(reasons).toEqual([expect.stringMatching(/#REF!.*the name last/)]);
    expect(xml('officeDocument1')).toContain('name="last">#REF!<');
  });
});

test('moving a row takes its formula, comment and formats along', () => {
  const { xml } = patch(PLANT, (p) => moveRow(p, 0, 3, 1));
  expect(xml('worksheet1')).toContain('<row r="2"><c r="A2"><v>4</v></c><c r="B2"><f>A2*2</f>');
  expect(xml('worksheet1')).toContain('sqref="A2 A5:A6"><cfRule><formula>A2&gt;$A$5<');
  expect(xml('comments1')).toContain('ref="A2"');
});

describe('sheets', () => {
  test('a new name reaches all that refers to the sheet', () => {
    const { xml } = patch(PLANT, (p) => renameSheet(p, 0, 'A & B'));
    for (const part of ['worksheet1', 'worksheet2', 'chart1', 'officeDocument1']) {
      expect(xml(part)).toContain("'A &amp; B'!");
    }
    expect(xml('pivotCacheDefinition1')).toContain('sheet="A &amp; B"');
  });

  test("a new order keeps the active sheet and each name's scope", () => {
    const { xml, changed } = patch(PLANT, ({ sheets: [a, b, c] }) => ({ sheets: [c, a, b] }));
    expect(xml('officeDocument1')).toMatch(/activeTab="2".*localSheetId="2"/);
    expect(changed).toEqual(['xl/officeDocument1.xml']);
  });

  test('a removed sheet takes its own parts along', () => {
    const { xml, reasons } = patch(PLANT, ({ sheets }) => ({ sheets: sheets.slice(1) }));
    expect(['worksheet1', 'drawing1', 'chart1', 'table1'].filter(xml)).toEqual([]);
    expect(reasons).toEqual([expect.stringMatching(/#REF!.*Sums!B1/), expect.stringContaining('pivot table')]);
  });

  test.each([
    ['a/b', 'cannot hold'],
    ['SUMS', 'the same name'],
  ])('the name %s is refused', (name, message) => {
    expect(() => patch(PLANT, (p) => renameSheet(p, 0, name))).toThrow(message);
  });
});

test('after any edits the workbook is sound and reads back the same', () => {
  const text = fc.oneof(
    fc.constantFrom('', '0', '-0', '1e3', '.5', '10%', 'TRUE', '_x0041\r', '\ud800', '\uffff', '$&', ']]>', '<!--'),
    fc.double().map(String),
    fc.string({ unit: 'binary', maxLength: 5 }),
  );
  const step = fc.tuple(fc.nat(9), fc.nat(), fc.nat(8), fc.nat(8), text);
  const apply = (project, [kind, sheetNumber, a, b, value], index) => {
    const sheet = sheetNumber % project.sheets.length;
    const others = project.sheets.filter((_, each) => each !== sheet);
    if (kind <= 1) return insertRow(project, sheet, a, ['', value]);
    if (kind === 2) return deleteRows(project, sheet, a, 1 + (b % 3));
    if (kind === 3) return moveRow(project, sheet, a, b);
    if (kind === 4) return renameSheet(project, sheet, `It's <${index}> $&`);
    if (kind === 5) return { sheets: project.sheets.toSpliced(a, 0, createSheet(`N${index}`, [createRow([value])])) };
    if (kind === 6) return { sheets: a % 2 && others.length ? others : [project.sheets[sheet], ...others] };
    return setCell(project, sheet, a, b, value);
  };
  fc.assert(
    fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      patch(PLANT, (project) => steps.reduce(apply, project));
    }),
    { numRuns: 300 },
  );
});

describe('a table with totals, and a formula that names it', () => {
  const MOTORS = workbookOf([
    {
      name: 'Data',
      rows: `<row r="1">${header('A1', 'Name')}${header('B1', 'Amps')}</row><row r="2">${header('A2', 'M1')}<c r="B2"><v>1</v></c></row>
<row r="3">${header('A3', 'M2')}<c r="B3"><v>2</v></c></row><row r="4">${header('A4', 'Total')}<c r="B4"><f>SUBTOTAL(109,B2:B3)</f><v>3</v></c></row>`.replaceAll(
        ' s="3"',
        '',
      ),
      tail: '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>',
      related: [
        [
          'table',
          '<table displayName="Motors" ref="A1:B4" totalsRowCount="1"><tableColumns><tableColumn name="Name" totalsRowLabel="Total"/><tableColumn name="Amps" totalsRowFunction="sum"/></tableColumns></table>',
        ],
      ],
    },
    { name: 'Sums', rows: '<row r="1"><c r="A1"><f>SUM(Motors[Amps])+Data!B2</f><v>4</v></c></row>' },
  ]);

  test('a row of data that becomes the header becomes text', () => {
    expect(patch(MOTORS, (project) => deleteRows(project, 0, 0)).xml('worksheet1')).toMatch(
      /<c r="B1"[^>]*t="inlineStr"/,
    );
  });

  test('what is typed into the totals row is its label', () => {
    const { xml } = patch(MOTORS, (project) => setCell(setCell(project, 0, 3, 0, 'Summe'), 0, 3, 1, '9'));
    expect(xml('table1')).toContain(
      'name="Name" totalsRowLabel="Summe"/><tableColumn name="Amps" totalsRowLabel="9"/>',
    );
  });

  test.each([
    ['a renamed column', (project) => setCell(project, 0, 0, 1, 'Current')],
    ['a dissolved table', (project) => setCell(project, 0, 0, 0, '')],
    ['a deleted sheet', ({ sheets }) => ({ sheets: sheets.slice(1) })],
  ])('%s is a reason to ask', (_, edit) => {
    expect(patch(MOTORS, edit).reasons).toContainEqual(expect.stringMatching(/by name.*Motors/));
  });

  test('sheet names that Excel would misread are quoted, and its own is refused', () => {
    for (const name of ['R1_Level', 'C2Temp', 'RC1x'])
      expect(
        patch(MOTORS, (project) => renameSheet(project, 0, name))
          .xml('worksheet2')
          .replaceAll('&apos;', "'"),
      ).toContain(`'${name}'!B2`);
    expect(() => patch(MOTORS, (project) => renameSheet(project, 0, 'History'))).toThrow('for itself');
  });
});
