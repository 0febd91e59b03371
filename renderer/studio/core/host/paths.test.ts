import { expect, test } from 'vitest';
import { resolveTyped, withType } from './paths.ts';

const windows = { path: 'C:\\Plant', separator: '\\', home: 'C:\\Users\\me' };
const unix = { path: '/', separator: '/', home: '/users/me' };

test.each([
  ['line.xlsx', windows, 'C:\\Plant\\line.xlsx'],
  [' "D:\\My files\\line.xlsx" ', windows, 'D:\\My files\\line.xlsx'],
  ['\\\\server\\share', windows, '\\\\server\\share'],
  ['d:', windows, 'd:\\'],
  ['~/line.pw', unix, '/users/me/line.pw'],
  ['~line.pw', unix, '/~line.pw'],
  ['c:line.pw', unix, '/c:line.pw'],
])('resolves %s', (typed, place, path) => {
  expect(resolveTyped(typed, place)).toBe(path);
});

test('a type replaces only the extension of a project', () => {
  expect([withType('Line.XLSM', 'pw'), withType('line 1.2', 'xlsx')]).toEqual(['Line.pw', 'line 1.2.xlsx']);
});
