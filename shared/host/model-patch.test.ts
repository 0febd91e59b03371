import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patched, patchOf } from './model-patch.ts';

test('a patch turns any list of variables into any other, and holds only what lies between the like ends', () => {
  const list = fc.array(fc.record({ address: fc.constantFrom('a', 'b'), initial: fc.constantFrom(0, [0]) }));
  fc.assert(
    fc.property(list, list, list, list, (start, old, next, end) => {
      const before = [...start, ...old, ...end];
      const after = structuredClone([...start, ...next, ...end]);
      const { kept, between } = patchOf(before, after);
      expect(patched(before, kept, between)).toEqual(after);
      expect(between.length).toBeLessThanOrEqual(next.length);
    }),
    { seed: 1 },
  );
});
