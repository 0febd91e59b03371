import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { parseText } from '../project/text-form/parse.ts';
import { listingOf } from './listing.ts';
import { markerOfProblem, placeOfCell } from './markers.ts';
import { testCompletionsAt, testHoverAt } from './screen-test-service.ts';
import { completionsAt, definitionAt, hoverAt } from './text-form-service.ts';

const TEXT = `[Project]
$Group=pump DX=9 DY=9
#Signal=lamp Color={%1} DX=9 DY=9

#Page=start DX=640 DY=480
#Group=pump Color=red
#Group=pump Color=red
#Button DX=9 DY=9 Action=Close&#Page=nowhere

"#Page=two words" DX=640 DY=480

[UserVar] Name Type
level Type=INT

[UserColor] Name Color
brand Color=#112233

[Fontmap] Name Family Size
title Family=Arial Size=20

[Tank] Option Parameter1 Parameter2
#Range1 Parameter1=0`;
const compiled = compileProject(parseText(TEXT, ''));
const listing = listingOf(compiled.project);

function at(text) {
  const lines = text.split('\n');
  const line = lines.findIndex((one) => one.includes('|'));
  return { lines: lines.with(line, lines[line].replace('|', '')), line, offset: lines[line].indexOf('|'), compiled };
}
const inProject = (line) => at(line.startsWith('[') ? line : `[Project]\n${line}`);
const inTest = (step) => at(`tests:\n  - steps:\n      - ${step}\n      - wait: 1s`);
const inserts = (completions) => completions.map(({ insert }) => insert);

test.each([
  ['#Bu|', '#Button'],
  ['#Group=|', 'pump'],
  ['#Button |', 'Action='],
  ['#Button Option=PWL=1,|', 'Right='],
  ['#BarVertical Option=Style=|', 'standard'],
  ['#Button Action=Close&|', '#Page='],
  ['#Button Action=#Page=|', '"#Page=two words"'],
  ['#Button Action=SetVar:|', 'level'],
  ['#Variable VarValue=|', 'level'],
  ['#Button Action=Open=|', 'pump'],
  ['#Page=other Option=Template=|', 'pump'],
  ['#Symbol Text=|', 'tank'],
  ['#Group=pump Color=|', 'brand'],
  ['#Signal Font=|', 'title'],
  ['#VBar Text=|', 'Tank'],
  ['[Tank] Option Parameter1 Parameter2\n#Range1 Parameter2=|', 'brand'],
])('%s offers %s', (line, insert) => expect(inserts(completionsAt(inProject(line)))).toContain(insert));

test.each([
  ['#Group=pu|mp', '$Group=pump'],
  ['#Button Action=Close&#Page=st|art', '#Page=start'],
  ['#VBar Text=Ta|nk', '[Tank]'],
  ['#Variable Limit1=le|vel', 'level'],
  ['#Signal Color=red,br|and', 'brand'],
])('%s is defined at %s', (line, start) => {
  expect(listing.lines[placeOfCell(listing, definitionAt(inProject(line)).cell).line].split(' ')[0]).toBe(start);
});

test('hover tells of a value and its property, and a problem is marked on its word', () => {
  expect(hoverAt(inProject('#Variable VarValue=le|vel')).terms).toMatchObject([
    { detail: 'INT' },
    { name: 'VarValue' },
  ]);
  const { line, start, end } = markerOfProblem(
    listing,
    compiled.problems.find(({ message }) => message.includes('nowhere')),
  );
  expect(listing.lines[line].slice(start, end)).toBe('nowhere');
});

test.each([
  ['cl|', 'click: '],
  ['click: |', '"pump[2]/lamp"'],
  ['expect: {object: a, |}', 'visible: '],
  ['expect: {page: |', 'start'],
  ['expect:\n          object: a\n          te|', 'text: '],
  ['expect: {variables: {|}}', 'level: '],
  ['set: {le|: 1}', 'level'],
])('in a test, %s offers %s', (step, insert) => expect(inserts(testCompletionsAt(inTest(step)))).toContain(insert));

test('a step has its help', () => expect(testHoverAt(inTest('cli|ck: a')).terms[0].help).toMatch(/Taps/));
