import { expect, it } from 'vitest';
import { sentenceOf } from '../../base/message.ts';
import { createRow } from '../../project/document.ts';
import { applyTableSheet, tableSheetProperty } from './definition.ts';

it('reads a table sheet, and names the cells that are wrong', () => {
  const rows = [
    ['Tag', 'Value'],
    ['#Header:Height', '-1'],
    ['#Grid:Hide', 'yes'],
    ['', 'ID', 'Format', 'Width'],
    ['#Column', 'name', '%s', '0', 'Who', 'Right', 'Editable'],
    ['#Column', 'Time', '', 'wide'],
    ['#Column', 'Nmae'],
  ].map((cells) => createRow(cells));
  const problems = [];
  const context = {
    sheet: () => ({ name: 'List', rows }),
    at: (_, row, column) => ({ error: (message) => problems.push([rows.indexOf(row), column, sentenceOf(message)]) }),
  };
  const definition = tableSheetProperty(['Name', 'Time']).read('List', context);
  expect(definition.columns[0]).toMatchObject({ id: 'Name', format: '%s', align: 'right', options: ['editable'] });
  expect(applyTableSheet(definition, { text: ({ base }) => base }, ({ id }) => ({ title: id }))).toMatchObject({
    style: { headerHeight: undefined, grid: 'none' },
    columns: [
      { title: 'Who', width: 'hidden' },
      { title: 'Time', width: 'auto' },
    ],
  });
  expect(problems).toEqual([
    [5, 3, expect.stringContaining('not "wide"')],
    [6, 1, expect.stringContaining('no column "Nmae"')],
  ]);
});
