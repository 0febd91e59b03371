import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert } from './convert.ts';
import { dataTypeNamed } from './data-types.ts';
import { parseTime, timeText } from './times.ts';

test.each([
  ['T#1h2m3s4ms', 'TIME', 3_723_004],
  ['time#1d_5ms', 'TIME', 86_400_005],
  ['T#0.1s', 'TIME', 100],
  ['D#18d08m2011Y', 'DATE', 1_313_625_600],
  ['DATE#2011-8-18', 'DATE', 1_313_625_600],
  ['DT#18d08m2011Y17H15M35S', 'DATE_AND_TIME', 1_313_687_735],
  ['DATE_AND_TIME#2011-08-18-17:15:35', 'DT', 1_313_687_735],
  ['18446744073709551615', 'ULINT', '18446744073709551615'],
])('%s is a %s', (text, type, value) => expect(convert(text, dataTypeNamed(type))).toEqual({ ok: true, value }));

test.each([
  ['T#', 'TIME', 'such as T#1h2m3s4ms'],
  ['T#5', 'TIME', 'such as T#1h2m3s4ms'],
  ['T#50d', 'TIME', 'outside TIME'],
  ['T#5s', 'DT', 'not a DT'],
  ['T#5s', 'DINT', 'is a TIME'],
  ['D#30d02m2011Y', 'DATE', 'not a DATE'],
  ['D#1969-12-31', 'DATE', 'outside DATE'],
  ['DT#2011-08-18-24:00:00', 'DT', 'not a DT'],
])('%s is no %s', (text, type, reason) =>
  expect(convert(text, dataTypeNamed(type))).toEqual({ ok: false, reason: expect.stringContaining(reason) }),
);

test('what is shown reads back as the same time', () => {
  fc.assert(
    fc.property(fc.constantFrom('TIME', 'DT'), fc.integer({ min: 0, max: 2 ** 32 - 1 }), (type, count) => {
      expect(parseTime(timeText(type, count))).toEqual({ type, count });
    }),
  );
});
