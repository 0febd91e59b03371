import { expect, test } from 'vitest';
import { bench } from './testing/bench.ts';

const JOG = '#Button=jog VarValue=/jog VarType=INT';

function pressed() {
  const owed = new Set();
  const memory = {
    load: () => [],
    keep: ({ address }) => owed.add(address),
    forget: (address) => owed.delete(address),
  };
  const parts = bench(JOG, { '/jog': 0 }, memory);
  return { ...parts, owed, release: parts.writer.hold(parts.objects.jog, 1, 0) };
}

test('a release is owed from the press until the server has taken it', () => {
  const { release, answer, sent, owed } = pressed();
  answer(0);
  release();
  expect([sent(), [...owed]]).toEqual([['/jog=1', '/jog=0'], ['/jog']]);
  answer(1);
  expect(owed.size).toBe(0);
});

test('a press that the server refused gets no release', () => {
  const { release, answer, sent, owed } = pressed();
  answer(0, { error: -4 });
  release();
  expect([sent(), owed.size]).toEqual([['/jog=1'], 0]);
});

test('a press that still waits long after its finger has gone must not leave', () => {
  const { release, submissions, clock } = pressed();
  release();
  expect(submissions[0].objection()).toBeUndefined();
  while (clock.step(400));
  expect(submissions[0].objection()).toMatch(/let go/);
});

test.each([
  ['still holds the pressed value', 1, ['/jog=1', '/jog=0']],
  ['has another value by then', 2, ['/jog=1']],
])(
  'a release that the link lost is urgent, and is sent again only if needed: the variable %s',
  (_name, value, writes) => {
    const { release, answer, sent, setLink, publish, refusals, submissions } = pressed();
    answer(0);
    publish('/jog', value);
    setLink('lost');
    release();
    expect(refusals).toMatchObject([{ urgent: true, message: { code: 'release-failed' } }]);
    let isResolved = false;
    refusals[0].onResolved.add(() => (isResolved = true));
    setLink('connected');
    if (submissions[1]) answer(1);
    expect([sent(), isResolved]).toEqual([writes, true]);
  },
);

test('what an earlier page still owed is released at the start', () => {
  const memory = { load: () => [{ name: '/jog', address: '/jog', pressed: 1, released: 0 }], forget() {} };
  expect(bench(JOG, { '/jog': 1 }, memory).sent()).toEqual(['/jog=0']);
});
