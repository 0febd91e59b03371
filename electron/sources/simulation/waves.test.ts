import fc from 'fast-check';
import { expect, test } from 'vitest';
import { waveValue } from './waves.ts';

test('a wave is rounded to a millionth of its span, at any size', () => {
  const exponent = fc.integer({ min: -40, max: 40 });
  const rounds = (size: number, offset: number, elapsed: number): void => {
    const [from, span] = [offset * 10 ** size, 7 * 10 ** size];
    const value = waveValue({ kind: 'ramp', from, to: from + span, period: 9973 }, elapsed, '');
    expect(Math.abs(value - from - (span * elapsed) / 9973)).toBeLessThan(span / 1e6);
    if (elapsed > 0) expect(value).toBe(Number(value.toFixed(Math.max(0, 5 - size))));
  };
  fc.assert(fc.property(exponent, fc.integer({ min: -99, max: 99 }), fc.nat(9972), rounds), { seed: 1, numRuns: 300 });
});
