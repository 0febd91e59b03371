import { expect, test } from 'vitest';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { mapRows, withSheet } from '../../project/edits.ts';
import { CASES } from '../../testing/problem-cases.ts';
import { compile, project, textOf } from '../../testing/projects.ts';
import { fixesFor } from './fixes.ts';

const keyOf = ({ code, at }) => `${code} ${at.rowId} ${at.column}`;

function expectFixesToWork(compiled) {
  const before = problemsOf(compiled);
  for (const problem of before) {
    for (const fix of fixesFor(problem, compiled)) {
      const after = problemsOf(compileProject(fix.apply(compiled.project).project));
      expect(after.map(keyOf), fix.label).not.toContain(keyOf(problem));
      const added = after.filter((one) => one.severity === 'error' && !before.map(keyOf).includes(keyOf(one)));
      expect(
        added.map(({ message }) => message),
        fix.label,
      ).toEqual([]);
    }
  }
}

test.each(Object.entries(CASES))('each fix of %s removes its problem, and adds no error', (_, [lines, , ...labels]) => {
  const compiled = compile(lines);
  const offered = fixesFor(problemsOf(compiled)[0], compiled).map(({ label }) => label);
  expect(offered).toEqual(labels.map((label) => (typeof label === 'string' ? label : expect.stringMatching(label))));
  expectFixesToWork(compiled);
});

test('a number that Excel shows as a percentage becomes that text', () => {
  const read = project(`#Page=a\n#VBar Text=L DX=60 DY=99 VarValue=/a
    [L] Option Parameter1\n#Range1 Parameter1=0\n#Range2 Parameter1=10%\n#Range3 Parameter1=50`);
  const noted = mapRows(read.sheets[1], (row, index) =>
    index === 2 ? { ...row, notes: { 1: { percent: true } } } : row,
  );
  const compiled = compileProject(withSheet(read, noted));
  expect(problemsOf(compiled).flatMap((one) => fixesFor(one, compiled))).toMatchObject([
    { label: 'Store 10% as text' },
  ]);
  expectFixesToWork(compiled);
});

test('a fix leaves the neighbours where they are, and a suggestion touches only its word', () => {
  const fixed = (lines) => {
    const compiled = compile(lines);
    return textOf(fixesFor(problemsOf(compiled)[0], compiled)[0].apply(compiled.project).project).slice(1);
  };
  expect(fixed('#Page=a\n#Signal X=-5 Y=0 DX=50 DY=9\n#Signal')[1]).toBe('#Signal X=45 Y=0');
  expect(fixed('#Page=a\n#Button Color=darkgren,gren,grenade')).toEqual(['#Button Color=darkgreen,gren,grenade']);
});

test.each([
  ['Change to pump', '#Symbol Text=pmup'],
  ['Change to tank', '#Symbol Text=waterTank'],
  ['Create the faceplate f', '#Group=g\n$Group=g DX=40 DY=40\n#Button Action=Open=f'],
  ['Create the template t', '#Signal\n#Page=b Option=Template=t'],
  ['Move it into the page', '#Line X=10 Y=10 DX=5 DY=5 Option="Points=-30 0 20 0"'],
  ['Fit it into the page', '#Pipe X=10 Y=10 DX=5 DY=5 Option="Points=0 0 500 0"'],
  ['Move it into the page', '#Rect X=10 Y=0 DX=100 DY=20 Option=Rotate=90'],
  [/^Widen/, '#Signal Text="A long upright text" X=0 Y=20 DX=40 DY=20 Option=Rotate=90'],
])('%s settles %s', (label, rows) => {
  const compiled = compile(`#Page=a DX=300 DY=200\n${rows}`);
  const fixes = problemsOf(compiled).flatMap((one) => fixesFor(one, compiled));
  const fix = fixes.find((one) => one.label.match(label));
  const left = problemsOf(compileProject(fix.apply(compiled.project).project)).map(({ code }) => code);
  expect(left.filter((code) => /symbol|group|off-page|overflow/.test(code))).toEqual([]);
});

test.each(Object.entries(CASES))('the fixes of %s can be asked for while the list trails a deletion', (_, [lines]) => {
  const compiled = compile(lines);
  const [problem] = problemsOf(compiled);
  const sheet = compiled.project.sheets.find(({ id }) => id === problem.at?.sheetId);
  if (!sheet) return expect(fixesFor(problem, compiled)).toEqual([]);
  const rows = sheet.rows.filter(({ id }) => id !== problem.at.rowId);
  expect(() => fixesFor(problem, compileProject(withSheet(compiled.project, { ...sheet, rows })))).not.toThrow();
});
