import { expect, test } from 'vitest';
import { compile, idOf } from '../testing/projects.ts';
import { findCell, withSpans } from './cell-changes.ts';
import { hitsIn, holdsPassword, matchTexts, textsIn } from './search.ts';

const PLAIN = { replacement: 'X', matchesCase: false, wholeWord: false, isRegex: false };

test.each([
  ['Pump pump2', { text: 'pump' }, 'X X2'],
  ['Pump pump2', { text: 'pump', matchesCase: true }, 'Pump X2'],
  ['pump2 pumpé /pump/', { text: 'pump', wholeWord: true }, 'pump2 pumpé /X/'],
  ['a/b a/bc', { text: '/b', wholeWord: true }, 'aX a/bc'],
  ['a.b axb', { text: 'a.b', replacement: '$&' }, '$& axb'],
  ['P1,P22', { text: 'P(\\d+)', isRegex: true, replacement: '$1$$-$&$2' }, '1$-P1$2,22$-P22$2'],
  ['baab', { text: 'a*', isRegex: true }, 'bXb'],
])('in %j, %j gives %j', (cell, query, expected) => {
  expect(withSpans(cell, matchTexts([cell], { ...PLAIN, ...query }).get(cell) ?? [])).toBe(expected);
});

test('keeps to a page or a sheet, and knows passwords', () => {
  const compiled = compile(`
    #Page=a
    #Signal Text=key
    #Page=b
    #Password Option=Master_PW=key
    [Users] Name Password
    key Password=key
  `);
  const found = (scope) =>
    hitsIn(compiled, scope, matchTexts(textsIn(compiled, scope), { ...PLAIN, text: 'key' })).map(
      ({ at }) => findCell(compiled.project, at).address + (holdsPassword(compiled.project, at) ? ' secret' : ''),
    );
  expect(found({ kind: 'project' })).toEqual(['Project!B3', 'Project!S5 secret', 'Users!A2', 'Users!B2 secret']);
  expect(found({ kind: 'page', id: idOf(compiled.project, '#Page=a') })).toEqual(['Project!B3']);
  expect(found({ kind: 'sheet', id: compiled.project.sheets[1].id })).toHaveLength(2);
});
