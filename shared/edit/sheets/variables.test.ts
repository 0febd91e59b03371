import { expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { userVarTable } from '../../compile/user-variables.ts';
import { createRow, createSheet, findSheet, type Project } from '../../project/document.ts';
import { importTags } from '../import-tags.ts';
import { takeVariables } from './connections.ts';
import { setVariableCells } from './variables.ts';

const ROW = ['/PLC/a', 'INT', '', '', 'bar', '', '', '', '', '', 'ask Anna', 'see drawing', '7', '8', 'old'];
const headless: Project = { sheets: [createSheet('UserVar', [createRow(ROW)])] };
const ITEM = 'ns=2;s=a';
const tags = [{ name: 'a', type: 'INT', description: '', file: 'a.csv', line: 1, cells: { Item: ITEM } }];
const imported = (connection?: string) =>
  importTags(
    compileProject(headless),
    { tags: connection ? tags : [{ ...tags[0], cells: {} }], skipped: [] } as never,
    {
      prefix: '/PLC/',
      connection,
    },
  ).project;

test.each([
  ['an edit', () => setVariableCells(headless, [{ name: '/PLC/a' }], 'Item', ITEM)],
  ['taking', () => takeVariables(headless, 'plc', [{ name: '/PLC/b', item: ITEM, type: 'INT' }]).project],
  ['an import', () => imported('plc')],
])('%s gives UserVar the header row that it needs, and keeps the comments', (_, edit) => {
  const { rows, cell } = userVarTable(findSheet(edit(), 'UserVar'));
  expect(rows[0].cells.slice(0, ROW.length)).toEqual(ROW);
  expect(cell(rows.at(-1), 'Item')).toBe(ITEM);
});

test('an import that brings nothing new adds no header row either', () => {
  expect(imported()).toBe(headless);
});
