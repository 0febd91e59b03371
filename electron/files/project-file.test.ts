import * as fs from 'node:fs';
import { join } from 'node:path';
import * as SheetJs from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { contentOf } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { writeAtomically } from './disk/disk.ts';
import { MAX_FILE_BYTES, MAX_UNZIPPED_BYTES } from './disk/limits.ts';
import { newProjectFile, openProjectFile } from './project-file.ts';
import { deleteRows, setCell, viaJson } from './testing/edits.ts';
import { scratchPaths } from './testing/folders.ts';
import { changedParts, numberedRows, partsFor, partsOf, workbookOf, zipOf } from './testing/workbooks.ts';
import { readZip, writeZip } from './workbook/zip.ts';

const pathFor = scratchPaths();
const root = join(pathFor('any'), '..');

const TEXT =
  '[Project]\n#Page=start  X=0 Text="Füllstand €"\n#Button X=007\n\n[Level] Option Parameter1\n#Width Parameter1=10%\n';
const SHEETS = [{ name: 'S', rows: numberedRows(3, { 3: '<c r="B3"><f>A1</f><v>1</v></c>' }) }];
const WORKBOOK = workbookOf(SHEETS);
const SAVED = { outcome: 'saved', notices: [] };
const compound = (stream) => Buffer.concat([Buffer.from('d0cf11e0', 'hex'), Buffer.from(stream, 'utf16le')]);
const ODS = { mimetype: 'application/vnd.oasis.opendocument.spreadsheet' };
const repeated = (rows, columns) =>
  zipOf({
    ...ODS,
    'content.xml': `<spreadsheet><table t:name="S"><table-row t:number-rows-repeated="${rows}"><table-cell t:number-columns-repeated="${columns}"><p>x</p></table-cell></table-row></table></spreadsheet>`,
  });
/** An .xls file with one record turned into the one that announces a password. */
function protectedXls() {
  const bytes = SheetJs.write(SheetJs.read('a,b', { type: 'string' }), { type: 'buffer', bookType: 'xls' });
  bytes.write('2f0006000000', bytes.indexOf('e1000200', 0, 'hex'), 'hex');
  return bytes;
}
const withSheetEntry = (change) =>
  writeZip(readZip(WORKBOOK).map((entry) => (entry.name === 'xl/worksheet1.xml' ? { ...entry, ...change } : entry)));

describe('opening', () => {
  test.each([
    ['a.xlsx', 'no such file', undefined],
    ['a.xlsx', 'the file is empty', ''],
    ['a.pw', 'the file is empty', '// nothing\n'],
    ['a.xlsx', 'cut short', WORKBOOK.subarray(0, 700)],
    ['a.xlsx', 'cannot be unpacked', withSheetEntry({ crc: 1 })],
    ['a.xlsx', 'cannot be unpacked', withSheetEntry({ size: 10 })],
    ['a.xlsx', 'too large', withSheetEntry({ size: MAX_UNZIPPED_BYTES })],
    ['a.xlsx', 'the sheet "S" is missing', withSheetEntry({ name: 'elsewhere' })],
    ['a.xlsx', 'encrypted', compound('EncryptedPackage\0')],
    ['a.xlsx', 'not an Excel workbook', zipOf({ 'notes.txt': 'x' })],
    ['a.xlsx', 'web page', '<html></html>'],
    ['a.pw', 'an image', Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
    ['a.pw', 'line 2 is not UTF-8', Buffer.from('[\xc3\xa4]\n\xe4', 'latin1')],
    ['a.pw', 'line 1: a sheet must be opened', '#Page=a'],
    ['a.pw', 'at most 200,000 rows', `[Project]${'\n'.repeat(200_001)}x`],
    ['a.xls', 'cut short', compound('Workbook')],
    ['a.xls', 'encrypted', protectedXls()],
    ['a.xls', 'a Word document', compound('WordDocument\0')],
    [
      'a.docx',
      'a Word document',
      zipOf({ '_rels/.rels': '<Relationship Type="officeDocument" Target="word/a.xml"/>', 'word/a.xml': '' }),
    ],
    ['a.xlsx', 'a PDF document', '%PDF-1.7\n'],
    ['a.xlsx', 'neither', 'Dear all,'],
    ['a.csv', 'neither', Buffer.from('7f454c4602010100', 'hex')],
    ['a.csv', 'the file is empty', '\uFEFF\r\n'],
    ['a.csv', 'row 2: a cell in double quotes is never closed', '#Page=a,\n#Signal,"open\n#Signal,x\n'],
    ['a.csv', 'at most 200,000 rows', `#Page=a,${'\n'.repeat(200_000)}x`],
    ['a.csv', 'more than 16,384 columns', `#Page=a${','.repeat(20_000)}x`],
    ['a.ods', 'content.xml" is missing', zipOf(ODS)],
    ['a.ods', 'encrypted', zipOf({ ...ODS, 'META-INF/manifest.xml': '<manifest:encryption-data/>' })],
    ['a.ods', 'at most 200,000 rows', repeated(1e9, 1)],
  ])('%s is refused: %s', async (name, cause, content) => {
    const path = pathFor(name, content);
    const error = await openProjectFile(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error.message.split(`${path}: `)).toEqual(['', expect.stringContaining(cause)]);
  });

  test('refuses a folder, and a file past the limit', async () => {
    await expect(openProjectFile(root)).rejects.toThrow('a folder');
    const path = pathFor('a.xlsx', '');
    fs.truncateSync(path, MAX_FILE_BYTES + 1);
    await expect(openProjectFile(path)).rejects.toThrow('the limit is 100 MB');
  });

  test.each([
    ['a.xlsx', workbookOf([{ name: 'S', rows: numberedRows(25_000) }])],
    ['a.pw', `[Project]\n${'#Signal X=1\n'.repeat(24_999)}`],
    ['a.csv', '#Signal;;;1\n'.repeat(25_000)],
    ['a.ods', repeated(25_000, 1)],
  ])('%s lets other work run, reports progress and can be cancelled', async (name, content) => {
    const path = pathFor(name, content);
    const clock = vi.spyOn(performance, 'now');
    clock.mockImplementation(() => clock.mock.calls.length * 100);
    onTestFinished(() => clock.mockRestore());
    const fractions = [];
    let turns = 0;
    const onProgress = (fraction) => fractions.push(fraction) && setImmediate(() => turns++);
    expect((await openProjectFile(path, { onProgress })).project.sheets[0].rows).toHaveLength(25_000);
    expect(turns).toBeGreaterThan(50);
    expect([fractions, fractions.at(-1)]).toEqual([fractions.toSorted((a, b) => a - b), 1]);

    const stop = new AbortController();
    const opening = openProjectFile(path, { signal: stop.signal, onProgress: () => stop.abort() });
    await expect(opening).rejects.toThrow('aborted');
  });

  test('tells the type from the bytes, and saves in that type', async () => {
    const file = await openProjectFile(pathFor('a.pw', WORKBOOK));
    await file.save(setCell(file.project, 0, 0, 0, '5'));
    expect(changedParts(WORKBOOK, fs.readFileSync(file.path))).toContain('xl/worksheet1.xml');
  });
});

describe('text', () => {
  const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

  test.each([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16LE without a mark', (text) => Buffer.from(text, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Windows-1252', windows1252],
  ])('in %s reads alike and stays so', async (_, encode) => {
    const file = await openProjectFile(pathFor('a.pw', encode(TEXT)));
    expect(contentOf(file.project)).toEqual(contentOf(parseText(TEXT, '')));
    expect(await file.save(setCell(file.project, 0, 2, 3, 'ß'))).toEqual(SAVED);
    expect(fs.readFileSync(file.path)).toEqual(encode(TEXT.replace('007', 'ß')));
  });

  test('becomes UTF-8, and says so, when its code page cannot hold an edit', async () => {
    const file = await openProjectFile(pathFor('a.pw', windows1252(TEXT)));
    expect((await file.save(setCell(file.project, 0, 2, 3, 'Ω'))).notices).toEqual([expect.stringContaining('UTF-8')]);
    expect(fs.readFileSync(file.path, 'utf8')).toBe(TEXT.replace('007', 'Ω'));
  });
});

describe('saving', () => {
  test('asks once before a formula loses its row, and undo brings the first bytes back', async () => {
    const file = await openProjectFile(pathFor('a.xlsx', WORKBOOK));
    const deleted = deleteRows(file.project, 0, 0);
    expect(await file.save(deleted)).toEqual({ outcome: 'needs-consent', reasons: [expect.stringContaining('S!B2')] });
    expect(fs.readFileSync(file.path)).toEqual(WORKBOOK);
    expect((await file.save(deleted, { overwrite: true })).outcome).toBe('saved');
    expect((await file.save(setCell(deleted, 0, 0, 0, 'x'))).outcome).toBe('saved');
    expect(await file.save(viaJson(file.project))).toEqual(SAVED);
    expect(fs.readFileSync(file.path)).toEqual(WORKBOOK);
  });

  test("asks before it replaces another program's changes", async () => {
    const file = await openProjectFile(pathFor('a.pw', TEXT));
    fs.writeFileSync(file.path, TEXT.replace('007', '008'));
    expect((await file.save(file.project)).reasons).toEqual([expect.stringContaining('changed by another program')]);
    expect(fs.readFileSync(file.path, 'utf8')).toContain('008');
    await file.save(file.project, { overwrite: true });
    expect(fs.readFileSync(file.path, 'utf8')).toBe(TEXT);
  });

  test('takes overlapping saves in their order', async () => {
    const file = await openProjectFile(pathFor('a.pw', TEXT));
    const saves = ['1', '2', '3'].map((x) => file.save(setCell(file.project, 0, 2, 3, x)));
    expect(await Promise.all(saves)).toEqual([SAVED, SAVED, SAVED]);
    expect(fs.readFileSync(file.path, 'utf8')).toBe(TEXT.replace('007', '3'));
  });

  test('says why it cannot, and leaves the file and its path as they were', async () => {
    const path = pathFor('a.pw', TEXT);
    const file = await openProjectFile(path);
    const edited = setCell(file.project, 0, 2, 3, '1');
    fs.chmodSync(path, 0o444);
    await expect(file.save(edited)).rejects.toThrow(`${path}: the file is read-only`);
    await expect(file.save(edited, { path: join(root, 'none', 'b.pw') })).rejects.toThrow('no such folder');
    await expect(file.save(edited, { path: join(root, 'b.xls') })).rejects.toThrow('saved as .xlsx, .xlsm or .pw');
    await expect(newProjectFile().save(edited)).rejects.toThrow('no file yet');
    expect([file.path, fs.readFileSync(path, 'utf8')]).toEqual([path, TEXT]);
  });

  test('keeps the old file, and nothing else, when the new one does not read back', async () => {
    const path = pathFor('a.pw', TEXT);
    const reject = () => {
      throw new Error('differs');
    };
    await expect(writeAtomically(path, Buffer.from('x'), reject)).rejects.toThrow('differs');
    expect([fs.readdirSync(join(path, '..')), fs.readFileSync(path, 'utf8')]).toEqual([['a.pw'], TEXT]);
  });

  test.skipIf(process.platform === 'win32')('writes through a link, and keeps the permissions', async () => {
    const [target, link] = [pathFor('a.pw', TEXT), pathFor('link.pw')];
    fs.chmodSync(target, 0o660);
    fs.symlinkSync(target, link);
    const file = await openProjectFile(link);
    await file.save(setCell(file.project, 0, 2, 3, '1'));
    expect(fs.readFileSync(target, 'utf8')).toBe(TEXT.replace('007', '1'));
    expect(fs.statSync(target).mode & 0o777).toBe(0o660);
  });
});

describe('saving as another type', () => {
  const parts = partsFor(SHEETS, '', [['vbaProject', 'macros']]);
  parts['[Content_Types].xml'] = parts['[Content_Types].xml'].replace(
    'openxmlformats-officedocument.spreadsheetml.sheet.main',
    'ms-excel.sheet.macroEnabled.main',
  );
  const WITH_MACROS = zipOf(parts);

  test('says what is left out, and still has it for the first type', async () => {
    const file = await openProjectFile(pathFor('a.xlsm', WITH_MACROS));
    const saveAs = async (name) => (await file.save(file.project, { path: pathFor(name) })).notices;
    expect(await saveAs('b.xlsx')).toEqual([expect.stringContaining('macros')]);
    expect(JSON.stringify(partsOf(fs.readFileSync(file.path)))).not.toMatch(/vbaProject|macroEnabled/);
    expect(await saveAs('c.pw')).toEqual([expect.stringContaining('S!B3'), expect.stringContaining('macros')]);
    expect(await saveAs('d.XLSM')).toEqual([]);
    expect(fs.readFileSync(file.path)).toEqual(WITH_MACROS);
  });

  test('makes a styled workbook from text, always the same, and patches it from then on', async () => {
    const project = parseText(TEXT, '');
    const [file, twin] = [newProjectFile(), newProjectFile()];
    expect(await file.save(project, { path: pathFor('a.xlsx') })).toEqual(SAVED);
    await twin.save(parseText(TEXT, ''), { path: pathFor('b.xlsx') });
    const first = fs.readFileSync(file.path);
    expect(fs.readFileSync(twin.path)).toEqual(first);

    const [main, level] = (await new ExcelJS.Workbook().xlsx.load(first, { ignoreNodes: ['dataValidations'] }))
      .worksheets;
    expect([main.name, main.views[0].ySplit, main.getCell('A1').font.bold]).toEqual(['Project', 1, true]);
    expect([main.getCell('D2').value, main.getCell('D3').value]).toEqual([0, '007']);
    expect([level.getCell('B2').value, level.getCell('B2').numFmt]).toEqual(['10%', '@']);
    expect(partsOf(first)['xl/worksheets/sheet1.xml']).toMatch(/sqref="Q2:Q1048576"><formula1>(&quot;|")BOOL,INT/);

    await file.save(setCell(project, 1, 1, 1, '20%'));
    expect(changedParts(first, fs.readFileSync(file.path))).toEqual(['xl/worksheets/sheet2.xml']);
  });
});
