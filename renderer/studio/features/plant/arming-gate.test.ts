import { expect, test } from 'vitest';
import { ArmingGate } from './arming-gate.ts';

test('a write has the token of the moment when it was issued, however late it leaves', () => {
  const gate = new ArmingGate();
  gate.issue('start=1');
  gate.token = 'first';
  gate.issue('jog=0');
  const refusedByTheClient = gate.issue('level=5');
  gate.token = undefined;
  gate.issue('jog=0');
  expect(refusedByTheClient()).toBe('unsent');
  gate.issue('level=5');
  gate.token = 'second';
  const leaving = ['start=1', 'jog=0', 'jog=0', 'level=5', 'never=issued'];
  expect(leaving.map((body) => gate.tokenForWrite(body))).toEqual([
    undefined,
    'first',
    undefined,
    undefined,
    undefined,
  ]);
});
