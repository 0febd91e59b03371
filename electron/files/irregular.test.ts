import { readFileSync } from 'node:fs';
import * as SheetJs from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import * as messages from '#shared/base/messages.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { contentOf } from '#shared/project/document.ts';
import { STANDARD_HEADER } from '#shared/project/text-form/keys.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { openProjectFile } from './project-file.ts';
import { scratchPaths } from './testing/folders.ts';
import { convertWithLibreOffice, LIBREOFFICE_TIMEOUT_MS, usesLibreOffice } from './testing/libreoffice.ts';
import { openUsableProject } from './usable-project.ts';

const pathFor = scratchPaths();

const CLEAN = String.raw`[Project]
#Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
#Signal=title Text="Füllstand; \"€\",\nnext  line" Font=Arial20.FNT X=0 Y=12.5 DX=200 DY=60 Color=red Format=Border=R1
#Button=go Text=10% X=210 Y=40 DX=80 DY=30 Action=#Page=start,#Page=start
#Variable=level Text=%d Limit1=0.5 Limit2=100 VarValue=/PLC/level VarType=REAL`;

const GERMAN =
  'Objekt,Text/Datei,Schrift,X,Y,DX,DY,Farbe,Hintergrund,Format,Aktion,Grenze1,Grenze2,Aktion1,Aktion2,Variable,Typ';
const HEADERS = {
  standard: STANDARD_HEADER,
  upper: STANDARD_HEADER.map((word) => ` ${word.toUpperCase()}\u00a0`),
  german: GERMAN.split(','),
  none: undefined,
};

/** The clean project as people type it. */
function untidyRows(header) {
  const empty = (count) => new Array(count).fill('');
  return [
    ['Filling line, screens'],
    [],
    ...(header ? [header] : []),
    [' #PAGE = start ', '', '', 0, '0', '640 ', 480, '\u00a0Black', 'white\u00a0'],
    [
      '#Signal=title\u00a0',
      'Füllstand; "€",\r\nnext  line',
      ' Arial20.FNT ',
      0,
      '12,5',
      ' 200',
      60,
      'RED ',
      ' ',
      ' Border=R1 ',
    ],
    ['#Button=go', '10%', ' ', 210, '40', 80, 30, '', '', '', ' #Page=start , #Page=start '],
    ['#Variable=level', '%d', '', ' ', '\u00a0', ...empty(6), '0,5', '100', '', '', ' /PLC/level ', 'real '],
  ];
}

async function untidyWorkbook(header, type = 'xlsx') {
  const workbook = new ExcelJS.Workbook();
  const notes = workbook.addWorksheet('Cover');
  notes.addRow([
    'a  <b>\t& c',
    { formula: '1=1', result: true },
    1.5e-7,
    'same',
    'same',
    new Date(Date.UTC(2024, 0, 31, 12)),
  ]);
  // Without this format, LibreOffice writes a truth value to .ods as a number.
  if (type === 'ods') notes.getCell('B1').numFmt = '"TRUE";"TRUE";"FALSE"';
  notes.addRow([{ formula: '1/0', result: { error: '#DIV/0!' } }]);
  const sheet = workbook.addWorksheet('Bilder');
  const rows = sheet.addRows(untidyRows(header).map((cells) => cells.map((cell) => (cell === '' ? null : cell))));
  const [page, title, button] = rows.slice(-4);
  sheet.mergeCells('A1:F1');
  page.getCell(1).note = 'A comment';
  title.getCell(4).value = { formula: `D${page.number}*2`, result: 0 };
  button.getCell(1).value = { richText: [{ text: '#Button', font: { bold: true } }, { text: '=go' }] };
  Object.assign(button.getCell(2), { value: 0.1, numFmt: '0%' });
  Object.assign(button.getCell(4), { value: { formula: `F${title.number}+10`, result: 210 }, numFmt: '0.00 "px"' });
  button.hidden = sheet.getColumn(5).hidden = true;
  return workbook;
}

const written = async (workbook, name) => pathFor(name, Buffer.from(await workbook.xlsx.writeBuffer()));
const rewritten = (path, bookType) =>
  pathFor(
    `a.${bookType}`,
    SheetJs.write(SheetJs.read(readFileSync(path), { cellNF: true }), { type: 'buffer', bookType }),
  );

function meaningOf(project) {
  const compiled = compileProject(project);
  const objects = designView(compiled.pages[0].root, compiled).children;
  const { limit1, limit2, value } = objects[2].node.props;
  return {
    problems: compiled.problems.filter(({ severity }) => severity !== 'info').map(({ message }) => message),
    shown: objects.map(({ box, look }) => ({ box, look })),
    bound: [objects[1].node.props.action, limit1, limit2, value],
  };
}

async function expectClean(path) {
  const file = await openUsableProject(path);
  expect(meaningOf(file.project)).toEqual(meaningOf(parseText(CLEAN, '')));
  expect(file.notices).toEqual([]);
  return file;
}

describe('an untidy workbook gives the same project as a clean one', () => {
  test.each(Object.keys(HEADERS))('as .xlsx with the header: %s', async (header) => {
    await expectClean(await written(await untidyWorkbook(HEADERS[header]), 'a.xlsx'));
  });

  test.each(['xlsb', 'xls', 'ods'])('as .%s from a library', async (type) => {
    await expectClean(rewritten(await written(await untidyWorkbook(HEADERS.german), 'a.xlsx'), type));
  });

  test.runIf(usesLibreOffice).each(['xls', 'ods'])(
    'as .%s from LibreOffice',
    { timeout: LIBREOFFICE_TIMEOUT_MS },
    async (type) => {
      const merged = await untidyWorkbook(HEADERS.none);
      merged.worksheets[1].mergeCells('E5:E6');
      const sources = [
        await written(await untidyWorkbook(HEADERS.upper, type), 'a.xlsx'),
        await written(merged, 'b.xlsx'),
      ];
      const [path, mergedPath] = await convertWithLibreOffice(sources, type, pathFor('profile'));
      const file = await expectClean(path);
      expect(contentOf(file.project)[0].rows).toEqual([
        ['a  <b>\t& c', 'TRUE', '1.5e-7', 'same', 'same', '2024-01-31 12:00:00'],
        ['#DIV/0!'],
      ]);
      expect(file.project.sheets[1].rows[5].notes).toEqual({ 1: { percent: true }, 3: { formula: 'F5+10' } });
      expect((await openProjectFile(mergedPath)).notices).toEqual([expect.stringContaining('E5:E6 is merged')]);

      const bytes = readFileSync(path);
      for (const share of [0.1, 0.5, 0.9, 0.999]) {
        await expect(openProjectFile(pathFor('cut', bytes.subarray(0, bytes.length * share)))).rejects.toThrow(
          'cut short',
        );
      }
      await expect(file.save(file.project, { overwrite: true })).rejects.toThrow('Save it under a new name');
      const { notices } = await file.save(file.project, { path: pathFor('new.xlsx') });
      expect(notices).toEqual([expect.stringContaining('Bilder!D6'), expect.stringContaining('comments')]);
      expect([file.savesInPlace, readFileSync(path).equals(bytes)]).toEqual([true, true]);
    },
  );

  test('or names the merged cell whose value seems to stand in several objects', async () => {
    const workbook = await untidyWorkbook(HEADERS.none);
    workbook.worksheets[1].mergeCells('E5:E6');
    const path = await written(workbook, 'a.xlsx');
    for (const each of [path, rewritten(path, 'xlsb')]) {
      expect((await openProjectFile(each)).remarks).toEqual([
        { sheet: 'Bilder', cell: 'E5', message: messages.mergedCells({ area: 'E5:E6', first: 'E5', other: 'E6' }) },
      ]);
    }
  });
});

describe('separated text', () => {
  const table = (header, separator, end = '\r\n') =>
    untidyRows(header)
      .map((cells) =>
        cells
          .map(String)
          .map((cell) => (/["\n]/.test(cell) || cell.includes(separator[0]) ? `"${cell.replaceAll('"', '""')}"` : cell))
          .join(separator),
      )
      .join(end);

  test.each([',', ';', '\t', '|'])('with %j and any header gives the clean project', async (separator) => {
    for (const header of Object.values(HEADERS)) await expectClean(pathFor('a.csv', table(header, separator)));
  });

  test.each([
    ['a byte-order mark', 'a.csv', `\uFEFF${table(HEADERS.none, ';')}`],
    ['UTF-16', 'a.txt', Buffer.from(`\uFEFF${table(HEADERS.german, '\t')}`, 'utf16le')],
    ['UTF-16BE', 'a.tsv', Buffer.from(table(HEADERS.german, '\t'), 'utf16le').swap16()],
    ['Windows-1252', 'a.CSV', Buffer.from(table(HEADERS.upper, ';').replace('€', '\x80'), 'latin1')],
    ['sep=', 'a.csv', `sep=^\r\n${table(HEADERS.none, '^')}`],
    ['spaces after commas', 'a.csv', table(HEADERS.standard, ', ', '\n')],
    ['old Mac line ends', 'a.csv', table(HEADERS.standard, ',', '\r')],
    ['the name of a workbook', 'a.xls', table(HEADERS.standard, '\t').replace(' #PAGE = start', '#Page=start')],
    ['the text form in it', 'a.txt', CLEAN],
  ])('with %s does too', async (_, name, content) => {
    expect((await expectClean(pathFor(name, content))).savesInPlace).toBe(content === CLEAN);
  });

  test.each([
    ['Object,Text,Font,X,Y\n#Page=a,,,0,0\n#Signal,,,12,5,7\n', 'Project!A3: This row has 6 cells instead of 5'],
    ['#Page=a;;;0;0;1.280;12,5', 'Project!F1: DX "1.280" is read as a decimal fraction. If 1280'],
    ['#Page=a;;;0;0\n#Signal;;;1;2\n#Signal;;;1;2\n#Signal;;;1', 'Project!A4: The last row has 4 cells'],
    [Buffer.from('#Page=a;F\x81llstand', 'latin1'), 'Project!B1: The file was read as Windows-1252'],
  ])('says what is in doubt (%#)', async (content, notice) => {
    expect((await openProjectFile(pathFor('a.csv', content))).notices).toEqual([expect.stringContaining(notice)]);
  });

  test('about something else holds no project', async () => {
    await expect(openUsableProject(pathFor('a.csv', 'apples;3\npears;4\n'))).rejects.toThrow('holds no project');
  });
});
