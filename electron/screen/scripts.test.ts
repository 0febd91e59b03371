import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { compileProject, problemsWithImages } from '#shared/compile/compile.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { compile, project } from '#shared/testing/projects.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';
import { unusableFiles } from '../files/folder/images.ts';
import { takeImagesAlong } from '../files/folder/take-images.ts';
import { textFilesIn } from '../files/folder/text-files.ts';
import { folderWith } from '../host/testing/folders.ts';
import { playerRoutes } from '../player/player-routes.ts';
import { listenWebMI } from '../server/http.ts';
import { Simulator } from '../simulator/simulator.ts';
import { LocalScreen } from './local-screen.ts';
import { runTest } from './runner/run-test.ts';
import { readTestFile } from './runner/test-file.ts';

const PLANT = `$Group=pump DX=200 DY=40 VarValue={%1} Option=Script=pump.js
  #ButtonSwitch=start X=0 Y=0 DX=100 DY=40 VarValue={%1} VarType=BOOL

  #Page=start X=0 Y=0 DX=640 DY=480 Option=Script=page.js
  #Group=pump X=0 Y=0 VarValue=first
  #Group=pump X=0 Y=50 VarValue=second

  #Page=other X=0 Y=0 DX=640 DY=480

  [UserVar] Name Type
  count Type=INT
  note Type=STRING

  [Users] Name Password
  service Password=pw`;

async function open(files) {
  const folder = folderWith({ 'pump.js': '', 'page.js': '', ...files });
  const screen = await LocalScreen.open(compile(PLANT), folder);
  onTestFinished(() => screen.close());
  const { runtime, link } = screen;
  const log = [];
  runtime.scripts.onMessage.add((message) => log.push(describeMessage(message)));
  runtime.pages.start();
  await screen.settle();
  const enabled = () => screen.states().flatMap(({ type, enabled }) => (type === 'ButtonSwitch' ? [enabled] : []));
  return { screen, runtime, link, log, folder, enabled };
}

test('each instance runs its own script, whose targets are its own objects first', async () => {
  const { screen, log, enabled } = await open({
    'pump.js': `var changes = 0;
      webMI.trigger.connect('valuechanged', (e) => console.log(webMI.query.base, e.id, e.value, ++changes), 'start');
      webMI.trigger.connect('lock', (e) => webMI.trigger.fire('com.atvise.setActive', e.value !== webMI.query.base, 'start'));`,
    'page.js': `webMI.data.subscribe('note', (e) => webMI.trigger.fire('lock', e.value));
      webMI.data.subscribe('count', (e) => e.value && webMI.trigger.fire('setValue', 1, 'pump[2]/start'));
      webMI.trigger.fire('setValue', 1, 'nobody');`,
  });
  screen.set('note', 'first');
  screen.set('count', 1);
  await screen.settle();
  expect(enabled()).toEqual([false, true]);
  expect([screen.get('first'), screen.get('second')]).toEqual([false, true]);
  expect(log).toEqual([
    'page.js:3: There is no object "nobody" on the open pages.',
    expect.stringMatching(/^pump.js:2: second pump\[2\]\/start (1|true) 1$/),
  ]);
});

test('a script carries on through an edit, starts again with a new file, and ends with its page', async () => {
  const page = `webMI.addOnload(() => webMI.data.read('count', (e) => webMI.data.write('count', e.value + 1)));
    webMI.addOnunload(() => webMI.data.write('note', 'closed'));
    webMI.trigger.fire('com.atvise.setActive', false, 'pump/start');
    webMI.addEvent(webMI.data, 'clientvariableschange', (e) => e.username && alert(e.username));
    webMI.data.subscribe('second', (e) => e.value && console.log('seen'));
    setInterval(() => console.log('tick'), 1000);`;
  const { screen, runtime, link, log, folder, enabled } = await open({ 'page.js': page });
  const notices = [];
  runtime.onNotice.add((text) => notices.push(text));
  const { sheets } = runtime.compiled.project;
  runtime.load(compileProject({ sheets: sheets.map((sheet) => ({ ...sheet })) }));
  link.data.login('service', 'pw');
  await link.advance(1000);
  expect([screen.get('count'), screen.get('note'), enabled(), notices]).toEqual([1, '', [false, true], ['service']]);

  writeFileSync(join(folder, 'page.js'), `${page} // edited`);
  runtime.textFiles = textFilesIn({ folder });
  runtime.refreshAll();
  await screen.settle();
  expect([screen.get('count'), screen.get('note')]).toEqual([2, '']);

  runtime.pages.open('other');
  screen.set('second', true);
  link.data.login('service', 'pw');
  await link.advance(5000);
  expect(screen.get('note')).toBe('closed');
  expect(log).toEqual(['page.js:4: service', 'page.js:6: tick']);
});

test.each([
  ['setTimeout(() => { null.x; }, 5)', 'TypeError'],
  ['(function storm() { setTimeout(storm); setTimeout(storm); })()', 'limit of 100 timers'],
  ['for (let i = 0; i < 50; i++) setInterval(() => {}, 0)', 'limit of 2000 timers, triggers and requests'],
  ['for (;;) webMI.data.read("count", () => {})', 'limit of 200 requests'],
  ['webMI.data.subscribeBlock(Array(2001).fill("count"), [], () => {})', 'limit of 2000 subscribed'],
  ['webMI.trigger.connect("a", () => webMI.trigger.fire("a")); webMI.trigger.fire("a")', 'stack'],
  ['webMI.data.write("count", NaN)', 'only a finite number'],
  ['webMI.data.subscribe(undefined, () => {})', 'Expected a text'],
  ['webMI.data.loadScript("../outside.js")', 'neither in the project'],
  ['webMI.data.loadScript("gone.js")', 'could not be loaded'],
])('%s stops that script only', async (source, reason) => {
  const { screen, link, log } = await open({
    'page.js': `webMI.data.subscribe('note', (e) => e.value && console.log('page'));\n${source}`,
    'pump.js': `webMI.data.subscribe('note', (e) => e.value && console.log('pump'));`,
  });
  await link.advance(1000);
  screen.set('note', 'x');
  await screen.settle();
  expect(log).toEqual([expect.stringMatching(`^page.js:2: .*${reason}`), 'pump.js:1: pump', 'pump.js:1: pump']);
  expect(screen.get('count')).toBe(0);
});

test('a refused write names the address that failed, once', async () => {
  const { screen, log } = await open({ 'page.js': `webMI.data.write(['count', 'gone'], [3, 1]);` });
  expect(log).toEqual(['page.js:1: gone was not written: no such variable in the simulator']);
  expect(screen.get('count')).toBe(3);
});

test('a script error fails a screen test, and a missing script is a problem of its cell', async () => {
  const folder = folderWith({
    'a.js': 'setTimeout(() => {\n  missing();\n}, 1000);',
    'a.test.yaml': `source: "[Project]\\n#Page=start Option=Script=a.js"\ntests:\n  - steps:\n      - wait: 2s`,
  });
  const file = await readTestFile(join(folder, 'a.test.yaml'));
  const { fault } = await runTest(file, file.tests[0]);
  expect(fault).toMatchObject({ line: 4, message: expect.stringContaining("a.js:2: ReferenceError: 'missing'") });

  const compiled = compile(
    '#Page=a Option=Script=b.js\n\n#Page=b Option=Script=b.txt\n[ServerScripts] Name File\nC File=c.js',
  );
  const unusable = await unusableFiles({ folder }, ['b.js', 'c.js']);
  expect(
    problemsWithImages(compiled, unusable).flatMap(({ code, cell }) => (/script/.test(code) ? `${code} ${cell}` : [])),
  ).toEqual([
    expect.stringMatching(/^missing-script [A-Z]2$/),
    expect.stringMatching(/^bad-script [A-Z]4$/),
    'missing-script B2',
  ]);
});

test('over HTTP a script loads libraries and calls a method, whose own file is not given out', async () => {
  const document = project('#Page=start Option=Script=page.js\n[ServerScripts] Name File\nTwice File=twice.js');
  const folder = folderWith({
    'page.js': `webMI.data.loadScript('lib/local.js', (url, known) => {
      console.log(url, known, local);
      webMI.data.loadScript(url, (_, known) => console.log(known));
      webMI.data.loadScript('/files/remote.js', () =>
        webMI.data.call('Twice', { n: remote }, (reply) => {
          console.log(reply);
          webMI.data.loadScript('/files/TWICE.js');
        }));
    });`,
    'lib/local.js': 'var local = 1;',
    'remote.js': 'const remote = 21;',
    'twice.js': 'return { twice: args.n * 2 };',
  });
  const compiled = compileProject(document);
  const simulator = new Simulator({ model: compiled.simulation, clock: systemClock, place: { folder } });
  const server = await listenWebMI(simulator, {
    routes: playerRoutes(compiled, join(folder, 'a.pw'), folderWith()),
  });
  const data = new WebMIClient({ transport: httpTransport(server.url), clock: systemClock });
  const runtime = new Runtime({ compiled, data, clock: systemClock, textFiles: textFilesIn({ folder }) });
  onTestFinished(async () => {
    runtime.dispose();
    await data.close();
    await server.close();
    simulator.close();
  });
  const log = [];
  runtime.scripts.onMessage.add(({ text }) => log.push(text));
  runtime.pages.start();
  data.connect();
  await vi.waitFor(() => expect(log).toHaveLength(4), 15_000);
  expect(log).toEqual(['lib/local.js false 1', 'true', '{"twice":42}', expect.stringContaining('could not be loaded')]);
  expect(await (await fetch(`${server.url}/project.json`)).text()).not.toContain('twice.js');

  const target = folderWith();
  expect(await takeImagesAlong(document, folder, target)).toEqual([]);
  expect(['page.js', 'lib/local.js', 'twice.js'].filter((name) => !existsSync(join(target, name)))).toEqual([]);
});
