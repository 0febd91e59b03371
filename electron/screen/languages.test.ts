import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { languageCodesOf, localeOf } from '#shared/compile/locale-of.ts';
import { importTexts } from '#shared/edit/import-texts.ts';
import { translate } from '#shared/edit/sheets/translate.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { compile } from '#shared/testing/projects.ts';
import { translationsOf } from '#shared/texts/phrases.ts';
import { exportTexts, readTexts } from '../export/texts.ts';
import { neededCells } from '../player/needed-cells.ts';

const SHEET = '\n\n[Languages] Language Decimal Date Keyboard\n';
const GERMAN = `${SHEET}de Decimal=, Date=dd.mm.yyyy Keyboard=qwertz`;

test('lists, trends and scales write dates and numbers as the Languages sheet says', () => {
  const compiled = compile(`#Page=start DX=800 DY=480
    #AlarmList DX=780 DY=200
    #Trend DX=600 DY=260 Limit1=0 Limit2=1 VarValue=/a
    #Meter DX=200 DY=200 Limit1=0 Limit2=1 VarValue=/a${GERMAN}`);
  const looksIn = (language) => designView(compiled.pages[0].root, compiled, language).children.map(({ look }) => look);
  const [list, trend, meter] = looksIn('de').map((look) => JSON.stringify(look));
  for (const shown of [list, trend]) expect(shown).toMatch(/\d\d\.\d\d\.\d{4}/);
  for (const shown of [trend, meter]) expect(shown).toMatch(/"0,\d+"/);
  expect(JSON.stringify(looksIn(''))).not.toMatch(/\d\d\.\d\d\.\d{4}\b|"0,\d+"/);
});

test('a panel gets the sheet, and needs only the phrasebooks of its project', () => {
  const shipped = compileProject(neededCells(compile(`#Page=start${GERMAN}`)));
  expect(localeOf(shipped, 'de').conventions).toEqual({ decimal: ',', date: '%d.%m.%Y', keyboard: 'QWERTZ' });
  expect(languageCodesOf(shipped)).toEqual(['en', 'de']);
  expect(localeOf(shipped, 'fr').t('Cancel')).toBe('Cancel');
});

test('a bad cell of the sheet is named', () => {
  const { problems } = compile(`#Page=start${SHEET}de Decimal=; Date=dd.mm Keyboard=Dvorak\nDE`);
  expect(problems.map(({ code, cell }) => `${code} ${cell}`)).toEqual(
    ['B2', 'C2', 'D2', 'A3'].map((cell) => `bad-language ${cell}`),
  );
});

test("an older project's sheet of that name is still its list of messages", () => {
  const compiled = compile(
    '#Page=start\n#Message Text=Languages VarValue=/a\n\n[Languages] Number Text\n0 Text=English',
  );
  expect([compiled.problems, compiled.languages]).toEqual([[], []]);
  expect(JSON.stringify(neededCells(compiled))).toContain('English');
});

test("the Translations table shows the player's words when asked, and changes them", () => {
  const compiled = compile(`#Page=start${GERMAN}`);
  expect(translationsOf(compiled).phrases).toEqual([]);
  const { languages, phrases } = translationsOf(compiled, true);
  const phrase = phrases.find(({ key }) => key === 'At most {{limit}}');
  expect(phrase.texts).toEqual(['At most {{limit}}', 'Höchstens {{limit}}']);
  const change = (text) => compileProject(translate(compiled.project, languages, [{ phrase, language: 1, text }]));
  expect(() => change('Maximal')).toThrow('It must hold {{limit}}');
  const changed = change('Maximal {{limit}}');
  expect(changed.problems).toEqual([]);
  expect(localeOf(changed, 'de').t(phrase.key, { limit: 1.5 })).toBe('Maximal 1,5');
});

test("a translator's workbook holds the player's words, and only what was changed comes back", async () => {
  const compiled = compile(`#Page=start\n#Button Text=Cancel${GERMAN}\npl`);
  const { files } = await exportTexts({ compiled });
  const { sheet } = await readTexts(Buffer.from(files.get('texts.xlsx')), 'texts.xlsx');
  expect(importTexts(compiled, { sheet })).toMatchObject({ changes: [], faults: [] });
  const rows = sheet.rows.map((row) =>
    row.cells[0] === 'T{Cancel}' ? { ...row, cells: [...row.cells, 'Anuluj'] } : row,
  );
  const { project, changes } = importTexts(compiled, { sheet: { ...sheet, rows } });
  expect(changes).toHaveLength(1);
  expect(['', 'de', 'pl'].map((name) => localeOf(compileProject(project), name).t('Cancel'))).toEqual([
    'Cancel',
    'Abbrechen',
    'Anuluj',
  ]);
});
