import { expect, test } from 'vitest';
import * as messages from './messages.ts';
import { PROBLEM_CODES } from './problem-codes.ts';

test('each code of a message is explained once, and no other', () => {
  const explained = Object.values(PROBLEM_CODES).flatMap(Object.keys);
  const defined = new Set(Object.values(messages).map((message) => message().code));
  expect(explained.toSorted()).toEqual([...defined].sort());
});
