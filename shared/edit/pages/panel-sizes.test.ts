import { expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { newProjectFor, PANEL_SIZES, readPanelSide } from './panel-sizes.ts';

test.each(PANEL_SIZES)('a new project for $inches inches has that screen and no problem', ({ width, height }) => {
  const { screen, problems, scope } = compileProject(newProjectFor({ width, height }));
  expect([screen, problems]).toEqual([{ width, height }, []]);
  expect(scope.structure.containers.map(({ name }) => name)).toEqual(['Init', 'start']);
});

test('a side is a whole number within the limits', () => {
  expect(['64', ' 8192 '].map(readPanelSide)).toEqual([64, 8192]);
  expect(['', '63', '8193', '1e3', '800.5', '-800', '0x100'].filter(readPanelSide)).toEqual([]);
});
