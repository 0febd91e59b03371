import { describe, expect, test, vi } from 'vitest';
import { run } from './testing/run.ts';

const PAGE = '#Page=start DX=640 DY=480\n';
const button = (cells) => `${PAGE}#Button=b X=0 Y=0 DX=100 DY=40 VarValue=/v ${cells}\n`;

describe('writes', () => {
  test.each([
    ['Action=SetVar=7 VarType=INT', 0, 7],
    ['Action=SetVar=NotVar VarType=BOOL', true, false],
    ['Action=SetVar+5 Limit2=12 VarType=INT', 10, 12],
    ['Action=SetVar+5 Limit2=12 VarType=INT', 20, 20],
    ['Action=SetVar-0.1 VarType=REAL', 0.3, 0.2],
    ['Action=SetVar+1 VarType=SINT', 127, 127],
    ['Action=SetVar+1 VarType=LINT', '9223372036854775806', '9223372036854775807'],
    ['Action=SetVar=Limit1 Limit1=3 VarType=INT', 9, 3],
    ['Action=SetVar=5,SetVar=6 VarType=INT', 1, 6],
    ['Action=SetVar={a,b} VarType=STRING', '', 'a,b'],
  ])('%s takes %j to %j', async (cells, before, after) => {
    const screen = await run(button(cells), { '/v': before });
    await screen.click('b');
    expect([screen.get('/v'), screen.refusals]).toEqual([after, []]);
  });

  test('one beyond a limit is refused, and stops the actions after it', async () => {
    const screen = await run(button('Action=SetVar=50&SetVar:/w=1 Limit2=10'));
    await screen.click('b');
    expect([screen.get('/v'), screen.get('/w')]).toEqual([0, 0]);
    expect(screen.refusals).toEqual([{ message: '/v was not written: 50 is above the limit of 10.', urgent: false }]);
  });

  test('a press without a link is refused, and never sent later', async () => {
    const screen = await run(button('Action=SetVar=1'));
    await screen.disconnect();
    await screen.click('b');
    await screen.reconnect();
    await screen.link.advance(60_000);
    expect([screen.get('/v'), screen.refusals.length]).toEqual([0, 1]);
  });

  test('a toggle is refused before the value is known', async () => {
    const screen = await run(`${PAGE}\n#Page=next\n#Button=b Action=SetVar=NotVar VarValue=/v`, { '/v': 1 });
    screen.runtime.pages.open('next');
    await screen.click('b');
    expect([screen.get('/v'), screen.refusals[0].message]).toEqual([1, expect.stringContaining('not known')]);
  });

  test.each(['Option=PWL=1', 'Option=PWL=oops', 'Limit2=1o', 'VarState=/two'])(
    'a button with %s does nothing',
    async (cells) => {
      const screen = await run(`${button(`Action=SetVar=1 ${cells}`)}\n[UserVar] Name Value\n/two Value=2`);
      await screen.click('b');
      expect(screen.get('/v')).toBe(0);
    },
  );

  test('sliding off a button cancels it, and a label over it does not block it', async () => {
    const screen = await run(`${button('Action=SetVar+1')}#Signal X=0 Y=0`);
    await screen.press('b');
    screen.runtime.pointers.up(1, { x: 300, y: 300 });
    await screen.click('b');
    expect(screen.get('/v')).toBe(1);
  });

  test('what a group clips away cannot be pressed', async () => {
    const screen = await run(
      `$Group=g DX=50 DY=50\n#Button X=0 Y=0 DX=200 Action=SetVar=1 VarValue=/v\n\n${PAGE}#Group=g X=0 Y=0`,
    );
    await screen.click({ x: 100, y: 10 });
    expect(screen.get('/v')).toBe(0);
  });
});

describe('a momentary button', () => {
  const JOG = `${button('VarType=BOOL VarState=/s Option=Momentary')}\n#Page=next`;

  test.each([
    ['the finger lifts elsewhere', ({ runtime }) => runtime.pointers.up(1, { x: 600, y: 400 })],
    ['the pointer is cancelled', ({ runtime }) => runtime.pointers.cancel(1)],
    ['the page changes', ({ runtime }) => runtime.pages.open('next')],
    ['it is hidden', ({ set }) => set({ '/s': 1 })],
    ['the runtime ends', ({ runtime }) => runtime.dispose()],
  ])('is released when %s', async (_, end) => {
    const screen = await run(JOG);
    await screen.press('b');
    expect(screen.get('/v')).toBe(true);
    await end(screen);
    await screen.link.settle();
    expect(screen.get('/v')).toBe(false);
  });

  test('says loudly when its release fails', async () => {
    const screen = await run(JOG);
    await screen.press('b');
    await screen.disconnect();
    screen.runtime.pointers.cancel(1);
    expect(screen.refusals).toMatchObject([{ urgent: true, message: expect.stringContaining('/v may still be on') }]);
    const resolved = vi.fn();
    screen.refusals[0].onResolved.add(resolved);
    await screen.reconnect();
    expect([screen.get('/v'), resolved.mock.calls.length]).toEqual([false, 1]);
  });

  test('is not released later when the variable has left the pressed value', async () => {
    const screen = await run(JOG.replace('BOOL', 'INT'));
    await screen.press('b');
    await screen.disconnect();
    screen.runtime.pointers.cancel(1);
    await screen.set({ '/v': 2 });
    await screen.reconnect();
    await screen.link.advance(10_000);
    expect(screen.get('/v')).toBe(2);
  });

  test.each(['click', 'press'])('a refused %s is not released, and warns of nothing', async (gesture) => {
    const screen = await run(`${JOG}\n\n[UserVar] Name Type Write\n/v Type=BOOL Write=service`);
    await screen[gesture]('b');
    screen.runtime.pointers.cancel(1);
    await screen.link.advance(10_000);
    expect(screen.refusals).toEqual([{ urgent: false, message: expect.stringContaining('needs the right') }]);
  });
});

describe('on a slow link', () => {
  async function tapped(cells, times, given) {
    const screen = await run(button(cells), given);
    screen.link.simulator.faults.set({ delay: 300 });
    for (let tap = 0; tap < times; tap++) {
      await screen.click('b');
      await screen.link.advance(120);
    }
    await screen.link.advance(10_000);
    screen.link.simulator.faults.clear();
    return screen;
  }

  test.each([
    ['Action=SetVar+1 VarType=INT', 10, 10],
    ['Action=SetVar=NotVar VarType=BOOL', 2, false],
    ['Action=SetVar=1,SetVar=0 VarType=INT', 2, 0],
  ])('with %s, %i quick taps give %j', async (cells, times, value) => {
    const screen = await tapped(cells, times);
    expect([screen.get('/v'), screen.refusals]).toEqual([value, []]);
  });

  test('taps that cannot leave in time are refused, and the others count', async () => {
    const screen = await tapped('Action=SetVar+1 VarType=INT', 40);
    expect(screen.refusals.length).toBeGreaterThan(0);
    expect(screen.get('/v') + screen.refusals.length).toBe(40);
  });
});

describe('entry', () => {
  const FIELD = `${PAGE}#Variable=f Text=%3.1f Action=SetVar Limit1=0 Limit2=50 VarValue=/v VarType=REAL`;

  test('refuses what does not fit, then writes once', async () => {
    const { runtime, click, get, link, set } = await run(FIELD, { '/v': 2 });
    await click('f');
    await set({ '/v': 3 });
    expect(runtime.entry.initialText).toBe('2.0');
    expect(['51', 'abc', ''].map((text) => runtime.commitEntry(text))).toEqual([
      '51 is above the limit of 50',
      '"abc" is not a number',
      'no value was entered',
    ]);
    runtime.commitEntry('12,5');
    runtime.commitEntry('13');
    await link.settle();
    expect([get('/v'), runtime.entry]).toEqual([12.5, undefined]);
  });

  test('a field without SetVar only displays', async () => {
    const screen = await run(FIELD.replace('Action=SetVar', ''));
    await screen.click('f');
    expect(screen.runtime.entry).toBeUndefined();
  });

  test('a value shown in hexadecimal is typed so', async () => {
    const screen = await run(`${PAGE}#Variable=f Text=%04X Action=SetVar VarValue=/v VarType=WORD`);
    await screen.click('f');
    screen.runtime.commitEntry('10');
    await screen.link.settle();
    expect(screen.get('/v')).toBe(16);
  });
});

test('pages replace each other, windows stack and cover what is below them', async () => {
  const screen = await run(`${PAGE}#Button=go X=0 Y=0 DX=50 DY=50 Action=#Page=next

    #Page=next
    #Button=open X=0 Y=0 DX=50 DY=50 Action=#Page=window
    #Button=back X=100 Y=100 Action=#PagePrev

    #Page=window X=90 Y=90 DX=200 DY=200
    #Button=close X=150 Y=150 DX=50 DY=50 Action=Close`);
  await screen.click('go');
  await screen.click('open');
  await screen.click({ x: 110, y: 110 });
  expect(screen.pages()).toEqual(['next', 'window']);
  await screen.click('close');
  await screen.click('back');
  expect(screen.pages()).toEqual(['start']);
});

describe('limit actions', () => {
  const WATCHER = `#Page=Init\n#Variable Text=%d Limit2=/top ActionLimit2=SetVar:/count+1 VarValue=/v\n\n${PAGE}#Variable=n Text=%d Backcolor=white Limit2=/top ActionLimit2=Backcolor=red&Flash VarValue=/v`;

  test('run once on crossing, also from Init, and the look holds beyond the limit', async () => {
    const screen = await run(WATCHER, { '/top': 10, '/v': 10 });
    expect(screen.state('n')).toMatchObject({ backcolor: '#ffffff', blink: 0 });
    for (const value of [11, 12]) await screen.set({ '/v': value });
    expect([screen.get('/count'), screen.state('n').backcolor, screen.state('n').blink]).toEqual([1, '#ff0000', 0.5]);
  });

  test('the first value, a reconnection, and a value that moves with its limit are no crossing', async () => {
    const screen = await run(WATCHER, { '/top': 10, '/v': 11 });
    await screen.set({ '/v': 0 });
    await screen.set({ '/v': 20, '/top': 30 });
    await screen.disconnect();
    await screen.set({ '/v': 40 });
    await screen.reconnect();
    expect([screen.get('/count'), screen.state('n').backcolor]).toEqual([0, '#ff0000']);
  });
});

test('init and exit actions run when a page opens and closes', async () => {
  const screen = await run(
    `${PAGE}#Button=b Action=#Page=next InitAction=SetVar:/opened+1 ExitAction=SetVar:/closed+1\n\n#Page=next`,
  );
  expect([screen.get('/opened'), screen.get('/closed')]).toEqual([1, 0]);
  await screen.click('b');
  expect([screen.get('/opened'), screen.get('/closed')]).toEqual([1, 1]);
});
