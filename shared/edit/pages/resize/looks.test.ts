import { expect, test } from 'vitest';
import { OBJECT_TYPES } from '../../../objects/registry.ts';

test('what the help calls pixels is declared so, and thus follows a resize', () => {
  const all = OBJECT_TYPES.flatMap(({ properties }) => Object.values(properties)).flatMap((property) => [
    property,
    ...(property.editor.sheet?.rangeSettings ?? []),
  ]);
  const differing = all.filter(({ help, isInPixels = false }) => /\bin pixels\b/i.test(help) !== isInPixels);
  expect([...new Set(differing.map(({ label }) => label))]).toEqual(['Dash']);
});
