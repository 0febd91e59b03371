import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { createRow, createSheet } from '../project/document.ts';
import { importVariables } from './import-variables.ts';

const sheetOf = (name, ...rows) =>
  createSheet(
    name,
    rows.map((cells) => createRow(cells)),
  );

test.each([
  ['5', 5],
  ['', undefined],
])('a Min of "%s" leaves the comments of a UserVar without a header row alone', (typed, min) => {
  const commented = ['/PLC/a', 'INT', ...Array(8).fill(''), 'K', 'L', 'M'];
  const compiled = compileProject({ sheets: [sheetOf('UserVar', commented)] });
  const sheet = sheetOf('list', ['Name', 'Unit', 'Min', 'Connection'], ['/PLC/a', 'bar', typed]);
  const { project } = importVariables(compiled, { sheet, isText: true, notices: [] });
  expect(project.sheets[0].rows.at(-1).cells.slice(10, 13)).toEqual(['K', 'L', 'M']);
  const variable = compileProject(project).variables.get('/plc/a');
  expect([variable.unit, variable.min]).toEqual(['bar', min]);
});
