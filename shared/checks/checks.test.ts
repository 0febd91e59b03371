import { expect, test } from 'vitest';
import * as messages from '../base/messages.ts';
import { compileProject } from '../compile/compile.ts';
import { setCells } from '../edit/core/objects.ts';
import { CASES, CLEAN } from '../testing/problem-cases.ts';
import { compile, idOf, project } from '../testing/projects.ts';
import { problemsOf, surveyOf } from './checks.ts';
import { findingsOfRemarks } from './remarks.ts';
import { textWidth } from './text-width.ts';

const listOf = (lines) =>
  problemsOf(compile(lines)).map(({ severity, code, sheet, cell }) => `${severity} ${code} ${sheet}!${cell}`);

test.each(Object.entries(CASES))('finds %s', (_, [lines, expected]) => {
  expect(listOf(lines)).toEqual([expected].flat());
});

test.each(Object.entries(CLEAN))('raises no alarm on %s', (_, lines) => {
  expect(listOf(lines)).toEqual([]);
});

const LINKED = '#Page=a\n#Button DX=9 DY=9 Action=#Page=b\n';
const LARGE_GROUP = `$Group=g DX=9 DY=9\n${'#Group=h X=0 Y=0\n'.repeat(300)}$Group=h DX=9 DY=9\n${'#Signal X=0 Y=0 DX=9 DY=9\n'.repeat(250)}`;

test.each([
  ["a page's objects", `${LINKED}#Group=g\n#Group=g\n#Page=b\n${LARGE_GROUP}`, 'error too-many-objects Project!A5'],
  [
    "the project's objects",
    `${LINKED}#Group=g\n#Page=b\n#Group=g\n${LARGE_GROUP}`,
    'error too-many-objects Project!A7',
  ],
  [
    "a page's characters",
    `${LINKED}#Group=g Text=${'x'.repeat(30_000)}\n#Page=b\n$Group=g DX=9 DY=9\n${'#Signal Text={%1}\n'.repeat(400)}`,
    'error too-long Project!A2',
  ],
])('past the limit on %s, the emptied page causes no other problem', (_, lines, refusal) => {
  expect(listOf(lines)).toEqual([refusal]);
});

test('a text that does not fit names its language and instance', () => {
  const [problem] = problemsOf(compile(CASES['a translated argument that does not fit'][0]));
  expect(problem.message).toBe(
    'The text "Wasserhochbehälter" does not fit in the language de: the width of 60 px cuts it off. (start: tag[2]/Signal)',
  );
});

test('text is measured letter by letter', () => {
  const font = { family: 'Arial', size: 1000, bold: false, italic: false };
  expect(['i', 'W', 'ẵ', '水'].map((text) => textWidth(text, font))).toEqual([222, 944, 556, 1000]);
  expect([textWidth('i', { ...font, bold: true }), textWidth('i', { ...font, family: 'Courier New' })]).toEqual([
    278, 600,
  ]);
});

test('an edit leaves the other pages checked', () => {
  const document = project('#Page=a\n#Button=x DX=9 DY=9 Action=#Page=b\n#Page=b\n#Signal DX=9 DY=9');
  const before = compileProject(document);
  const after = compileProject(
    setCells(document, new Map([[idOf(document, '#Button=x'), { X: '5' }]])).project,
    before,
  );
  const kept = [0, 1].map(
    (page) => surveyOf(before, before.pages[page].root) === surveyOf(after, after.pages[page].root),
  );
  expect(kept).toEqual([false, true]);
});

test("a reader's remark follows its row, and goes with it", () => {
  const read = project('#Page=a\n#Signal=one DX=9 DY=9\n#Signal=two');
  const remarks = findingsOfRemarks(read, [
    { message: messages.mergedCells({ area: 'B4:C4', first: 'B4', other: 'C4' }), sheet: 'Project', cell: 'B4' },
  ]);
  const without = (index) =>
    compileProject({ sheets: [{ ...read.sheets[0], rows: read.sheets[0].rows.toSpliced(index, 1) }] });
  expect([2, 3].map((index) => problemsOf(without(index), [], remarks).map(({ cell }) => cell))).toEqual([['B3'], []]);
});
