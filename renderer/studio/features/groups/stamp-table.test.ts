import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { namedParameters } from '../property-model/named-parameters.ts';
import { previewOf } from './stamp-preview.ts';
import { choicesFor, looksLikeHeader, matchColumns, readTable } from './stamp-table.ts';

const compiled = (instance = '') =>
  compile(`$Group=pump DX=50 DY=20
    #Signal=name Text={%1} VarState=/PLC/{%1}/hide
    #Bar=level Limit1={%1} VarValue=/PLC/{%1}/level
    #Button=go Text={%2} Action=#Page={%1}

    #Page=start DX=100 DY=50
    ${instance}`);
const parametersOf = ({ scope }) => namedParameters(scope, scope.groups.named('pump'));

test('one part of several variables is one parameter, until an instance sets them apart', () => {
  const labels = (instance) => parametersOf(compiled(instance)).map(({ label }) => label);
  const others = ['Text of name', 'Text of go', 'On press', 'Lower limit'];
  expect(labels('#Group=pump VarValue=a VarState=a')).toEqual([...others, 'Variable']);
  expect(labels('#Group=pump VarValue=a VarState=b')).toEqual([...others, 'Variable', 'State variable of name']);
});

test('a table is read as Excel copies it', () => {
  expect(readTable('a,b\t"two\nlines"\r\n\t\r\n3" pipe\r\n')).toEqual([['a,b', 'two\nlines'], ['3" pipe']]);
  expect(readTable('a;b,c')).toEqual([['a', 'b,c']]);
  expect(readTable('a\n'.repeat(2002))).toEqual({ fault: 'A table has at most 2000 rows, the limit.' });
  expect(readTable('a\t'.repeat(100))).toEqual({ fault: 'A table has at most 100 columns, the limit.' });
});

test('columns are matched by header, then in order, and a cell that gives a problem is found', () => {
  const project = compiled();
  const choices = choicesFor(parametersOf(project));
  const header = ['Name', 'varvalue', 'Y [Pixel]', 'Action'];
  expect([header, ['Feed', 'p1']].map((row) => looksLikeHeader(row, choices))).toEqual([true, false]);
  const matched = matchColumns(4, header, choices);
  expect(matched.map(({ label }) => label)).toEqual(['Text of name', 'Variable', 'Y', 'On press']);

  const { badCells, outside } = previewOf(project, project.pages[0].root.rowId, {
    group: 'pump',
    rows: [
      ['Feed', 'p1', '', 'start'],
      ['Drain', 'p2', '40', 'nowhere'],
    ],
    targets: matched.map(({ target }) => target),
    lattice: { start: { x: 0, y: 0 }, columns: 2, gap: { x: 0, y: 0 } },
  });
  expect(badCells).toEqual([{ row: 1, column: 3, message: 'There is no page "nowhere".', isError: true }]);
  expect(outside).toBe(1);
});
