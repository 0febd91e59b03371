import { expect, test } from 'vitest';
import { compile } from '../../testing/projects.ts';
import { messageSideSheet } from './side-sheet.ts';

const withMessages = (...rows) =>
  compile(['#Page=start', '#Message Text=Notes DX=9 DY=9 VarValue=/a', '', '[Notes] Number Text', ...rows].join('\n'));

test('a number that stands twice, or is none, is an error at its cell', () => {
  expect(withMessages('1 Text=a', '1.0 Text=b', 'x Text=c').problems).toMatchObject([
    { code: 'duplicate-message', sheet: 'Notes', cell: 'A3' },
    { code: 'bad-number', sheet: 'Notes', cell: 'A4' },
  ]);
});

test('messages are added after the highest, edited and removed', () => {
  let sheet = withMessages('7 Text=a', '2 Text=b').project.sheets[1];
  const { add, items } = messageSideSheet.form(sheet, {});
  const field = (label) => items[0].fields.find((one) => one.label === label);
  sheet = items[1].remove(field('Colour').write(add(sheet), 'red'));
  expect(sheet.rows.map(({ cells }) => cells)).toEqual([['Number', 'Text', 'Color'], ['7', 'a', 'red'], ['8']]);
  expect(() => field('Message 7 number').write(sheet, '')).toThrow('whole number');
});
