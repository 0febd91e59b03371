import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { formatValue } from '#shared/paint/number-format.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { FileError } from '#shared/project/file-error.ts';
import { formatText } from '#shared/project/text-form/format.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { compile } from '#shared/testing/projects.ts';
import { bracesBalance, joinList, splitList } from '#shared/text/lists.ts';
import { optionValue, parseOptions, withOption } from '#shared/text/options.ts';
import { importDisplays } from '../files/atvise/import-displays.ts';
import { FileFault } from '../files/disk/fault.ts';
import { sizeFault } from '../files/folder/image-size.ts';
import { readProject } from '../files/read-project.ts';
import { partsFor, zipOf } from '../files/testing/workbooks.ts';
import { copyFormula } from '../files/workbook/formula.ts';
import { kindOfCode } from '../files/workbook/number-formats.ts';
import { fuzz } from './testing/fuzz.ts';
import { MUTATION, mutated, oneOf } from './testing/mutations.ts';

const cellsOf = ({ sheets }) => sheets.map(({ name, rows }) => [name, rows.map(({ cells }) => cells)]);

/** A reader may refuse, but only with a message for the user. */
async function unlessRefused(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof FileError || error instanceof FileFault)) throw error;
  }
}

function checkAndDraw(project) {
  const compiled = compileProject(project);
  expect(problemsOf(compiled).filter(({ cell }) => !/^([A-Z]+\d+)?$/.test(cell))).toEqual([]);
  for (const { root } of compiled.pages) {
    const painter = new SvgPainter(() => 'missing');
    paintShown(painter, designView(root, compiled));
    expect(painter.document(root.box)).toMatch(/^<(\?xml|svg)/);
  }
}

const TEXT = `// note
[Project]
#Page=start X=0 Y=0 DX=640 DY=480 InitAction=SetVar:/a=1
#Group=pump X=1 Y=2 Text="a b,{c,d}" VarValue=/PLC/p1 Text:de=Pumpe @Z=1

$Group=pump DX=90 DY=40
#Button Text={%1} X=0 Y=0 DX=90 DY=20 Action=SetVar=NotVar&#Page=start VarValue={%1}/on Option=PWL=1
[UserVar] Name Type Value
/a Type=INT Value="\\u0031"
`;

test('the text form reads back what it has read, and that can be checked and drawn', () =>
  fuzz(mutated(TEXT), async (text) => {
    const project = await unlessRefused(() => parseText(text, 'a.pw'));
    if (!project) return;
    expect(cellsOf(parseText(formatText(project), 'b.pw'))).toEqual(cellsOf(parseText(text, 'a.pw')));
    checkAndDraw(project);
  }));

test('arguments', () =>
  fuzz(mutated('a,{b,c},,{{d}}', '{%1},x{%2}'), (text) => {
    const items = [...splitList(text).filter(bracesBalance), 'last'];
    expect(splitList(joinList(items))).toEqual(items);
    compile(`#Page=a\n#Group=g Text=${JSON.stringify(text)}\n$Group=g\n#Signal Text={%1}{%2},{%3}`);
  }));

test('options', () =>
  fuzz(mutated('Pos=Left,PWL=2,Momentary', 'Angle=-45,270,10,Tip={a,b}'), (text) => {
    expect(optionValue(parseOptions(withOption(text, 'Fill', 'Up')), 'Fill')).toBe('Up');
  }));

test('actions', () =>
  fuzz(mutated('SetVar=1&#Page=a,SetVar+0.5', 'SetVar:/a%/b%[1]={x,y}&Close=a', 'PWL=3&Color=red&Flash'), (text) => {
    const cell = JSON.stringify(text);
    checkAndDraw(compile(`#Page=a\n#Button VarValue=/v Limit1=0 Action=${cell} ActionLimit1=${cell}`).project);
  }));

test('number formats', () =>
  fuzz(
    fc.tuple(
      mutated('%3.1f °C', '%+05ld%%', '%llX', '%.2e', '%g', '%-8.3s', '%c', '[Red]0.0%;"x"yyyy\\-mm'),
      fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean(), mutated('12', '9223372036854775807')),
    ),
    ([format, value]) => {
      expect(formatValue(format, value)).toBeTypeOf('string');
      expect(kindOfCode(format)).toBeTypeOf('string');
    },
  ));

test('formulas', () =>
  fuzz(mutated(`SUM(A1:$B$2,'My ''x'!C3)&"A1"`, '[1]Main:Other!2:5+T[[#All],[a]]+A:C+#REF!A1'), (formula) => {
    expect(copyFormula(formula, 3, 1).split('"')).toHaveLength(formula.split('"').length);
  }));

const gallery = parseText(readFileSync('resources/examples/gallery.pw', 'utf8'), 'gallery.pw');
const [main, ...sideSheets] = gallery.sheets.map((sheet, index) =>
  index > 0 ? { ...sheet, rows: sheet.rows.slice(0, 12) } : sheet,
);
const [header, page] = [main.rows[0], main.rows.find(({ cells }) => cells[0] === '#Page=basics')];
const objects = main.rows.filter(({ cells }) => /^#(?!Page|Group)/.test(cells[0] ?? ''));
const types = [...new Set(objects.map(({ cells }) => cells[0].split('=')[0]))];
const objectOfAnyType = oneOf(types).chain((type) => oneOf(objects.filter(({ cells }) => cells[0].startsWith(type))));
const projectOf = (rows, sheets) => ({ sheets: [{ ...main, rows: [header, page, ...rows] }, ...sheets] });

function damaged(row, column, mutate) {
  const cells = Array.from({ length: Math.max(row.cells.length, column + 1) }, (_, at) => row.cells[at] ?? '');
  return { ...row, cells: cells.with(column, mutate(cells[column])) };
}

test('any cell of any type of object', () =>
  fuzz(
    fc.tuple(objectOfAnyType, fc.noBias(fc.nat(21)), MUTATION).map((damage) => damaged(...damage)),
    (row) => checkAndDraw(projectOf([row], sideSheets)),
  ));

test('any cell of the other sheets', () =>
  fuzz(
    fc
      .tuple(oneOf(sideSheets), fc.noBias(fc.nat(99)), fc.noBias(fc.nat(99)), MUTATION)
      .map(([sheet, at, column, mutate]) => {
        const row = at % sheet.rows.length;
        return [sheet.name, row, damaged(sheet.rows[row], column % sheet.rows[0].cells.length, mutate)];
      }),
    ([name, at, row]) => {
      const users = objects.filter(({ cells }) => cells[1]?.startsWith(name)).slice(0, 2);
      const sheets = sideSheets.map((sheet) =>
        sheet.name === name ? { ...sheet, rows: sheet.rows.with(at, row) } : sheet,
      );
      checkAndDraw(projectOf(users, sheets));
    },
  ));

const read = (bytes, name) => unlessRefused(() => readProject(bytes, name));

test('CSV', () =>
  fuzz(mutated('Object;Text;X\n#Page=a;"x;""y""\nz";1\n', 'sep=^\n#Page=a^1\r\n', '#Page=a, "b" , 3'), (text) =>
    read(Buffer.from(text), 'a.csv'),
  ));

const ODS = `<o:spreadsheet><t:table t:name="Project"><t:table-row t:number-rows-repeated="2">
<t:table-cell t:number-columns-repeated="2" t:number-rows-spanned="2"><t:p>#Page=a<t:s t:c="2"/>&#65;</t:p></t:table-cell>
<t:table-cell o:value-type="percentage" o:value="0.1" t:formula="of:=SUM([$A.A1:.A3];1)"/>
<t:table-cell o:value-type="date" o:date-value="2024-01-31"/><t:table-cell o:value-type="time" o:time-value="PT1H2M3S"/>
</t:table-row></t:table></o:spreadsheet>`;

test('ODS', () =>
  fuzz(mutated(ODS), (xml) =>
    read(zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': xml }), 'a.ods'),
  ));

const ROWS = `<row r="1"><c r="A1" t="inlineStr"><is><t>#Page=a_x000A_</t></is></c><c r="B1" s="2"><v>45000.5</v></c></row>
<row><c s="1"><f t="shared" si="0" ref="A2:B2">A1+1</f><v>0.1</v></c><c t="d"><f t="shared" si="0"/><v>2024-01-31</v></c></row>`;

test("a workbook's XML, and its zip", () =>
  fuzz(fc.tuple(mutated(ROWS), fc.array(fc.tuple(fc.nat(500), fc.nat(255)), { maxLength: 2 })), ([rows, flips]) => {
    const bytes = zipOf(partsFor([{ name: 'Project', rows }]));
    for (const [fromEnd, byte] of flips) bytes[bytes.length - 1 - fromEnd] = byte;
    return read(bytes, 'a.xlsx');
  }));

const DISPLAY = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:atv="http://webmi.atvise.com/2007/svgext" xmlns:xlink="http://www.w3.org/1999/xlink" width="800" height="480">
<metadata><atv:parameter name="base" valuetype="address" defaultvalue="AGENT.OBJECTS.a"/></metadata>
<g transform="matrix(1,0,0,1,5,5) rotate(90 1 1)"><rect x="1" y="2" width="30" height="40" fill="#ff0000" style="stroke:rgb(1,2,3)"/></g>
<text x="5" y="20" font-size="12"><tspan>T{Level}</tspan></text><polyline points="0,0 9,9"/><image width="9" height="9" xlink:href="a.png"/>
<svg x="9" y="9" width="80" height="30" xlink:href="SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.Advanced.bars.bar_horizontal"><atv:argument name="base" prefix="base" value=".x"/><atv:argument name="min" value="0"/></svg></svg>`;

test('display import', () =>
  fuzz(mutated(DISPLAY), (xml) =>
    unlessRefused(() => importDisplays([{ path: 'a.svg', read: async () => Buffer.from(xml) }])),
  ));

test("an image's header", () =>
  fuzz(
    mutated(
      '\xff\xd8\xff\xe0\0\x04ab\xff\xc0\0\x11\x08\0\x09\0\x09',
      'RIFF0000WEBPVP8L00000\0\0\0\0',
      '\0\0\x01\0\x01\0',
      '<svg width="2mm" viewBox="0 0 1 1">;base64,R0lGODlh',
    ),
    (text) => expect(sizeFault(Buffer.from(text, 'latin1'), 'image/svg+xml') ?? 'limit').toContain('limit'),
  ));
