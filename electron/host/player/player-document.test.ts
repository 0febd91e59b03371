import { expect, test } from 'vitest';
import { contentOf, createRow, createSheet } from '#shared/project/document.ts';
import { playerDocument } from './player-document.ts';

test('leaves out accounts, comments and formulas, and keeps every row in its place', () => {
  const rows = [
    createRow(['Object', 'Comment', 'X']),
    createRow(['#Page=start', 'secret', '0']),
    createRow(['// secret', '', 'secret']),
    createRow(['#Signal', '', '10%'], { 1: { formula: 'secret' }, 2: { formula: 'secret', percent: true } }),
  ];
  const users = createSheet(' users', [createRow(['op', 'secret'])]);
  const document = playerDocument({ sheets: [createSheet('Project', rows), users, { ...users, name: 'Users' }] });
  expect(JSON.stringify(document)).not.toContain('secret');
  expect(contentOf(document)).toEqual([
    { name: 'Project', rows: [['Object', 'Comment', 'X'], ['#Page=start', '', '0'], ['//'], ['#Signal', '', '10%']] },
  ]);
  expect(document.sheets[0].rows[3].notes).toEqual({ 2: { percent: true } });
});
