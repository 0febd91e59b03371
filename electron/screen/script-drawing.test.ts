import { expect, onTestFinished, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { setObjectId } from '#shared/edit/core/properties.ts';
import { rescale, sprintf } from '#shared/scripts/formatting.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { followingEdits } from '#shared/side-files/follow.ts';
import { sideProblems } from '#shared/side-files/side-files.ts';
import { compile } from '#shared/testing/projects.ts';
import { folderWith } from '../host/testing/folders.ts';
import { LocalScreen } from './local-screen.ts';

const PLANT = `$Group=tank DX=200 DY=40 VarValue={%1} Option=Script=tank.js,Query={unit={%1}}
  #Signal=level Text=x X=0 Y=0 DX=100 DY=40
  #Rect=lamp X=100 Y=0 DX=40 DY=40 Backcolor=lime

  #Page=start X=0 Y=0 DX=640 DY=480 Option=Script=page.js
  #Group=tank X=0 Y=0 VarValue=a Option=m
  #Group=tank X=0 Y=50 VarValue=b Option=cm
  #Rect=open X=0 Y=100 DX=40 DY=40 Backcolor=white
  #Rect=locked X=50 Y=100 DX=40 DY=40 Option=Right=service
  #Rect=gated X=100 Y=100 DX=40 DY=40 VarState=gate

  #Page=other X=0 Y=0 DX=640 DY=480 Option=Script=other.js
  #Signal=title Text=x X=0 Y=0 DX=100 DY=40

  #Page=pump1 X=0 Y=0 DX=640 DY=480 Option=Query={shows=pump,base=P1}

  [UserVar] Name Type
  a Type=REAL
  b Type=REAL
  count Type=INT
  gate Type=INT`;

const TANK = `webMI.data.subscribe(webMI.query["base"], function (e) {
  var id = "level";
  webMI.gfx.setText(id, webMI.sprintf("%.1f %s", e.value, webMI.query.unit));
  if (e.value > 5) webMI.gfx.setFill("lamp", "#f00");
});`;

async function open(files, plant = PLANT) {
  const screen = await LocalScreen.open(
    compile(plant),
    folderWith({ 'tank.js': TANK, 'page.js': '', 'other.js': '', ...files }),
  );
  onTestFinished(() => screen.close());
  const { runtime } = screen;
  const log = [];
  runtime.scripts.onMessage.add((message) => log.push(describeMessage(message)));
  runtime.pages.start();
  await screen.settle();
  const state = (name) => screen.states().find(({ object }) => object === name);
  const at = (name) => ({ x: state(name).box[0] + 5, y: state(name).box[1] + 5 });
  const press = async (name) => {
    const point = at(name);
    runtime.pointers.down(1, point);
    runtime.pointers.up(1, point);
    await screen.settle();
  };
  const set = (name, value) => {
    screen.set(name, value);
    return screen.settle();
  };
  return { screen, runtime, log, state, at, press, set };
}

test('each instance draws on its own objects, and a value that is not good does not look good', async () => {
  const { screen, runtime, log, state, set } = await open({});
  await set('a', 7.25);
  await set('b', 2);
  expect([state('tank/level').text, state('tank[2]/level').text]).toEqual(['7.3 m', '2.0 cm']);
  expect([state('tank/lamp').backcolor, state('tank[2]/lamp').backcolor]).toEqual(['#ff0000', '#00ff00']);

  screen.link.simulator.setStatus('a', 0x8000_0000);
  await screen.settle();
  expect(state('tank/level')).toMatchObject({ text: expect.not.stringMatching(/\d/), indication: 'status' });
  expect(state('tank/lamp')).toMatchObject({ backcolor: '#c0c0c0', indication: 'status' });
  expect(state('tank[2]/level').indication).toBe('none');

  screen.link.simulator.setStatus('a', 0);
  runtime.load(compileProject({ sheets: runtime.compiled.project.sheets.map((sheet) => ({ ...sheet })) }));
  await screen.settle();
  expect(state('tank/level')).toMatchObject({ text: '7.3 m', indication: 'none' });
  expect(log).toEqual([]);
});

test('a value that a timer shows, one that never came, and a stopped script are marked', async () => {
  const { screen, state, set } = await open({
    'tank.js': `webMI.data.subscribe('gone', (e) => e.value && webMI.gfx.setFill('lamp', 'red'));`,
    'page.js': `let kept;
      webMI.data.subscribe('count', (e) => { kept = e.value; if (kept === 9) null.x; });
      setInterval(() => webMI.gfx.setFill('open', kept ? 'red' : 'blue'), 100);`,
  });
  await screen.link.advance(100);
  expect([state('tank').indication, state('open').indication]).toEqual(['status', 'none']);
  for (const [status, indication] of [
    [0x8000_0000, 'status'],
    [0, 'none'],
  ]) {
    screen.link.simulator.setStatus('count', status);
    await screen.settle();
    expect(state('open').indication).toBe(indication);
  }
  await set('count', 9);
  expect(state('open')).toMatchObject({ indication: 'status', backcolor: '#c0c0c0' });
});

test.each(['', 'if (e.status) return;'])('a value that a trigger hands on keeps its quality (%#)', async (guard) => {
  const { screen, state } = await open({
    'page.js': `webMI.data.subscribe("count", (e) => { ${guard} webMI.trigger.fire("count", e.value); });`,
    'tank.js': 'webMI.trigger.connect("count", (e) => webMI.gfx.setText("level", e.value));',
  });
  const seen = [];
  for (const change of [
    () => screen.set('count', 4),
    () => screen.link.simulator.setStatus('count', 0x8000_0000),
    () => screen.link.simulator.setStatus('count', 0),
  ]) {
    change();
    await screen.settle();
    seen.push(state('tank/level').text);
  }
  expect(seen).toEqual(['4', '???', '4']);
});

test("a script's click obeys the locks of a button, and a cancelled press is released", async () => {
  const { screen, runtime, state, at, press, set } = await open({
    'page.js': `let clicks = 0;
      for (const id of ['locked', 'gated', 'tank[2]']) webMI.addEvent(id, 'click', () => webMI.data.write('count', ++clicks));
      webMI.gfx.setVisible('gated', true);
      webMI.addEvent('open', ['mousedown', 'touchstart'], () => webMI.data.write('a', ++clicks));
      webMI.addEvent('open', 'mouseup', () => webMI.data.write('a', 0));`,
  });
  await press('locked');
  for (const gate of [1, 2]) {
    await set('gate', gate);
    await press('gated');
  }
  expect(screen.get('count')).toBe(0);
  await set('gate', 0);
  await press('gated');
  await press('tank[2]/lamp');
  await press('tank/lamp');
  expect([screen.get('count'), state('locked').enabled]).toEqual([2, false]);

  runtime.pointers.down(1, at('open'));
  await screen.settle();
  expect(screen.get('a')).toBe(3);
  runtime.pages.open('other');
  await screen.settle();
  expect(screen.get('a')).toBe(0);
});

test('an alias moves and scales several objects', async () => {
  const { state } = await open({
    'page.js': `webMI.gfx.alias('both', ['open', 'locked'], { origin: { x: 0, y: 40 } });
      webMI.gfx.setScaleY('both', webMI.translate(25, 0, 100, 0, 1));
      webMI.gfx.setMoveX('both', webMI.gfx.getWidth('gated'));`,
  });
  expect([state('open').box, state('locked').box]).toEqual([
    [40, 130, 40, 10],
    [90, 130, 40, 10],
  ]);
});

test('a script opens a page with parameters, and never the page of another device', async () => {
  const { screen, runtime, log, state, press } = await open({
    'page.js': `webMI.addEvent('gated', 'click', () => webMI.display.openDisplay('A.pump', { base: 'P2' }));
      webMI.addEvent('open', 'click', () => {
        webMI.display.openDisplay('AGENT.DISPLAYS.other', { name: 'Mixer' }, 'content');
        webMI.data.write('count', 4);
      });`,
    'other.js': `webMI.gfx.setText('title', webMI.query.name + webMI.hasRight('service'));
      webMI.addEvent('title', 'click', () => webMI.display.openWindow({ display: 'A.pump', query: { base: 'P1' } }));`,
  });
  await press('gated');
  expect(log).toEqual(['page.js:1: There is no page for "A.pump" with these parameters.']);
  await press('open');
  expect([state('title').text, screen.get('count')]).toEqual(['Mixerfalse', 4]);
  await press('title');
  expect(runtime.topPage.page.name).toBe('pump1');
});

test('pages that open each other are stopped', async () => {
  const { log } = await open({
    'page.js': `webMI.display.openDisplay('other')`,
    'other.js': `webMI.display.openDisplay('start')`,
  });
  expect(log).toEqual([expect.stringContaining('limit of 50 times')]);
});

test('sprintf and translate', () => {
  expect(sprintf('%6.2f|%-4d|%04d|%x|%s|%+.0f%%', [3.144, 7.9, -5, 255, true, 2])).toBe('  3.14|7   |-005|ff|true|+2%');
  expect([rescale([5, 0, 10, 100, 0]), rescale([11, 0, 10, 0, 1])]).toEqual([50, 1]);
});

test('IDs and pages in scripts are checked, and follow a new ID', () => {
  const before = compile(PLANT);
  const tank = { name: 'tank.js', text: TANK };
  const page = { name: 'page.js', text: `webMI.gfx.setText('level', 1);\nwebMI.display.openDisplay('othr');` };
  expect(sideProblems(before, [tank, page]).map(({ sheet, line }) => `${sheet}:${line}`)).toEqual([
    'page.js:1',
    'page.js:2',
  ]);
  const { rowId } = before.pages[0].root.children[0].children[0];
  const after = compileProject(setObjectId(before.project, rowId, 'height').project);
  expect(followingEdits(before, after, undefined, [tank, page]).map(({ to }) => to)).toEqual([
    TANK.replace('"level"', '"height"'),
  ]);
});

test("a faceplate's script and its init and exit actions run for the instance that opened it, and end with it", async () => {
  const plant = `$Group=pump DX=40 DY=40
    #Button=body X=0 Y=0 DX=40 DY=40 Action=Open=face VarValue={%1}.run

    $Group=face DX=200 DY=120 VarValue={%1} Option=Script=face.js
    #Signal=speed Text=x X=0 Y=0 DX=100 DY=40 InitAction=SetVar+1 ExitAction=SetVar+10 VarValue={%1}.seen VarType=INT
    #Rect=close X=100 Y=0 DX=40 DY=40 Backcolor=white

    #Page=start X=0 Y=0 DX=640 DY=480
    #Group=pump X=0 Y=0 VarValue=a
    #Group=pump X=0 Y=400 VarValue=b

    [UserVar] Name Type Value
    a.speed Type=INT Value=1
    b.speed Type=INT Value=2`;
  const script = `webMI.data.subscribe(webMI.query.base + '.speed', (e) => webMI.gfx.setText('speed', e.value + ' rpm'));
    webMI.addEvent('close', 'click', () => webMI.display.closeWindow());
    webMI.addOnunload(() => console.log('left', webMI.query.base));`;
  const { screen, runtime, log, state, set } = await open({ 'face.js': script }, plant);
  const tap = async (x, y) => {
    runtime.damage.refresh();
    runtime.pointers.down(1, { x, y });
    runtime.pointers.up(1, { x, y });
    await screen.settle();
  };
  const seen = () => [screen.get('a.seen'), screen.get('b.seen')];
  expect(seen()).toEqual([0, 0]);
  await tap(20, 20);
  expect([state('face/speed').text, seen()]).toEqual(['1 rpm', [1, 0]]);
  await tap(20, 420);
  await set('a.speed', 7);
  expect([state('face/speed').text, seen()]).toEqual(['2 rpm', [11, 1]]);
  const { x, y } = runtime.topPage.root.box;
  await tap(x + 120, y + 20);
  expect([state('face/speed'), seen()]).toEqual([undefined, [11, 11]]);
  expect(log).toEqual([expect.stringContaining('left a'), expect.stringContaining('left b')]);
});
