import { expect, test } from 'vitest';
import { dataFrame, ItemHead, ValueItem } from './data-frame.ts';

const ODD = 'a "b" \\ \n \u0001 \u2028 é 😀 \ud800';
const VALUES = [0, -0, 838.32, 1e21, 1e-7, Number.NaN, Infinity, true, false, '', '12', ODD, [1, ODD, true], []];

const inTwoPasses = (result) => JSON.stringify({ cmd: 'data', responseText: JSON.stringify({ result }) });

test('a frame has the bytes that two passes of JSON give', () => {
  const [items, plain] = [[{ subscriptionid: [''], username: ODD }], [{ subscriptionid: [''], username: ODD }]];
  for (const [index, value] of VALUES.entries()) {
    const [address, description] = index % 2 ? [ODD, { en: ODD }] : ['/PLC/a', undefined];
    const [status, timestamp] = [index % 3 ? 0 : 0x8000_0000, 1_798_884_479_489 + Math.floor(index / 5)];
    items.push(new ValueItem(new ItemHead(['7'], address), value, status, timestamp, description));
    plain.push({ subscriptionid: ['7'], type: 1, address, value, status, timestamp, description });
  }
  expect(dataFrame(items)).toBe(inTwoPasses(plain));
  expect(JSON.stringify(items)).toBe(JSON.stringify(plain));
});
