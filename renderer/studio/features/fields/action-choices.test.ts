import { expect, test } from 'vitest';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import { compile } from '#shared/testing/projects.ts';
import { actionChoices, settingOf } from './action-choices.ts';

const compiled = compile(`$Group=chart DX=100 DY=100
#Trend DX=100 DY=100
#Page=Init
#DataLog
#Page=plain DX=400 DY=300
#Button VarValue=/a
#Button
#Page=charts DX=400 DY=300
#Button
#Group=chart
#Group=chart`);

function choices(page, index, typed = '', forLimit = false, current = undefined) {
  const container = compiled.scope.structure.containers.find(({ name }) => name === page);
  return actionChoices(settingOf(compiled, container, [container.members[index].row.id]), forLimit, current, typed);
}
const headings = (...args) => [...new Set(choices(...args).map(({ heading }) => heading))];
const values = (...args) => choices(...args).map(({ value }) => value);

test('what applies to the object and its page comes first', () => {
  expect(headings('plain', 0).slice(0, 3)).toEqual(['Values', 'Pages and windows', 'DataLog']);
  expect(headings('plain', 0)).toContain('Trend (none on this page)');
  expect(headings('plain', 1)[0]).toBe('Pages and windows');
  expect(headings('charts', 0).slice(0, 4)).toEqual(['Pages and windows', 'Values', 'Trend', 'DataLog']);
  expect(headings('plain', 0, '', true)[0]).toBe('Look');
  expect(headings('plain', 0)).not.toContain('Look');
});

test('a verb is offered by name where there are several objects, or where it is in use', () => {
  const named = ACTION_FORMS.find(({ prefix }) => prefix === 'Trend:[].live');
  expect(values('charts', 0)).toContain(named.prefix);
  expect(values('plain', 0)).not.toContain(named.prefix);
  expect(values('plain', 0, '', false, named)).toContain(named.prefix);
});

test.each([
  ['tog', 'SetVar=NotVar'],
  ['keypad', 'SetVar'],
  ['log in', 'Login'],
  ['page', '#Page='],
  ['unit', 'Unit='],
  ['window', 'Close'],
  ['users', 'PWL='],
  ['out zoom', 'Trend:zoomOut'],
  ['no such thing', undefined],
])('the search for "%s" finds %s first', (typed, prefix) => {
  expect(values('plain', 0, typed)[0]).toBe(prefix);
});

test('every action is found by its label', () => {
  for (const { label, prefix } of ACTION_FORMS) expect(values('plain', 0, label, true)).toContain(prefix);
});
