import { expect, test } from 'vitest';
import { compile, nodesOf } from '../testing/projects.ts';
import { compileProject } from './compile.ts';

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
const errorsOf = ({ problems }) =>
  problems
    .filter(({ severity }) => severity === 'error')
    .map(({ code, cell, message }) => `${code} ${cell} ${message}`);
/** `g0` has 2^(depth + 1) - 1 objects. */
const doubling = (depth, cells = '') =>
  `${lines(depth, (n) => `$Group=g${n} DX=9 DY=9\n#Group=g${n + 1} ${cells}\n#Group=g${n + 1} ${cells}`)}$Group=g${depth} DX=9 DY=9\n`;

test('a page whose instances are too many together is not expanded, and the others are', () => {
  const compiled = compile(`#Page=a\n${'#Group=g0\n'.repeat(3)}#Page=b\n#Group=g14\n${doubling(15)}`);
  expect(errorsOf(compiled)).toEqual([
    'too-many-objects A4 With g0, a would hold more than 100000 objects, the limit.',
  ]);
  expect(compiled.pages.map(({ root }) => nodesOf(root).length)).toEqual([0, 3]);
});

test('pages that are too many together are not expanded', () => {
  const compiled = compile(lines(20, (n) => `#Page=p${n}\n#Group=g0`) + doubling(15));
  expect(errorsOf(compiled)).toEqual([
    'too-many-objects A8 With p3, the project would hold more than 200000 objects, the limit.',
  ]);
  expect(compiled.pages.flatMap(({ root }) => root.children)).toEqual([]);
});

test('an argument that doubles at each level is an error of its cell', () => {
  const levels = lines(15, (n) => `$Group=g${n} DX=9 DY=9\n#Group=g${n + 1} Text={%1}{%1}`);
  const errorsWith = (text) => errorsOf(compile(`#Page=a\n#Group=g0 Text=${text}\n${levels}$Group=g15`));
  expect(errorsWith('a')).toEqual([expect.stringMatching(/^too-long B3 .* longer than 32767 characters, the limit/)]);
  expect(errorsWith('""')).toEqual([]);
});

test('a long argument cannot be multiplied', () => {
  const compiled = compile(`#Page=a\n#Group=g0 Text=${'a'.repeat(30_000)}\n${doubling(14, 'Text={%1}')}`);
  expect(errorsOf(compiled)).toEqual([
    'too-long A2 Groups and their arguments add more than 10000000 characters to a, the limit.',
  ]);
});

test('nor can the long cell of a definition', () => {
  const compiled = compile(`#Page=a\n#Group=g0\n${doubling(9)}#Signal Text=${'a'.repeat(30_000)}{%1}`);
  expect(errorsOf(compiled)).toEqual([expect.stringContaining('more than 10000000 characters to a, the limit.')]);
});

test('nor can pages multiply it, and an edit that makes room brings the refused ones back', () => {
  const pages = lines(5, (n) => `#Page=p${n}\n#Group=g0 Text=${'a'.repeat(30_000)}`);
  const compiled = compile(pages + doubling(7, 'Text={%1}'));
  const filledPages = ({ pages }) => pages.filter(({ root }) => root.children.length > 0).map(({ name }) => name);
  expect(errorsOf(compiled)).toEqual([
    'too-long A6 With p2, groups and their arguments add more than 20000000 characters to the project, the limit.',
  ]);
  expect(filledPages(compiled)).toEqual(['p0', 'p1']);

  const [sheet] = compiled.project.sheets;
  const shorter = compileProject({ sheets: [{ ...sheet, rows: sheet.rows.toSpliced(1, 2) }] }, compiled);
  expect(filledPages(shorter)).toEqual(['p1', 'p2']);
  expect(filledPages(compileProject(compiled.project, shorter))).toEqual(['p0', 'p1']);
});

test('an inherited list of variables cannot be multiplied', () => {
  const compiled = compile(`#Page=a\n#Signal Color=${'/a,'.repeat(10_000)}\n${'#Signal\n'.repeat(5000)}`);
  expect(errorsOf(compiled)).toEqual([
    'too-long A2 With a, the project has more than 500000 uses of variables and problems, the limit.',
  ]);
});

test('a chain that is too deep is one error, also when its inner end comes first', () => {
  const compiled = compile(`#Page=a\n$Group=g0\n${lines(500, (n) => `$Group=g${n + 1}\n#Group=g${n}`)}`);
  expect(errorsOf(compiled)).toEqual(['too-deep A1003 g499 nests groups more than 32 deep, the limit.']);
});

test('a long circle is named by its start', () => {
  const [error] = errorsOf(compile(`#Page=a\n${lines(99, (n) => `$Group=g${n}\n#Group=g${(n + 1) % 99}`)}`)).filter(
    (line) => line.startsWith('group-cycle'),
  );
  expect(error).toMatch(/itself: g0 -> g1 -> .* -> g31 -> \.\.\. -> g0\.$/);
});

test('the project limit is reported when a placed definition is what crosses it', () => {
  const compiled = compile(lines(3, (n) => `#Page=p${n}\n#Group=g0`) + doubling(15));
  expect(errorsOf(compiled)).toEqual([
    'too-many-objects A8 With g0, the project would hold more than 200000 objects, the limit.',
  ]);
});
