import { expect, test } from 'vitest';
import { compile } from '../testing/projects.ts';
import { addMessage, removeMessage, setMessageCell } from './message-sheet.ts';

const withMessages = (...rows) =>
  compile(['#Page=start', '#Message Text=Notes DX=9 DY=9 VarValue=/a', '', '[Notes] Number Text', ...rows].join('\n'));

test('a number that stands twice, or is none, is an error at its cell', () => {
  expect(withMessages('1 Text=a', '1.0 Text=b', 'x Text=c').problems).toMatchObject([
    { code: 'duplicate-message', sheet: 'Notes', cell: 'A3' },
    { code: 'bad-number', sheet: 'Notes', cell: 'A4' },
  ]);
});

test('messages are added after the highest, edited and removed', () => {
  let { project } = withMessages('7 Text=a', '2 Text=b');
  const { id, rows } = project.sheets[1];
  project = addMessage(project, id).project;
  project = setMessageCell(project, id, rows[1].id, 'Color', 'red').project;
  project = removeMessage(project, id, rows[2].id).project;
  expect(project.sheets[1].rows.map(({ cells }) => cells)).toEqual([
    ['Number', 'Text', 'Color'],
    ['7', 'a', 'red'],
    ['8'],
  ]);
  expect(() => setMessageCell(project, id, rows[1].id, 'Number', '')).toThrow('whole number');
});
