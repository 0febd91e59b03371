import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { Recorder } from '#shared/recording/recorder.ts';
import { newTestFile, outlineOf, testText, withTest } from '#shared/recording/test-text.ts';
import { findObject } from '#shared/runtime/stage/triggers.ts';
import { LocalScreen } from '../local-screen.ts';
import { Operator } from './operator.ts';
import { outcomesOf } from './run-job.ts';

const PLANT = `[Project]
#Page=Init
#Password VarValue=/pw VarType=STRING Option=Master_PW=007,Timeout=1
#Page=start X=0 Y=0 DX=800 DY=400
#Button=run X=0 Y=0 DX=80 DY=40 Action=SetVar=1 VarValue=/run
#Button=jog X=100 Y=0 VarValue=/jog VarType=BOOL Option=Momentary
#Button=denied X=200 Y=0 Action=SetVar=1 VarValue=/guarded
#Variable=speed Text=%d X=300 Y=0 Action=SetVar Limit1=0 Limit2=50 VarValue=/speed VarType=INT
#Variable=pw Text=%s X=400 Y=0 Action=SetVar VarValue=/pw VarType=STRING
#DropDownList=mode Text=a,b X=500 Y=0 VarValue=/mode VarType=INT
#Button=next X=600 Y=0 Action=#Page=second
#Signal=state Text=off,on X=0 Y=50 VarValue=/running
#Variable=wave Text=%d X=100 Y=50 VarValue=/wave
#SliderHorizontal=flow X=0 Y=100 DX=400 DY=100 Limit1=0 Limit2=1000 VarValue=/flow VarType=LREAL
#Page=second X=0 Y=0 DX=800 DY=400

[UserVar] Name Type Value Simulate Write Expression
/square Type=INT Expression="{/speed} * {/speed}"
/run Type=BOOL
/running Type=BOOL Simulate=follow(/run,2s)
/wave Type=REAL Simulate=sine(0,100,7s)
/guarded Type=INT Write=operate

[Users] Name Password Rights
service Password=a:b Rights=operate
`;

async function faultsOf(source: string, text: string) {
  const faults = [];
  const job = {
    folder: undefined,
    project: parseText(source, 'p'),
    files: [{ name: 'a.test.yaml', text, tests: [0] }],
  };
  for await (const { fault } of outcomesOf(job)) faults.push(fault);
  return faults;
}

test('a recording passes, and fails once the project does something else', async () => {
  const screen = await LocalScreen.open(compileProject(parseText(PLANT, 'p')));
  const { runtime, link } = screen;
  const operator = new Operator(screen);
  const object = (address: string) => findObject(runtime.pages, address) ?? expect.unreachable(address);
  const enter = async (text: string) => {
    runtime.commitEntry(text);
    await screen.settle();
  };
  runtime.pages.start();
  screen.set('/speed', 7);
  await link.advance(1234);
  const [recorder] = await Promise.all([Recorder.start(runtime, link.data, []), screen.settle()]);

  await link.advance(3000);
  await operator.tap(object('run'));
  await link.advance(1500);
  await operator.tap(object('jog'));
  await link.advance(700);
  recorder.expectObject(object('state'));
  recorder.expectObject(object('wave'));
  await link.advance(4000);
  await operator.tap(object('denied'));
  await operator.tap(object('speed'));
  await enter('99');
  await enter('20');
  await operator.tap(object('speed'));
  runtime.popups.close();
  await operator.tap(object('mode'));
  if (runtime.popups.current?.kind === 'choice') runtime.popups.current.choose(1);
  const slider = object('flow');
  const pointAt = (fraction: number) => slider.input?.pointAt?.(fraction, slider.values()) ?? expect.unreachable();
  await operator.drag(slider, pointAt(0), pointAt(0.25));
  recorder.force({ variable: '/wave', value: 42, hold: true });
  link.simulator.force('/wave', 42, true);
  link.data.login('service', 'a:b');
  await screen.settle();
  await operator.tap(object('pw'));
  await enter('007');
  await link.advance(61_000);
  recorder.expectObject(object('wave'));
  await operator.tap(object('next'));
  const item = testText('all', recorder.stop());
  await screen.close();

  expect(recorder.hasPasswords).toBe(true);
  expect(item).toMatchInlineSnapshot(`
    "- name: all
      page: start
      given: {/speed: 7}
      steps:
        - click: run
        - expect: {page: start, level: 0, variables: {/run: true}}
        - wait: 1.5s
        - press: jog
        - expect: {page: start, level: 0, variables: {/jog: true}}
        - release: jog
        - expect: {page: start, level: 0, variables: {/jog: false}}
        - wait: 700ms
        - expect: {object: state, visible: true, text: on, value: true, backcolor: transparent}
        - expect: {object: wave, visible: true}
        - click: denied
        - expect: {page: start, level: 0}
        - enter: {object: speed, text: "99"}
        - expect: {page: start, level: 0, refused: 99 is above the limit of 50}
        - enter: {object: speed, text: "20"}
        - expect: {page: start, level: 0, variables: {/speed: 20}}
        - click: speed
        - expect: {page: start, level: 0}
        - key: Escape
        - expect: {page: start, level: 0}
        - enter: {object: mode, text: b}
        - expect: {page: start, level: 0, variables: {/mode: 1}}
        - drag: {object: flow, to: 0.25}
        - expect: {page: start, level: 0, variables: {/flow: 250}}
        - set: {/wave: 42}
        - hold: {/wave: true}
        - login: {user: service, password: a:b}
        - expect: {page: start, level: 0}
        - enter: {object: pw, text: "007"}
        - expect: {page: start, level: 32767}
        - wait: 61s
        - expect: {level: 0}
        - expect: {object: wave, visible: true, text: "42", value: 42, backcolor: transparent}
        - click: next
        - expect: {page: second, level: 0}
    "
  `);
  const text = newTestFile('p.pw', item);
  expect(await faultsOf(PLANT, text)).toEqual([undefined]);
  expect(await faultsOf(PLANT.replace('#Page=second\n', '#Page=start\n'), text)).toMatchObject([
    { differences: [{ subject: 'page', expected: '"second"', actual: '"start"' }] },
  ]);
});

test.each([
  ['# head\nproject: p.pw\ntests:\n    - name: a # kept\n      steps: [{click: x}]\n', '', '    '],
  ['tests:\n- name: a\n  steps:\n  - click: x # kept\n', 'project:   "p.pw"\n', ''],
  ['project: p.pw\ntests:\n', '', '  '],
])('a test is added to %j without another change', (head, tail, indent) => {
  const text = withTest(head + tail, '- name: b\n  steps: []\n');
  expect(text).toBe(`${head}${indent}- name: b\n${indent}  steps: []\n${tail}`);
  expect(outlineOf(text).tests.at(-1)?.name).toBe('b');
});

test('a file that cannot take a test says why', () => {
  expect(() => withTest('tests: [{name: a}]', '- name: b\n')).toThrow('a dash before each test');
  expect(() => withTest('tests: [', '- name: b\n')).toThrow('not valid YAML');
});

test('many starting values get a line each', () => {
  const given = { '/a': 1, '/b': [2, 3], '/c': true, '/d': 'x' };
  expect(testText('many', { page: 'start', given, steps: [] })).toContain(
    '  given:\n    /a: 1\n    /b: [2, 3]\n    /c: true\n    /d: x\n',
  );
});

test('a recording opens, drags and closes a faceplate, and so reaches what that covered', async () => {
  const source = `[Project]
$Group=valve DX=32 DY=32
#Button=body Action=Open=face
$Group=face DX=200 DY=120
#Button=open X=0 Y=80 DX=80 DY=40 Action=SetVar=1 VarValue={%1}
#Page=start X=0 Y=0 DX=800 DY=400
#Group=valve X=0 Y=0 VarValue=/v1
#Button=below X=100 Y=20 DX=40 DY=40 Action=SetVar=1 VarValue=/below`;
  const screen = await LocalScreen.open(compileProject(parseText(source, 'p')));
  const { runtime, link } = screen;
  const operator = new Operator(screen);
  const tap = (address: string) => operator.tap(findObject(runtime.pages, address) ?? expect.unreachable(address));
  runtime.pages.start();
  const [recorder] = await Promise.all([Recorder.start(runtime, link.data, []), screen.settle()]);
  await tap('valve/body');
  await operator.drag(runtime.pages.shown[1].root, { x: 10, y: 10 }, { x: 410, y: 110 });
  await tap('below');
  await tap('face/open');
  await operator.type('Escape', undefined);
  await screen.settle();
  const item = testText('faceplate', recorder.stop());
  await screen.close();
  expect(item).toMatch(/page: face.*move: {page: face.*\/below.*key: Escape\s+- expect: {page: start/s);
  expect(await faultsOf(source, `tests:\n${item}`)).toEqual([undefined]);
});

test('rows and soft keys of lists are recorded', async () => {
  const source = `[Project]
#Page=Init
#Recipe Text=Mix.txt
#Page=start X=0 Y=0 DX=800 DY=400
#RecipeList=recipes X=20 Y=30 DX=480 DY=200
#AlarmList=alarms X=20 Y=240 DX=480 DY=150

[Mix] Variable Type Value Lemon
/speed Type=INT Value=1 Lemon=62

[Alarms] Address Variable Condition Text
fast Variable=/speed Condition=>50 Text=Fast
`;
  const screen = await LocalScreen.open(compileProject(parseText(source, 'p')));
  const { runtime, link } = screen;
  const operator = new Operator(screen);
  runtime.pages.start();
  const [recorder] = await Promise.all([Recorder.start(runtime, link.data, []), screen.settle()]);
  for (const [address, row, label] of [
    ['recipes', 1, 'Load'],
    ['alarms', 0, 'Acknowledge'],
  ] as const) {
    const list = findObject(runtime.pages, address) ?? expect.unreachable(address);
    await operator.tapAt(list, list.input.rows(list.values()).reveal(row).point);
    runtime.damage.refresh();
    const { box } = list.look.softKeys.find((key) => key.label === label);
    await operator.tapAt(list, { x: box.x + 2, y: box.y + 2 });
  }
  const recorded = recorder.stop();
  await screen.close();

  expect(recorded.steps.filter((step) => !step.expect)).toEqual([
    { select: { object: 'recipes', row: 2 } },
    { softKey: { object: 'recipes', label: 'Load' } },
    { select: { object: 'alarms', row: 1 } },
    { softKey: { object: 'alarms', label: 'Acknowledge' } },
  ]);
  const text = `project: p.pw\ntests:\n${testText('lists', recorded).replace(/^/gm, '  ')}`;
  expect(text).toContain('/speed: 62');
  expect(await faultsOf(source, text)).toEqual([undefined]);
});
