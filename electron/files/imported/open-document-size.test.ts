import { expect, test } from 'vitest';
import { finish } from '#shared/project/steps.ts';
import { tryTableSize } from './open-document-size.ts';

const repeated = (what, times) => (times ? ` table:number-${what}-repeated="${times}"` : '');
const row = (cells, times) => `<table:table-row${repeated('rows', times)}>${cells}</table:table-row>`;
const gap = (times) => `<table:table-cell${repeated('columns', times)}/>`;
const cell = (content, times) =>
  `<table:table-cell${repeated('columns', times)} office:value-type="string">${content}</table:table-cell>`;
const TEXT = '<text:p>a</text:p>';

test.each([
  ['gaps before a filled cell', row(cell(TEXT) + gap(5) + cell(TEXT, 2)), 1, 8],
  ['empty rows before a filled one', row(gap(9), 10) + row(cell(TEXT, 2), 3), 13, 6],
  ['no padding at the ends', row(cell(TEXT) + gap(16_383)) + row(gap(16_384), 1_048_575), 1, 1],
  ['no comment on an empty cell', row(gap(9) + cell(`<office:annotation>${TEXT}</office:annotation>`), 9), 0, 0],
  ['no group of rows', `<table:table-row-group>${row(cell(TEXT))}</table:table-row-group>`, 1, 1],
])('counts %s', (_, table, rows, cells) => {
  const counted = { rows: 0, cells: 0 };
  const add = (what) => (count) => {
    counted[what] += count;
  };
  finish(tryTableSize(table, { addRows: add('rows'), addCells: add('cells') }));
  expect(counted).toEqual({ rows, cells });
});
