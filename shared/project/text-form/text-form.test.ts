import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contentOf, createRow, createSheet } from '../document.ts';
import { formatText, patchText } from './format.ts';
import { STANDARD_HEADER } from './keys.ts';
import { parseText } from './parse.ts';

const parse = (text) => parseText(text, 'plant.pw');
const rowsOf = (text) => contentOf(parse(text))[0].rows;
const projectOf = (name, ...rows) => ({
  sheets: [
    createSheet(
      name,
      rows.map((cells) => createRow(cells)),
    ),
  ],
});

const SAMPLE = `[Project]
$Group=myVariable DX=200 DY=30 Color=black Backcolor=grey
#Signal Text={%1} Font=Arial12.FNT X=0 Y=0 Format=Border=R1

#Page=start X=0 Y=0 DX=640 DY=480
// a "note", with X=1
#Group=myVariable Text="Tank level" X=180 Text:de=Füllstand

[Level] Option Parameter1 Parameter2 Text
#Style Parameter1="bar filled"
#Range1 Parameter1=Limit1 Parameter2=green @F=spare
`;

const cell = fc.oneof(
  fc.constantFrom(
    '',
    '',
    '@',
    '@B',
    '//',
    '// x',
    '[',
    '[a]',
    '"',
    'a=b',
    ' ',
    '\r',
    '\\',
    '\ud800',
    '\u2028',
    '\uFEFF',
  ),
  fc.constantFrom('Object', 'X', 'x', 'Y [Pixel]', 'Text', 'Text:de', 'text:DE', 'Font:fr', '#Page=a', '12'),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const cells = fc.oneof(
  { weight: 4, arbitrary: fc.array(cell, { maxLength: 5 }) },
  { weight: 1, arbitrary: fc.array(cell, { minLength: 24, maxLength: 27 }) },
  {
    weight: 2,
    arbitrary: fc
      .array(fc.constantFrom('Text:de', 'Text:DE', 'Font:fr', 'text: it', 'Note', ''), { maxLength: 3 })
      .map((extra) => [...STANDARD_HEADER, ...extra]),
  },
);
const name = fc.oneof(fc.constantFrom('Project', 'Project', ' project'), cell);
const sheet = fc.tuple(name, fc.array(cells, { maxLength: 6 })).map(([n, rows]) => projectOf(n, ...rows).sheets[0]);
const project = fc.array(sheet, { maxLength: 3 }).map((sheets) => ({ sheets }));

describe('parsing', () => {
  test('puts each value in its column, under the standard header and the languages in use', () => {
    const [main, level] = contentOf(parse(SAMPLE));
    expect(main.rows[0]).toEqual([...STANDARD_HEADER, 'Text:de']);
    expect(main.rows[2]).toEqual(['#Signal', '{%1}', 'Arial12.FNT', '0', '0', '', '', '', '', 'Border=R1']);
    expect(main.rows[3]).toEqual([]);
    expect(main.rows[5]).toEqual(['// a "note", with X=1']);
    expect(main.rows[6][23]).toBe('Füllstand');
    expect(level.rows[2]).toEqual(['#Range1', 'Limit1', 'green', '', '', 'spare']);
  });

  test('ignores the case of keys, indents, a byte-order mark and the kind of line break', () => {
    expect(rowsOf('\uFEFF// plant\r\n\r\n[Project]\r\n  #Page=a \t dx=1  \r#Button')).toEqual(
      rowsOf('[Project]\n#Page=a DX=1\n#Button\n'),
    );
  });

  test.each([
    ['#Page=a', 'line 1: a sheet must be opened'],
    ['[Project', 'line 1: the ] after'],
    ['[Project]\n\n#Page=a Colour=red', 'line 3: this sheet has no column "Colour". Did you mean Color?'],
    ['[Project]\n#Button Text=Log out', 'line 2: expected Key=value, but found "out"'],
    ['[Project]\n#Button Text="Log out', 'line 2: the closing quote'],
    ['[Project]\n#Button Text="C:\\dir"', 'line 2: quoted text holds'],
    ['[Project]\n#Button Text="a"X=1', 'line 2: a space is missing'],
    ['[Project]\n#Button Option=Tooltip="a b"', 'holds a quote'],
    ['[Project]\n#Button X=1 @D=2', 'line 2: "@D" gives column D a second value'],
    ['[Project]\n#Button @ZZZ=1', 'line 2: "@ZZZ" is not a column'],
    ['[Project]\n#Button @X=1\n#Button Text:de=a', 'line 3: "Text:de" would take column X'],
  ])('refuses %j', (text, message) => {
    expect(() => parse(text)).toThrow(/^plant\.pw: line/);
    expect(() => parse(text)).toThrow(message);
  });
});

describe('formatting', () => {
  test('gives a tidy text back as it was', () => {
    expect(formatText(parse(SAMPLE))).toBe(SAMPLE);
  });

  test('keys a Project sheet by the standard keys whatever its header', () => {
    const page = ['#Page=a', '5'];
    expect(formatText(projectOf('Project', ['Object', 'X [Pixel]'], page))).toBe(
      '[Project] Object "X [Pixel]"\n#Page=a X=5\n',
    );
    expect(formatText(projectOf('Project', ['Objekt', 'Datei'], page))).toBe(
      '[Project] Objekt Datei\n#Page=a Text=5\n',
    );
    expect(formatText(projectOf('Project', page))).toBe('[Project] @\n#Page=a Text=5\n');
    expect(formatText(projectOf('Project', ['Plant', 'v2'], ['Object', 'X'], page))).toBe(
      '[Project] @\nPlant @B=v2\nObject @B=X\n#Page=a X=5\n',
    );
  });

  test('any document reads back the same', () => {
    fc.assert(
      fc.property(project, (written) => {
        expect(contentOf(parse(formatText(written)))).toEqual(contentOf(written));
      }),
      { numRuns: 1000 },
    );
  });
});

describe('patching', () => {
  const UNTIDY =
    '\uFEFF// plant\r\n\r\n[Project] \r\n#Page=a  dy=2 DX="1"\n  \r\n#Page=b x=1\r\n\r\n\r\n[T] a b\r\n1 B=2';

  test('changes only the edited line', () => {
    const original = parse(UNTIDY);
    expect(patchText(UNTIDY, original, original)).toBe(UNTIDY);
    const edited = structuredClone(original);
    edited.sheets[0].rows[3].cells[3] = '7';
    edited.sheets[1].rows.push(createRow(['3']));
    expect(patchText(UNTIDY, original, edited)).toBe(`${UNTIDY.replace('x=1', 'X=7')}\r\n3`);
  });

  test('any mix of old and new rows and sheets reads back the same', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(), fc.nat(4), cells, name);
    fc.assert(
      fc.property(project, fc.array(edit, { maxLength: 4 }), (start, edits) => {
        const text = formatText(start);
        const original = parse(text);
        const { sheets } = structuredClone(original);
        for (const [sheetIndex, rowIndex, kind, newCells, newName] of sheets.length ? edits : []) {
          const target = sheets[sheetIndex % sheets.length];
          const at = rowIndex % (target.rows.length + 1);
          if (kind === 0) target.rows.splice(at, 0, createRow(newCells));
          if (kind === 1) target.rows.splice(at, 1);
          if (kind === 2) target.rows.reverse();
          if (kind === 3) target.name = newName;
          if (kind === 4) sheets.reverse();
        }
        expect(contentOf(parse(patchText(text, original, { sheets })))).toEqual(contentOf({ sheets }));
      }),
      { numRuns: 1000 },
    );
  });
});

test('a no-break space parts keys as a space does, and stays within a value', () => {
  const { sheets } = parseText('[UserVar] Name_Type_Value\n/a_Type="INT"_Value=10_bar'.replaceAll('_', '\u00a0'));
  expect(sheets[0].rows.map(({ cells }) => cells)).toEqual([
    ['Name', 'Type', 'Value'],
    ['/a', 'INT', '10\u00a0bar'],
  ]);
});
