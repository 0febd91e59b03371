import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { contentOf, findSheet, type Project } from '../../project/document.ts';
import { formatText } from '../../project/text-form/format.ts';
import { parseText } from '../../project/text-form/parse.ts';
import { formatHtmlTable, formatTabSeparated, parseTabSeparated } from '../../text/tab-separated.ts';
import { translationsOf } from '../../texts/phrases.ts';
import { moveRows, setCells } from './cells.ts';
import { maskerOf } from './masking.ts';
import { addSheet, deleteSheet, KNOWN_SHEETS } from './sheet-list.ts';
import { translate } from './translate.ts';

const plant = parseText(
  `[Project]
$Group=motor DX=100 DY=30
#Signal Text=T{{%1}} X=0 Y=0 DX=100 DY=30

#Page=start X=0 Y=0 DX=640 DY=480
#Password VarValue=/S/APP/pw Option=Master_PW=sesame,Keep_PWL
#Group=motor Text=Pump X=0 Y=0
#Signal=title Text=Tank X=0 Y=40 DX=100 DY=30
#Variable Text=%4.1f VarValue=/x
#ButtonSwitch VarValue=/y

[UserVar] Name Type Value
/S/APP/password_1 Type=STRING Value=one
/x Type=REAL Value=2

[Text] Key en de Comment
Old en=Old de=Alt Comment=left
`,
  'plant',
);
const sheetOf = (project: Project, name: string) => findSheet(project, name) ?? expect.unreachable(name);

test('any block of cells survives the clipboard', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', '"', '\t', '\n', '=', ' '), maxLength: 5 });
  const block = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(block, (rows) => void expect(parseTabSeparated(formatTabSeparated(rows))).toEqual(rows)),
    { seed: 1, numRuns: 500 },
  );
  expect(parseTabSeparated('"a" b\t"c"\t5"\r\n')).toEqual([['"a" b', '"c"', '5"']]);
  expect(formatHtmlTable([['12.5', '=A1<b>']])).toMatch(/<td>12.5<\/td><td [^>]*'\\@'[^>]*>=A1&#60;b&#62;</);
});

test('raw edits grow a sheet, keep row ids, and name the limits', () => {
  const { id, rows } = sheetOf(plant, 'UserVar');
  const grown = setCells(plant, id, [{ row: 4, column: 1, text: 'x' }]);
  expect(contentOf(grown)[1]?.rows.slice(3)).toEqual([[], ['', 'x']]);
  expect(setCells(plant, id, [{ row: 99, column: 0, text: '' }])).toBe(plant);
  expect(sheetOf(moveRows(plant, id, 1, 1, 2), 'UserVar').rows).toEqual([rows[0], rows[2], rows[1]]);
  expect(() => setCells(plant, id, [{ row: 200_000, column: 0, text: 'x' }])).toThrow('200000 rows');
  expect(() => setCells(plant, id, [{ row: 0, column: 0, text: 'x'.repeat(32_768) }])).toThrow('UserVar!A1');
  expect(() => addSheet(plant, 'text')).toThrow('already');
  expect(() => deleteSheet(plant, sheetOf(plant, 'Project').id)).toThrow('holds the pages');
});

test('the known sheets start without a problem', () => {
  const bare = parseText('[Project]\n#Page=start X=0 Y=0 DX=640 DY=480\n', 'bare');
  const full = [...KNOWN_SHEETS].reduce((project, [name, header]) => addSheet(project, name, header), bare);
  expect(compileProject(full).problems).toEqual([]);
});

test('passwords are masked, and nothing else', () => {
  const compiled = compileProject(plant);
  const shown = plant.sheets
    .flatMap((sheet) => sheet.rows.flatMap((row) => row.cells.map((_, at) => maskerOf(compiled, sheet)(row, at))))
    .join('|');
  expect(shown).toContain('Master_PW=••••••,Keep_PWL');
  expect(shown).toContain('STRING|••••••|/x|REAL|2');
});

test('the translations list what is shown, and write where it is read', () => {
  const { languages, phrases } = translationsOf(compileProject(plant));
  expect(languages).toEqual(['en', 'de']);
  expect(phrases.map(({ name, at }) => name + (at ? '' : ' unused'))).toEqual([
    'T{Old} unused',
    'T{Pump}',
    'T{Switched off}',
    'T{Switched on}',
    'start: #Signal=title',
  ]);
  const changes = phrases.map((phrase, index) => ({ phrase, language: 1, text: `de${index}` }));
  const translated = translate(plant, languages, changes);
  expect(translationsOf(compileProject(translated)).phrases.find(({ key }) => key === 'Pump')?.texts).toEqual([
    '',
    'de1',
  ]);
  expect(formatText(translated)).toContain('Text=Tank X=0 Y=40 DX=100 DY=30 Text:de=de4');
});

test('the own words of trends and alarm lists are keys in use, while the project has such an object', () => {
  const unusedWith = (object: string) =>
    translationsOf(compileProject(parseText(`[Project]\n#Page=start\n${object}\n\n[Text] Key en\nLive\n"No alarms"\n`)))
      .phrases.filter(({ at }) => !at)
      .map(({ key }) => key);
  expect(['#Trend', '#AlarmList', '#Signal'].map(unusedWith)).toEqual([['No alarms'], ['Live'], ['Live', 'No alarms']]);
});

test('those words are gaps in a language that the player lacks, or without a Languages sheet', () => {
  const textsWith = (sheet) =>
    translationsOf(
      compileProject(parseText(`[Project]\n#Page=start\n#Trend\n\n[Text] Key en de pl\n${sheet}`)),
    ).phrases.find(({ key }) => key === 'Live')?.texts;
  expect(textsWith('[Languages] Language Decimal\nde Decimal=,\n')).toEqual(['Live', 'Aktuell', '']);
  expect(textsWith('')).toEqual(['Live', '', '']);
});
