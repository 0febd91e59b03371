import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { compile } from '../testing/projects.ts';
import { importTags } from './import-tags.ts';

test.each([
  ['Motor current [A]', 'REAL', 'A'],
  ['Flow [m³/h] ', 'REAL', 'm³/h'],
  ['Speed [1/min]', 'INT', '1/min'],
  ['Temperature [0.1 °C]', 'INT', ''],
  ['Counter [old]', 'INT', ''],
  ['Drive [A]', 'BOOL', ''],
])('the comment "%s" of a %s gives the unit "%s"', (description, type, unit) => {
  const tag = { name: 'x', path: ['x'], type, description, cells: {}, maker: 'codesys' };
  const { project } = importTags(compile('#Page=a'), { tags: [tag], skipped: [] } as never, {});
  expect(compileProject(project).variables.get('x').unit).toBe(unit);
});
