import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { importTexts, sourceOf } from '../edit/import-texts.ts';
import { translate } from '../edit/sheets/translate.ts';
import { createRow, createSheet } from '../project/document.ts';
import { designView } from '../runtime/stage/design-view.ts';
import { compile } from '../testing/projects.ts';
import { translationsOf } from './phrases.ts';

const PLANT = compile(`$Group=tank DX=300 DY=300
#Signal Text={%1} X=0 Y=0 DX=100 DY=20
#Variable Text={%2} VarValue=/a
#VBar Text={%3} VarValue=/a Limit1=0 Limit2=9

#Page=start Text=Overview DX=800 DY=480
#Button Text=Alarms X=0 Y=0 DX=100 DY=20 Option=Tooltip=Open
#Signal Text=Good,Fault,lamp.png VarValue=/a
#Variable Text="Level %.1f bar" VarValue=/a
#Group=tank Text="Water,%d litres,R.txt" X=0 Y=100
#Trend Text=T VarValue=/a

[R] Option Parameter1 Parameter2 Text
#Range1 Parameter1=0 Text=Empty
#Range2 Parameter1=9 Text=%d
#Values Parameter1=Range

[T] Option Parameter1
#Title Parameter1=History

[Alarms] Address Variable Condition Text
/high Variable=/a Condition=>5 Text="Too high"

[UserVar] Name Unit Description
/a Unit=l/min Description=Inflow

[Text] Key en de`);

const own = (compiled) => translationsOf(compiled).phrases.filter(({ key }) => !key);
const gaps = (compiled) =>
  own(compiled)
    .filter(({ texts }) => texts[1] === '')
    .map(sourceOf);
const shown = (compiled) => {
  const texts = ({ look, children }) => [look.text ?? look.scale?.[0] ?? [], children.map(texts)].flat(9);
  return texts(designView(compiled.pages[0].root, compiled, 'de'));
};
const translated = (compiled, textFor) => {
  const changes = own(compiled).map((phrase) => ({ phrase, language: 1, text: textFor(sourceOf(phrase)) }));
  return compileProject(translate(compiled.project, ['en', 'de'], changes));
};

test('each text that an operator can read has a row, and no format, unit, file or sheet has', () => {
  expect(gaps(PLANT).join('|')).toBe(
    'Overview|Alarms|Open|Good|Fault|Level {value} bar|Water|{value} litres|Empty|History|Too high|Inflow',
  );
});

test('commas and percent signs in translations stay text', () => {
  const german = translated(PLANT, (text) => `${text}, 5%d`);
  expect(gaps(german)).toEqual([]);
  expect(german.problems).toEqual(PLANT.problems);
  expect(shown(german)).toEqual(
    expect.arrayContaining(['Overview, 5%d', 'Water, 5%d', expect.stringMatching(/^\d+ litres, 5%d$/)]),
  );
  expect(german.scope.definitions.alarms.get('/high').text).toEqual({ en: 'Too high', de: 'Too high, 5%d' });
  expect(german.variables.get('/a').description).toBe('Inflow');
});

test('one translated text leaves its neighbours as gaps, and one that stays the same closes its own', () => {
  const half = translated(PLANT, (text) => (text === 'Fault' ? 'Störung' : ''));
  expect(gaps(half)).toEqual(gaps(PLANT).filter((text) => text !== 'Fault'));
  const whole = translated(half, (text) => (text === 'Fault' ? 'Störung' : text));
  expect(translationsOf(whole).phrases.filter(({ texts, key }) => !texts[1] && key === 'Good')).toEqual([]);
  expect(gaps(whole)).toEqual([]);
  expect(shown(whole).slice(0, 4)).toEqual(shown(PLANT).slice(0, 4));
});

test("a translator's sheet may be sorted, have a new language, and be out of date", () => {
  const rows = own(PLANT).map((phrase) => [phrase.name, sourceOf(phrase), '', `fr ${sourceOf(phrase)}`]);
  const cells = [['Where', 'en', 'de', 'fr'], ['start: #Signal', 'Gone', 'Weg'], ...rows.reverse()];
  const result = importTexts(PLANT, {
    sheet: createSheet(
      'Texts',
      cells.map((row) => createRow(row)),
    ),
  });
  expect(result.faults).toEqual([{ cell: 'B2', message: 'The project has no text "Gone" at start: #Signal.' }]);
  const { languages, phrases } = translationsOf(compileProject(result.project));
  expect(languages).toEqual(['en', 'de', 'fr']);
  expect(phrases.filter((phrase) => phrase.texts[2] === `fr ${sourceOf(phrase)}`)).toHaveLength(rows.length);
});

test('a translation that loses a placeholder is refused', () => {
  const pumps = compile('$Group=g\n#Signal Text="Pump {%1}"\n\n[Text] Key en de');
  expect(() => translated(pumps, () => 'Pumpe')).toThrow('It must hold {%1}');
});

test('a translation may move the value, and hold a percent sign', () => {
  const level = compile('#Page=a\n#Variable Text="Level %d" VarValue=/a\n\n[Text] Key en de');
  const german = translated(level, () => '{value} % Stand');
  expect(own(german)[0].texts).toEqual(['Level {value}', '{value} % Stand']);
  expect(shown(translated(german, () => 'Stand {value}')).at(-1)).toMatch(/^Stand \d+$/);
  expect(() => translated(level, () => 'Stand')).toThrow('It must hold {value}');
});

test('a comma survives a nested group, and a new key takes no other text over', () => {
  const nested = compile(`$Group=g\n#Signal Text={%1}\n\n$Group=outer\n#Group=g Text={%1}\n
#Page=a\n#Group=outer Text=Open\n#Signal Text=T{Open}\n\n[Text] Key en de`);
  expect(shown(translated(nested, () => 'Auf, links')).slice(-2)).toEqual(['Auf, links', 'Open']);
});
