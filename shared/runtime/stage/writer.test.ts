import { expect, test } from 'vitest';
import { bench } from './testing/bench.ts';

const LIMITED = '#Variable=v VarValue=/v VarType=INT Limit1=0 Limit2=10';

test.each([
  [11, '11 is above the limit of 10'],
  [-1, '-1 is below the limit of 0'],
  [2.5, '2.5 is not a whole number, which INT needs'],
])('%s is not sent, and the operator is told why', (value, reason) => {
  const { writer, objects, sent, told } = bench(LIMITED, { '/v': 5 });
  expect(writer.change(objects.v, value)).toBe(false);
  expect([sent(), told()]).toEqual([[], [`not-written: /v was not written: ${reason}.`]]);
});

test('a limit without a good value allows nothing', () => {
  const { writer, objects, sent, told } = bench('#Variable=v VarValue=/v VarType=INT Limit2=/max', { '/v': 5 });
  writer.change(objects.v, 1);
  expect([sent(), told()]).toEqual([[], ['not-written: /v was not written: a limit has no good value.']]);
});

test('steps build on the last write, and stop at the limit', () => {
  const { writer, objects, sent } = bench(LIMITED, { '/v': 5 });
  for (let count = 0; count < 4; count++) writer.perform(objects.v, { kind: 'step', by: 2 });
  expect(sent()).toEqual(['/v=7', '/v=9', '/v=10']);
});

test('a step falls with the write that it was computed from', () => {
  const { writer, objects, submissions, answer } = bench(LIMITED, { '/v': 5 });
  writer.perform(objects.v, { kind: 'step', by: 1 });
  writer.perform(objects.v, { kind: 'step', by: 1 });
  expect(submissions[1].objection()).toBeUndefined();
  answer(0, { error: -4 });
  expect(submissions[1].objection()).toBe('the write before it has failed');
});

test('a toggle needs a good value to start from', () => {
  const { writer, objects, sent, publish } = bench('#Button=b VarValue=/b VarType=BOOL');
  expect(writer.perform(objects.b, { kind: 'toggle' })).toBe(false);
  publish('/b', true);
  expect(writer.perform(objects.b, { kind: 'toggle' })).toBe(true);
  expect(sent()).toEqual(['/b=false']);
});

test('nothing is kept for a link that comes back', () => {
  const { writer, objects, sent, refusals, setLink } = bench(LIMITED, { '/v': 5 });
  setLink('lost');
  writer.change(objects.v, 1);
  setLink('connected');
  expect([sent(), refusals.map(({ message }) => message.code)]).toEqual([[], ['not-written']]);
});

test("the server's refusal names the variable once", () => {
  const { writer, objects, answer, told } = bench(LIMITED, { '/v': 5 });
  writer.change(objects.v, 1);
  answer(0, { error: -4, errorstring: '/v: it is forced.' });
  expect(told()).toEqual(['write-failed: Writing /v failed: it is forced.']);
});
