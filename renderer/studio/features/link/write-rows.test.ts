import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { shortened } from '#shared/text/excerpt.ts';
import { recipeText } from '#shared/values/recipe-file.ts';
import { ACTUAL, LOADING, RECIPE_COMMANDS } from '#shared/values/recipe-store.ts';
import { writeRows } from './write-rows.ts';

const { variables } = compile(`#Page=a
[UserVar] Name Type Address Description
/speed Type=INT Address=n17 Description="Belt speed"
/levels Type=INT[] Address=n18`);

function rowsOf(command, fields, more = {}) {
  const entry = { id: 'a', command, values: Object.entries(fields), outcome: 'done', ...more };
  return writeRows([entry], variables);
}
const recipe = (fields, more) => rowsOf(RECIPE_COMMANDS.change, { type: 'P', kind: 'save', ...fields }, more)[0];

test('each written variable has a row, under its name in the project', () => {
  expect(rowsOf('write', { n17: '7', 'n18[2]': '1', other: '(hidden)' })).toMatchObject([
    { subject: '/speed', about: 'Belt speed · n17', value: '7', outcome: 'done', isRoutine: false },
    { subject: '/levels[2]', about: 'n18[2]', value: '1' },
    { subject: 'other', about: '', value: '(hidden)' },
  ]);
});

test('no variable is called unwritten because another in its request was', () => {
  const [row] = rowsOf('write', { a: '1', b: '2' }, { outcome: 'failed', reason: '1 of 2: Above Max' });
  expect(row.outcome).toBe('sent with others, and failed for 1 of 2: Above Max');
});

test('only bookkeeping that succeeded is routine', () => {
  expect([LOADING, ACTUAL, 'Mild'].map((name) => recipe({ name }).isRoutine)).toEqual([true, true, false]);
  for (const outcome of ['refused', 'not sent', 'sent', 'failed', 'unknown'])
    expect(recipe({ name: LOADING }, { outcome })).toMatchObject({
      subject: 'Begin loading a recipe',
      isRoutine: false,
    });
});

test('a saved recipe shows its values, as far as the log has them', () => {
  const rows = ['n17', 'other'].map((variable) => ({ variable, type: 'INT', text: '1234' }));
  const text = recipeText({ type: 'P', title: '', rows });
  const valueOfText = (logged) => recipe({ name: 'Mild', text: logged }).value;
  expect(valueOfText(text)).toBe('/speed = 1234, other = 1234');
  expect(valueOfText(shortened(text, text.length - 3))).toBe('/speed = 1234, …');
  expect(valueOfText('no recipe')).toBe('no recipe');
});

test('any other request is shown as it was logged', () => {
  expect(rowsOf('POST /mix', { speed: '3' })).toMatchObject([{ subject: 'POST /mix', value: 'speed = 3' }]);
  expect(rowsOf('write', {})).toMatchObject([{ subject: 'write' }]);
});

test('of a load that failed half way, each variable tells its own outcome', () => {
  const failures = [
    { index: 1, outcome: 'failed', reason: 'Above Max' },
    { index: 2, outcome: 'unknown' },
  ];
  const rows = rowsOf('write', { a: '1', b: '2', c: '3', '': 'and 9 more' }, { outcome: 'unknown', failures });
  expect(rows.map(({ subject, outcome, isDone }) => [subject, outcome, isDone])).toEqual([
    ['a', 'done', true],
    ['b', 'failed: Above Max', false],
    ['c', 'unknown', false],
    ['and 9 more', 'unknown', false],
  ]);
});
