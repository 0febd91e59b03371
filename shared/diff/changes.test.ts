import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellAddress } from '../project/cell-address.ts';
import { contentOf, createRow, createSheet } from '../project/document.ts';
import { spliceRows, withCell, withSheet } from '../project/edits.ts';
import { project } from '../testing/projects.ts';
import { changesBetween, compareProjects } from './changes.ts';

const PLANT = `$Group=pump DX=80 DY=40
#Button=start Text={%1} X=0 Y=0 DX=80 DY=40 VarValue=/PLC/{%1}/run

#Page=start X=0 Y=0 DX=640 DY=480
#Group=pump Text=P1 X=40 Y=0 VarValue=p1
#Group=pump Text=P2 X=40 Y=50 VarValue=p2
#Signal=title Text=Plant X=200 Y=0 DX=100 DY=20 Color=red Option=Pos=Left
#Signal Text=Below X=200
// the lock
#Password X=0 Y=400 DX=20 DY=20 VarValue=/S/pw Option=Master_PW=hush1,Timeout=5

#Page=tank X=0 Y=0 DX=640 DY=480
#VBar Text=Level X=10 Y=10 DX=60 DY=200

[Level] Option Parameter1 Parameter2
#Range2 Parameter1=100 Parameter2=green
#Range3 Parameter1=150 Parameter2=red

[Users] Name Password Rights
service Password=hush2 Rights=all

[UserVar] Name Type Value
/S/APP/password_1 Type=STRING Value=hush3`;

const lines = (before, after) => compareProjects(project(before), project(after)).map(({ text }) => text);
const edited = (...edits) =>
  lines(
    PLANT,
    edits.reduce((text, [from, to]) => text.replace(from, to), PLANT),
  );
const TITLE = /#Signal=title.*\n/.exec(PLANT)[0];
const P1 = /#Group=pump Text=P1.*\n/.exec(PLANT)[0];

describe('in words', () => {
  test.each([
    [[['X=40 Y=50', 'X=60 Y=50']], ['start: pump[2] moved from 40,50 to 60,50']],
    [[['=150', '=160']], ['Level: Range3 150 to 160']],
    [[['Parameter2=red', 'Parameter2=blue']], ['Level: Range3 Parameter2 red to blue']],
    [[[P1, `#Group=pump Text=P0 X=40 Y=100 VarValue=p0\n${P1}`]], ['start: pump added at 40,100']],
    [
      [
        ['X=40 Y=50', 'X=60 Y=50'],
        [P1, `#Group=pump Text=P0 X=40 Y=50 VarValue=p0\n${P1}`],
      ],
      ['start: pump added at 40,50', 'start: pump[3] moved from 40,50 to 60,50'],
    ],
    [[[P1, '']], ['start: pump removed from 40,0']],
    [[['DX=60 DY=200', 'DX=80 DY=200']], ['tank: VBar resized from 60x200 to 80x200']],
    [[['Below X=200', 'Below X=200 Y=90']], ['start: Signal moved from 200,20 to 200,90']],
    [[['Below X=200', 'Below X=200 Y=20']], ['start: Signal Y set to 20']],
    [[['Pos=Left', 'Pos=Right,PWL=2']], ['start: title Align Left to Right', 'start: title Password level set to 2']],
    [[['Text=P2', 'Text="Pump 2"']], ['start: pump[2] Text argument 1 (start: Text) P2 to "Pump 2"']],
    [[['=title', '=heading']], ['start: heading renamed from title to heading']],
    [[['#Page=tank', '#Page=silo']], ['silo: page renamed from tank to silo']],
    [[['[Level]', '[Fill]']], ['Fill: sheet renamed from Level to Fill']],
    [
      [
        [TITLE, ''],
        [P1, TITLE + P1],
      ],
      ['start: title sent back, from layer 3 to 1'],
    ],
    [
      [
        [TITLE, ''],
        ['#VBar', `${TITLE}#VBar`],
      ],
      ['tank: title moved here from start'],
    ],
    [[['#Page=tank', '#Page=new DX=9 DY=9\n#Button X=1 Y=1\n\n#Page=tank']], ['new: page added, with 1 object']],
    [[['#Page=tank', '\n#Page=tank']], ['Project: 1 empty row added above row 14']],
    [[['the lock', 'a lock']], ['Project: row 10 comment "// the lock" to "// a lock"']],
    [[['Option Parameter1', 'Option Note Parameter1']], ['Level: header column Note added']],
    [[['#Range3', '#Range9 Parameter1=120\n#Range3']], ['Level: Range9 added: 120']],
    [
      [[/hush/g, 'quiet']],
      [
        'start: Password Master password changed',
        'Users: service Password changed',
        'UserVar: /S/APP/password_1 Value changed',
      ],
    ],
    [
      [['service Password=hush2 Rights=all', 'admin Password=hush4 Rights=a']],
      ['Users: service removed: all', 'Users: admin added: a'],
    ],
  ])('%j', (edits, expected) => expect(edited(...edits)).toEqual(expected));
});

test('a master password that a group takes as its argument is not told', () => {
  const guarded = (password) => `$Group=guard DX=20 DY=20
#Password=lock X=0 Y=0 DX=20 DY=20 VarValue=/S/pw Option=Master_PW={%1}

#Page=start X=0 Y=0 DX=640 DY=480
#Group=guard X=0 Y=0 Option=${password}`;
  expect(lines(guarded('hush'), guarded('quiet'))).toEqual([
    'start: guard Option argument 1 (lock: Master password) changed',
  ]);
});

test('any one cell that changes is reported in its row, and no password ever', () => {
  const before = project(PLANT);
  const text = fc.constantFrom('', ' ', '7', 'x', '#Button', '#Page=z', 'a,b', 'Pos=Left,', '// c');
  fc.assert(
    fc.property(fc.nat(), fc.nat(), fc.nat(24), text, (sheetNumber, rowNumber, column, text) => {
      const sheet = before.sheets[sheetNumber % before.sheets.length];
      const index = rowNumber % sheet.rows.length;
      const row = withCell(sheet.rows[index], column, text);
      fc.pre(row !== sheet.rows[index]);
      const after = withSheet(before, spliceRows(sheet, index, 1, [row]));
      const reread = {
        sheets: contentOf(after).map(({ name, rows }) =>
          createSheet(
            name,
            rows.map((cells) => createRow(cells)),
          ),
        ),
      };
      for (const changes of [changesBetween(before, after), compareProjects(before, reread)]) {
        const rows = changes
          .filter((change) => change.sheet === sheet.name)
          .map(({ cell }) => cell?.replace(/\D+/, 'A'));
        expect(rows).toContain(cellAddress(index, 0));
        expect(JSON.stringify(changes)).not.toContain('hush');
      }
    }),
    { numRuns: 250 },
  );
});

test('two projects have changes exactly when their cells differ', () => {
  const all = PLANT.split('\n\n[')[0].split('\n');
  const some = fc.shuffledSubarray([...all, ...all.slice(3, 7)]).map((rows) => `${rows.join('\n')}\n// end`);
  fc.assert(
    fc.property(some, some, (a, b) => {
      expect(lines(a, a)).toEqual([]);
      expect(lines(a, b).length > 0).toBe(
        JSON.stringify(contentOf(project(a))) !== JSON.stringify(contentOf(project(b))),
      );
    }),
  );
});

test('a row inserted above thousands that all moved is one addition', () => {
  const page = (shift, first) =>
    `#Page=p DX=9 DY=9\n${first}${Array.from({ length: 3000 }, (_, n) => `#Signal Text=t${n} X=${n + shift} Y=1`).join('\n')}`;
  const changes = compareProjects(project(page(0, '')), project(page(1, '#Signal Text=new X=0 Y=1\n')));
  expect(changes.filter(({ kind }) => kind !== 'moved').map(({ text }) => text)).toEqual(['p: Signal added at 0,1']);
  expect(changes).toHaveLength(3001);
});

test('a state that gets another number is the same state', () => {
  const modes = (...names) =>
    `#Page=a\n[Modes] Number Text Comment\n${names.map((name, at) => `${at} Text=${name} Comment=E.${name}`).join('\n')}`;
  expect(lines(modes('Hand', 'Auto'), modes('Off', 'Hand', 'Auto'))).toEqual([
    'Modes: 0 (Off) added: Off, E.Off',
    'Modes: 1 (Hand) Number 0 to 1',
    'Modes: 2 (Auto) Number 1 to 2',
  ]);
});
