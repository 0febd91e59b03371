import { expect, test, vi } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { setProperty } from '#shared/edit/core/properties.ts';
import { MAX_LIVE_SAMPLES } from '#shared/objects/trend/series.ts';
import { run } from './testing/run.ts';

const TREND = `#Page=start X=0 Y=0 DX=600 DY=300
#Trend=trend X=0 Y=0 DX=600 DY=300 VarValue=/PLC/a VarType=REAL Option=Range=100s

#Page=empty X=0 Y=0 DX=600 DY=300`;

const ALARMS = `#Page=start X=0 Y=0 DX=600 DY=200
#AlarmList=list X=0 Y=0 DX=600 DY=200 VarState=/PLC/state

#Page=empty X=0 Y=0 DX=600 DY=200

[UserVar] Name Type Value
/PLC/a Type=INT Value=0

[Alarms] Address Variable Condition Priority Text
${[1, 2, 3, 4, 5, 6, 7, 8].map((n) => `/PLC/a.${n} Variable=/PLC/a Condition=>=${n} Priority=${n} Text=A${n}`).join('\n')}`;

async function open(source, given) {
  const screen = await run(source, given);
  const { runtime, link } = screen;
  const look = () => {
    runtime.damage.refresh();
    return runtime.topPage.root.children[0].look;
  };
  const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
  return {
    ...screen,
    look,
    keyAt: (id) => middle((look().chart ?? look().table).keys.find((key) => key.id === id).box),
    async reopen() {
      runtime.pages.open('empty');
      runtime.pages.open('start');
      await link.settle();
    },
  };
}

const lacking = (data, feature) => vi.spyOn(data, 'supports').mockImplementation((asked) => asked !== feature);

test('a trend joins history and live values without a gap or a duplicate, and is not read again for an edit', async () => {
  const { runtime, link, set, look, reopen } = await open(TREND);
  const step = (value) => link.advance(1000).then(() => set({ '/PLC/a': value }));
  for (const value of [1, 2, 3]) await step(value);
  await reopen();
  for (const value of [4, 5]) await step(value);
  const samples = () => look().chart.pens[0].inView.map(({ time, value }) => [time - link.clock.now(), value]);
  const expected = [0, 1, 2, 3, 4, 5].map((value) => [1000 * (value - 5), value]);
  expect(samples()).toEqual(expected);

  const query = vi.spyOn(link.data, 'queryFilter');
  const { rowId } = runtime.topPage.root.children[0].node;
  runtime.load(compileProject(setProperty(runtime.compiled.project, [rowId], { column: 'Color' }, 'red').project));
  await link.settle();
  expect([samples(), look().textColor, query.mock.calls]).toEqual([expected, '#ff0000', []]);
});

test('a trend paints only while time moves its view, and leaves no timer behind', async () => {
  const { runtime, link, click, keyAt } = await open(TREND);
  const paints = async () => {
    runtime.damage.take(0);
    await link.advance(1000);
    return runtime.damage.take(0).length > 0;
  };
  expect(await paints()).toBe(true);
  await click(keyAt('earlier'));
  expect(await paints()).toBe(false);
  await click(keyAt('live'));
  expect(await paints()).toBe(true);
  runtime.pages.open('empty');
  expect(await paints()).toBe(false);
});

test('without history a trend is live only, says so, and keeps the gap of a lost link', async () => {
  const { link, set, state, reopen, disconnect, reconnect } = await open(TREND);
  lacking(link.data, 'queryfilter');
  await link.advance(5000);
  await set({ '/PLC/a': 1 });
  await reopen();
  await link.advance(5000);
  await disconnect();
  await link.advance(2000);
  await reconnect();
  await link.advance(1000);
  expect(state('trend')).toMatchObject({
    text: '/PLC/a 1\nLive values only: this server keeps no history',
    ranges: [
      { from: -8, to: -3 },
      { from: -1, to: 0 },
    ],
  });
});

test('a trend pages through history, releases what it leaves, and takes aggregates for the rest', async () => {
  const { runtime, link, set, look, reopen } = await open(TREND);
  await link.advance(200_000);
  await set({ '/PLC/a': 1 });
  const now = link.clock.now();
  const row = (ago, value) => ({ timestamp: now - ago, value, status: 0 });
  const replies = { 'v:Minimum': [row(30_000, -7)], 'v:Maximum': [row(30_000, 9)] };
  vi.spyOn(link.data, 'queryFilter').mockImplementation(({ aggregate, status }, reply) =>
    reply(
      aggregate || status ? { result: replies[aggregate?.[0]] } : { result: [row(120_000, 2)], continuationpoint: 1 },
    ),
  );
  const next = vi.spyOn(link.data, 'queryNext');
  next.mockImplementation((point, reply) => reply({ result: [row(90_000 - point, 3)], continuationpoint: point + 1 }));
  const release = vi.spyOn(link.data, 'queryRelease').mockImplementation(() => {});
  await reopen();
  await vi.waitFor(() =>
    expect(new Set(look().chart.pens[0].inView.map(({ value }) => value))).toEqual(new Set([2, 3, -7, 9, 1])),
  );
  expect(release.mock.calls).toEqual([[20]]);

  next.mockImplementation((_, reply) => {
    runtime.pages.open('empty');
    reply({ result: [], continuationpoint: 77 });
  });
  await reopen();
  await vi.waitFor(() => expect(release.mock.calls).toEqual([[20], [77]]));
});

test('a trend keeps a bounded number of live values, and no peak is lost', async () => {
  const { runtime, link, look } = await open(TREND.replace('/PLC/a', '/S/a'));
  const slot = runtime.store.slotOf({ name: '/S/a', key: '/s/a' });
  for (let index = 0; index < 3 * MAX_LIVE_SAMPLES; index++) {
    link.clock.advance(1);
    runtime.store.write(slot, index === 777 ? 99 : index % 7, undefined);
  }
  const values = look().chart.pens[0].inView.map(({ value }) => value);
  expect(values.length).toBeLessThanOrEqual(MAX_LIVE_SAMPLES);
  expect(values).toContain(99);
});

test("a trend follows a server whose clock is an hour ahead of the panel's", async () => {
  const { runtime, link, set, state, reopen } = await open(TREND);
  const { clock } = link;
  const behind = {
    now: () => clock.now() - 3_600_000,
    monotonic: () => clock.monotonic(),
    after: (...timer) => clock.after(...timer),
  };
  Object.assign(runtime.levels, { clock: behind });
  await link.advance(20_000);
  await set({ '/PLC/a': 1 });
  await reopen();
  await link.advance(10_000);
  await set({ '/PLC/a': 2 });
  expect(state('trend').ranges).toMatchObject([{ from: -30, to: 0 }]);
});

test('a finger acknowledges what it meant, once, although rows move under it', async () => {
  const { runtime, link, set, click, look, keyAt } = await open(ALARMS, { '/PLC/a': 1 });
  const sent = vi.spyOn(link.data, 'acknowledge');
  const addresses = () => sent.mock.calls.map(([{ address }]) => address);
  const pressWhile = async (point, value) => {
    runtime.pointers.down(1, point);
    await set({ '/PLC/a': value });
    runtime.pointers.up(1, point);
  };
  await pressWhile({ x: 200, y: look().table.view.y + 5 }, 2);
  expect(look().spoken).toMatch(/^A2, Active.*\nSelected, A1, Active, priority 1/m);
  const key = keyAt('one');
  await Promise.all([click(key), click(key)]);
  expect(addresses()).toEqual(['/PLC/a.1']);
  await pressWhile(keyAt('all'), 3);
  await link.settle();
  expect(addresses()).toEqual(['/PLC/a.1', '/PLC/a.2']);

  runtime.keyboard.down('a', true);
  await set({ '/PLC/state': 2 });
  await click(keyAt('all'));
  expect(addresses()).toHaveLength(2);
});

test('a failed acknowledgement is reported once, and can be tried again', async () => {
  const { link, click, keyAt, state, refusals } = await open(ALARMS, { '/PLC/a': 2 });
  const refusing = vi.spyOn(link.data, 'acknowledge');
  refusing.mockImplementation(({ address }, reply) => reply({ error: -4, errorstring: `${address}: no right` }));
  await click(keyAt('all'));
  expect(refusals).toMatchObject([{ message: '/PLC/a.2 was not acknowledged: no right (and 1 more)' }]);
  refusing.mockRestore();
  await click(keyAt('all'));
  expect(state('list').on).toBe(false);
});

test('an alarm list scrolls without selecting, ends with its page, and says when a server has no filters', async () => {
  const { runtime, link, look, state, reopen } = await open(ALARMS, { '/PLC/a': 8 });
  runtime.pointers.down(1, { x: 200, y: 150 });
  runtime.pointers.move(1, { x: 200, y: 30 });
  runtime.pointers.up(1, { x: 200, y: 30 });
  expect([state('list').fill, look().spoken.includes('Selected')]).toEqual([1, false]);
  const ended = vi.spyOn(link.data, 'unsubscribeFilter');
  lacking(link.data, 'subscribefilter');
  await reopen();
  expect(ended).toHaveBeenCalledOnce();
  expect(state('list')).toMatchObject({ text: 'This server cannot list its alarms', indication: 'status' });
});
