import { describe, expect, test } from 'vitest';
import { findObject } from '#shared/runtime/stage/triggers.ts';
import { run } from './testing/run.ts';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** A view of five rows. Each has a read-out on the left, a momentary button, and a button that toggles. */
const source = ({ count = 100, list = '', extra = '' } = {}) => `
$Group=row DX=300 DY=40
#Variable=value Text=%d X=0 Y=0 DX=100 DY=40 VarValue=/PLC/v{%1} VarType=INT
#Button=jog X=100 Y=0 VarValue=/PLC/jog{%1} VarType=BOOL Option=Momentary
#Button=set X=200 Y=0 VarValue=/PLC/set{%1} VarType=BOOL Action=SetVar=1

$Scrollist=rows Limit2=40
${lines(count, (index) => `#Group=row VarValue=${index}`)}
${extra}

#Page=start X=0 Y=0 DX=400 DY=300
#Scrollist=rows X=0 Y=0 DX=320 DY=200 ${list}
#Button=away X=0 Y=250 DX=50 DY=30 Action=#Page=other

#Page=other
#Button X=0 Y=0 DX=50 DY=30 Action=Close`;
const POSITION = 'VarValue=/PLC/top VarType=INT';

async function open(text, given) {
  const screen = await run(text, given);
  const { runtime, link } = screen;
  await link.advance(1);
  runtime.damage.refresh();
  const writes = [];
  runtime.store.onWrite.add(({ slot, value }) => writes.push(`${slot.name}=${value}`));
  const object = (address) => findObject(runtime.pages, address);
  const settle = async () => {
    await link.settle();
    await link.advance(1);
    runtime.damage.refresh();
  };
  return {
    ...screen,
    pointers: runtime.pointers,
    writes,
    object,
    settle,
    top: () => 0 - object('rows').children[0].box.y,
    async scroll(to) {
      runtime.lists.scrolling.scrollTo(object('rows'), to);
      await settle();
    },
    async swipe(from, to) {
      runtime.pointers.down(1, from);
      await link.advance(50);
      runtime.pointers.move(1, to);
      await link.advance(1000);
      runtime.pointers.up(1, to);
      await settle();
    },
  };
}

const JOG = { x: 150, y: 180 };

describe('a finger', () => {
  test.each([150, 250])('that scrolls presses nothing, from x = %i', async (x) => {
    const screen = await open(source());
    await screen.swipe({ x, y: 180 }, { x, y: 60 });
    expect([screen.top(), screen.writes]).toEqual([120, []]);
  });

  test('that slides where the list cannot go presses nothing either', async () => {
    const screen = await open(source());
    await screen.swipe(JOG, { x: 110, y: 180 });
    expect([screen.top(), screen.writes]).toEqual([0, []]);
  });

  test('that taps operates the row that is there now', async () => {
    const screen = await open(source());
    await screen.swipe(JOG, { x: 150, y: 100 });
    await screen.click({ x: 250, y: 20 });
    await screen.click({ x: 150, y: 20 });
    expect(screen.writes).toEqual(['/PLC/set2=true', '/PLC/jog2=true', '/PLC/jog2=false']);
  });

  test('that rests holds a momentary button, and never scrolls after that', async () => {
    const screen = await open(source());
    screen.pointers.down(1, JOG);
    await screen.link.advance(300);
    screen.pointers.move(1, { x: 150, y: 20 });
    expect([screen.top(), screen.writes]).toEqual([0, ['/PLC/jog4=true']]);
    screen.pointers.up(1, { x: 150, y: 20 });
    await screen.settle();
    expect(screen.get('/PLC/jog4')).toBe(false);
  });

  test('that rests on a plain button can still scroll', async () => {
    const screen = await open(source());
    screen.pointers.down(1, { x: 250, y: 180 });
    await screen.link.advance(300);
    screen.pointers.move(1, { x: 250, y: 140 });
    screen.pointers.up(1, { x: 250, y: 140 });
    expect([screen.top(), screen.writes]).toEqual([40, []]);
  });

  test('loses its button when the PLC scrolls the list', async () => {
    const screen = await open(source({ list: POSITION }));
    screen.pointers.down(1, JOG);
    await screen.link.advance(300);
    screen.pointers.down(2, { x: 150, y: 20 });
    await screen.set({ '/PLC/top': 50 });
    await screen.link.advance(300);
    screen.pointers.up(2, { x: 150, y: 20 });
    expect(screen.writes).toEqual(['/PLC/jog4=true', '/PLC/jog4=false']);
  });

  test('that waits presses nothing once the window has lost the focus', async () => {
    const screen = await open(source());
    screen.pointers.down(1, JOG);
    screen.runtime.presses.cancelAll();
    await screen.link.advance(300);
    screen.pointers.up(1, JOG);
    expect(screen.writes).toEqual([]);
  });

  test('presses at once in a list that has nothing to scroll', async () => {
    const screen = await open(source({ count: 5 }));
    screen.pointers.down(1, JOG);
    expect(screen.writes).toEqual(['/PLC/jog4=true']);
  });

  test('drags the bar to the end', async () => {
    const screen = await open(source());
    await screen.swipe({ x: 315, y: 8 }, { x: 315, y: 250 });
    expect(screen.top()).toBe(3800);
  });

  test('moves a slider along, and the list across it', async () => {
    const slider = '#Slider X=0 Y=0 DX=300 DY=40 VarValue=/PLC/s VarType=INT Limit1=0 Limit2=100 Option=Fill=Right';
    const screen = await open(source({ extra: slider }));
    await screen.swipe({ x: 150, y: 30 }, { x: 150, y: 20 });
    expect([screen.top(), screen.writes]).toEqual([10, []]);
    await screen.swipe({ x: 150, y: 15 }, { x: 299, y: 15 });
    expect([screen.top(), screen.get('/PLC/s')]).toEqual([10, 100]);
  });
});

describe('the variable', () => {
  test('scrolls the list, and is not written back', async () => {
    const screen = await open(source({ list: POSITION }), { '/PLC/top': 10 });
    expect(screen.top()).toBe(400);
    await screen.set({ '/PLC/top': 999 });
    await screen.settle();
    expect([screen.top(), screen.writes]).toEqual([3800, []]);
  });

  test('is written once, when the finger lifts, and its echo moves nothing', async () => {
    const screen = await open(source({ list: POSITION }));
    await screen.swipe(JOG, { x: 150, y: 50 });
    expect([screen.top(), screen.writes]).toEqual([130, ['/PLC/top=3']]);
  });

  test('is not written by a locked list, which still scrolls', async () => {
    const screen = await open(source({ list: `${POSITION} Option=Right=admin` }));
    await screen.swipe(JOG, { x: 150, y: 60 });
    await screen.click({ x: 250, y: 20 });
    expect([screen.top(), screen.writes]).toEqual([120, []]);
  });

  test('neither pulls the list back nor is written when the link returns', async () => {
    const screen = await open(source({ list: POSITION }));
    await screen.disconnect();
    await screen.swipe(JOG, { x: 150, y: 60 });
    await screen.reconnect();
    await screen.settle();
    expect([screen.top(), screen.get('/PLC/top'), screen.refusals.length]).toEqual([120, 0, 1]);
  });

  test('counts columns with VarValueToScrollX, and the wheel goes across', async () => {
    const screen = await open(`
$Scrollist=rows Limit1=100 Limit2=40
${lines(10, (index) => `#Signal Text=${index} Y=0`)}
#Page=start X=0 Y=0 DX=400 DY=300
#Scrollist=rows X=0 Y=0 DX=300 DY=60 ${POSITION} Option=VarValueToScrollX`);
    screen.pointers.wheel({ x: 10, y: 10 }, 200);
    await screen.settle();
    expect([screen.state('rows/Signal').box[0], screen.writes]).toEqual([-200, ['/PLC/top=2']]);
  });
});

describe('far rows', () => {
  test('of 2,000 are not subscribed', async () => {
    const screen = await open(source({ count: 2000 }));
    await screen.scroll(0.5);
    const live = screen.object('rows').children.filter(({ children }) => children[0].subject.good);
    expect(live.map(({ box }) => box.y)).toEqual([-100, -60, -20, 20, 60, 100, 140, 180, 220, 260]);
  });

  test('come back without their old values', async () => {
    const screen = await open(source(), { '/PLC/v0': 7 });
    await screen.scroll(1);
    await screen.set({ '/PLC/v0': 8 });
    screen.runtime.lists.scrolling.scrollTo(screen.object('rows'), 0);
    expect(screen.state('rows/row/value')).toMatchObject({ value: undefined, indication: 'status' });
    await screen.settle();
    expect(screen.state('rows/row/value')).toMatchObject({ value: 8, indication: 'none' });
  });

  test('run their init, limit and exit actions, and scrolling runs none', async () => {
    const actions = 'InitAction=SetVar:/PLC/a=1 ActionLimit2=SetVar:/PLC/b=1 ExitAction=SetVar:/PLC/c=1';
    const screen = await open(source({ extra: `#Variable Text=%d VarValue=/PLC/t VarType=INT Limit2=5 ${actions}` }));
    expect(Number(screen.get('/PLC/a'))).toBe(1);
    await screen.set({ '/PLC/t': 9 });
    await screen.settle();
    await screen.scroll(1);
    await screen.scroll(0);
    await screen.click('away');
    expect(screen.writes).toEqual(['/PLC/b=1', '/PLC/c=1']);
  });
});

describe('keys', () => {
  test('scroll by rows and pages, and to the ends', async () => {
    const screen = await open(source());
    const { keyboard } = screen.runtime;
    keyboard.tab();
    const tops = ['ArrowDown', 'PageDown', 'ArrowUp', 'End', 'Home'].map((key) => keyboard.down(key) && screen.top());
    expect(tops).toEqual([40, 240, 200, 3800, 0]);
  });

  test('bring the focus into view, and press nothing that has left it', async () => {
    const screen = await open(source());
    const { keyboard } = screen.runtime;
    keyboard.focus(screen.object('rows/row[50]/set'));
    expect(screen.top()).toBe(1800);
    await screen.scroll(0);
    keyboard.down('Enter');
    keyboard.up('Enter');
    keyboard.tab();
    expect([keyboard.focused.node.address, screen.writes]).toEqual(['rows/row/jog', []]);
  });
});

test('a ribbon closes the gaps of hidden rows, however far they are', async () => {
  const screen = await open(`
$Scrollist=rows Limit1=100 Limit2=40 Option=VerticalRibbonLayout
${lines(20, (index) => `#Signal=s${index} Text=a VarState=/PLC/hide${index}`)}
#Page=start X=0 Y=0 DX=400 DY=300
#Scrollist=rows X=0 Y=0 DX=120 DY=200`);
  await screen.set({ '/PLC/hide1': 1, '/PLC/hide18': 1 });
  await screen.settle();
  expect(['s2', 's19'].map((name) => screen.state(`rows/${name}`).box[1])).toEqual([40, 680]);
  await screen.scroll(1);
  expect(screen.top()).toBe(520);
});

test('FixedSize sets how far it scrolls', async () => {
  const screen = await open(source({ count: 2 }).replace('Limit2=40', 'DY=1000 Option=FixedSize'));
  await screen.scroll(1);
  expect(screen.top()).toBe(800);
});

test('a list in a list takes its own direction, and sleeps with its row', async () => {
  const screen = await open(`
$Scrollist=inner Limit1=100 Limit2=50
${lines(10, (index) => `#Variable=v${index} Text=%d Y=0 VarValue=/PLC/i${index} VarType=INT`)}
$Scrollist=rows
#Scrollist=inner X=0 Y=0 DX=300 DY=80
#Signal Text=a X=0 Y=2000 DX=50 DY=40
#Page=start X=0 Y=0 DX=400 DY=300
#Scrollist=rows X=0 Y=0 DX=320 DY=200`);
  await screen.swipe({ x: 250, y: 30 }, { x: 50, y: 30 });
  await screen.swipe({ x: 250, y: 30 }, { x: 250, y: 10 });
  expect(screen.state('rows/inner/v2')).toMatchObject({ box: [0, -20, 100, 50], value: 0 });
  await screen.scroll(1);
  expect(screen.object('rows/inner/v2').subject.good).toBe(false);
  await screen.scroll(0);
  expect(['v2', 'v9'].map((name) => screen.state(`rows/inner/${name}`).value)).toEqual([0, undefined]);
});
