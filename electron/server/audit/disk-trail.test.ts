import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { DAY } from '#shared/base/clock.ts';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { Events } from '../core/events.ts';
import { Audit } from './audit.ts';
import { AUDIT_LIMITS, DiskTrail } from './disk-trail.ts';
import { auditFolder, segmentsIn } from './segments.ts';
import { pageOf } from './trail.ts';

function open(folder, limits = {}, clock = new VirtualClock(Date.UTC(2027, 0, 1))) {
  const warnings = [];
  const trail = new DiskTrail(folder, {
    clock,
    limits: { ...AUDIT_LIMITS, ...limits },
    warn: (text) => warnings.push(text),
  });
  onTestFinished(() => trail.close());
  const told = () =>
    [...trail.newestFirst()].reverse().map(({ kind, outcome, value = '' }) => `${kind} ${outcome} ${value}`.trim());
  return { trail, clock, warnings, told, audit: new Audit(clock, new Events(clock), trail) };
}
const write = (value, more = {}) => ({
  kind: 'write',
  subject: '/PLC/a',
  from: '192.0.2.7',
  value: String(value),
  ...more,
});

test('after a power cut the trail has what was under way, and a gap, whatever the last line looks like', async () => {
  const folder = folderWith();
  const { audit } = open(folder);
  audit.begin([write(1)])([write(1)]);
  audit.begin([write(2)]);
  await audit.flushed();
  appendFileSync(segmentsIn(auditFolder(folder))[0].path, '{"id":2,"ti\0\0\0');

  const next = open(folder);
  next.audit.record([{ kind: 'start' }, { kind: 'stop' }]);
  await next.trail.close();
  const last = open(folder);
  expect(last.told()).toEqual(['write done 1', 'write unknown 2', 'gap unknown', 'start done', 'stop done']);
  expect([...last.trail.newestFirst()].map(({ id }) => id)).toEqual([5, 4, 3, 2, 1]);
});

test('what a disk does not take waits, and what cannot wait is counted', () => {
  const folder = folderWith();
  writeFileSync(auditFolder(folder), '');
  const { audit, clock, warnings, told } = open(folder, { waiting: 2 });
  for (const value of [1, 2, 3, 4, 5]) audit.record([write(value)]);
  expect([warnings.length, audit.flushed()]).toEqual([1, undefined]);
  rmSync(auditFolder(folder));
  clock.advance(5000);
  expect(told()).toEqual(['write done 1', 'write done 2', 'gap unknown 3']);
  expect(open(folder).told().slice(0, 3)).toEqual(told());
});

test('it is bounded by size and by age, and a clock that jumps does not empty it', () => {
  const [small, old] = [folderWith(), folderWith()];
  const bySize = open(small, { bytes: 5000, segmentBytes: 1000 });
  for (let value = 0; value < 200; value++) bySize.audit.record([write(value)]);
  expect(segmentsIn(auditFolder(small)).reduce((sum, { path }) => sum + statSync(path).size, 0)).toBeLessThan(5200);
  const page = pageOf(bySize.trail, { before: 195, after: 0, until: Infinity, count: 20 });
  expect([page.entries[0].id, page.entries.at(-1).id, page.hasMore]).toEqual([194, 175, true]);

  const { audit, clock, told } = open(old, { age: 365 * DAY });
  for (let month = 0; month < 40; month++) {
    audit.record([write(month)]);
    clock.advance(31 * DAY);
  }
  const kept = told().length;
  expect(kept).toBeGreaterThanOrEqual(12);
  expect(kept).toBeLessThan(30);
  clock.jump(20 * 365 * DAY);
  audit.record([write('later')]);
  expect(told().length).toBeGreaterThanOrEqual(kept);
});

test('a flood of refusals is counted, and pushes nothing out', () => {
  const { audit, clock, told } = open(folderWith());
  audit.record(Array.from({ length: 1000 }, (_, value) => write(value, { outcome: 'refused' })));
  audit.record([write('mine'), write('other', { outcome: 'refused', from: '192.0.2.8' })]);
  clock.advance(60_000);
  expect(told().slice(59)).toEqual([
    'write refused 59',
    'write done mine',
    'write refused other',
    'repeats refused 940',
  ]);
});

test('a password stays out of it', () => {
  const { audit, trail } = open(folderWith());
  audit.load({ secrets: ['/PLC/code'] });
  audit.record([write(4711, { subject: '/PLC/code', old: '1234', outcome: 'refused', reason: '4711 is too large' })]);
  expect(JSON.stringify([...trail.newestFirst()])).not.toMatch(/4711|1234/);
});
