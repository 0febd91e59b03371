import { expect, test } from 'vitest';
import { finish } from '#shared/project/steps.ts';
import { CROSS_REFERENCED } from '#shared/testing/cross-referenced.ts';
import { compile } from '#shared/testing/projects.ts';
import { answers, gatherPreview } from './rename-preview.ts';

test('only the whole preview of the very same request can be applied', () => {
  const request = { compiled: compile(CROSS_REFERENCED), target: { kind: 'page', name: 'tank' }, name: 'vat' } as const;
  const { steps, soFar } = gatherPreview(request);
  while (soFar().firstChanges.length === 0) steps.next();
  expect([answers(soFar(), request), soFar().rename]).toEqual([false, undefined]);

  const whole = finish(steps);
  expect([answers(whole, request), whole.rename.changes.length]).toEqual([true, 6]);
  expect(answers(whole, { ...request, name: 'vats' })).toBe(false);
  expect(answers(whole, { ...request, compiled: compile(CROSS_REFERENCED) })).toBe(false);
});
