import { afterEach, expect, test, vi } from 'vitest';
import { dateAndTime, timeOfDay, timeWithMilliseconds } from './local-time.ts';

afterEach(() => vi.restoreAllMocks());

test('shows a moment in the local zone, with midnight as 00', () => {
  vi.spyOn(Date.prototype, 'getTimezoneOffset').mockReturnValue(-330);
  const moment = Date.parse('2026-02-28T18:35:09.050Z');
  expect([timeOfDay(moment), timeWithMilliseconds(moment), dateAndTime(moment)]).toEqual([
    '00:05:09',
    '00:05:09.050',
    '2026-03-01 00:05:09',
  ]);
});
