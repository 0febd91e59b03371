import { expect, test } from 'vitest';
import { createRow, createSheet } from '#shared/project/document.ts';
import { finish, ROWS_PER_STEP } from '#shared/project/steps.ts';
import { jsonWithProject } from './project-json.ts';

test('JSON that is written in steps reads as the request with its project', async () => {
  const rows = (length) =>
    Array.from({ length }, (_, at) => createRow([`"ü${at}`, '\ud800'], { 0: { formula: 'A1' } }));
  const sheets = [0, 1, ROWS_PER_STEP, 2 * ROWS_PER_STEP + 1].map((length) => createSheet(`s${length}`, rows(length)));
  const text = await finish(jsonWithProject({ id: 'j' }, 'base', { sheets })).text();
  expect(JSON.parse(text)).toEqual({ id: 'j', base: { sheets } });
});
