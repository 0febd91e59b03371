import { expect, test } from 'vitest';
import { compile } from '../../testing/projects.ts';

test.each(['Bar', 'Meter', 'Slider', 'MvImg'])('a #%s needs a way between its limits', (type) => {
  const problems = (limits) =>
    compile(`#Page=start DX=400 DY=400\n#${type} DX=80 DY=80 VarValue=/v ${limits}`).problems.map(
      ({ code, message }) => `${code}: ${message}`,
    );
  expect(problems('Limit1=5 Limit2=5')).toEqual(['bad-ranges: The minimum (5) must be below the maximum (5).']);
  expect(problems('Limit1=9 Limit2=1')).toEqual([]);
  expect(problems('Limit1=5 Limit2=/top')).toEqual([]);
});
