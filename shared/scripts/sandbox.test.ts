import { expect, onTestFinished, test, vi } from 'vitest';
import { VirtualClock } from '../base/virtual-clock.ts';
import { Engines } from './engine.ts';
import { withGuards } from './guards.ts';
import { describeMessage } from './message.ts';
import { Sandbox } from './sandbox.ts';
import { ScriptLog } from './script-log.ts';

const engines = new Engines();

async function logOf(source, api = {}) {
  const clock = new VirtualClock(1700000000000);
  const lines = [];
  const log = new ScriptLog('page', clock, (message) => lines.push(describeMessage(message)));
  const engine = await engines.for('a.js');
  engine.overruns = 0;
  const sandbox = new Sandbox({ engine, file: 'a.js', name: 'page', api, clock, log, onFault() {} });
  sandbox.run(source);
  sandbox.stop();
  return lines;
}

/** Each look at the time finds it later, so that no test waits for the limit. */
function hurry(step) {
  let now = Date.now();
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => (now += step));
  onTestFinished(() => spy.mockRestore());
}

test.each([
  ['var a = 1;\n\nwhile (true) {}\na = 2;', 3],
  ['function f() {\n  for (;;);\n}\nf();', 2],
  ['\ndo {} while (1)', 2],
  ['\nfor (;;) try { for (;;) {} } catch (e) {}', 2],
  ['(async () => {\n  while (true) await 0;\n})();', 2],
  ['\nasync function f() {\n  await 0; f();\n}\nf();', 2],
  ['function next() {\n  Promise.resolve().then(next);\n}\nnext();', 2],
  ['\n\n/(a+)+$/.test("a".repeat(50) + "b")', 3],
  ['var s = "a".repeat(2000);\nfor (const _ of Array(200).keys()) s.indexOf("b");', 2],
  ['var a = Array(2000);\nArray(200).fill().forEach(() => a.includes(1));', 2],
  ['\neval("for (;;) new Promise(() => { for (;;); })")', 2],
])('an endless %j is stopped at line %i', async (source, line) => {
  hurry(20);
  expect(await logOf(source)).toEqual([
    `a.js:${line}: It ran longer than the limit of 1000 ms. Is there an endless loop?`,
  ]);
});

test.each([
  ['\nvar x = ;', /^a.js:2: SyntaxError/],
  ['\n\nnothing.here', /^a.js:3: ReferenceError: 'nothing' is not defined$/],
  ['\nthrow "no pressure"', /^a.js:2: no pressure$/],
  ['Promise.resolve().then(() => {\n  null.x;\n}); 1', /^a.js:2: TypeError/],
  ['async function f() {\n  await 0; null.x;\n}\nf();', /^a.js:2: TypeError/],
  ['async function f() {\n  await 0; null.x;\n}\nf(); 1', /^a.js:2: TypeError/],
  ['const o = { async f() {\n  throw "dry" } };\n(async () => { await o.f() })(); 1', /^a.js:2: dry$/],
  ['\nthrow null', /^a.js:2: null$/],
  ['var all = new ArrayBuffer(55e6);\nfor (;;) all = [all];', /^a.js(:2)?: It needs more memory/],
  ['\nfunction f() { f(); }\nf();', /^a.js:2: It nests deeper than the stack's limit of 128 KB/],
  ['JSON.parse("[".repeat(1e5))', /^a.js:1: It nests deeper than the stack's limit/],
  ...[
    'for (var s = "x"; ; ) s += s',
    'new Promise(() => { for (var s = "x"; ; ) s += s })',
    '"x".repeat(2 ** 30)',
    'new Float64Array(1e9)',
    '/(a|b)*c/.test("a".repeat(1e7))',
    'Array(1e9).includes(1)',
    'try { Array.prototype.join.call({ length: 2 ** 50 }, "") } catch {}',
  ].map((source) => [source, /^a.js:1: It needs more memory than the limit of 64 MB/]),
  ['for (var b = 3n; ; ) b <<= 500000n', /^a.js:1: It makes a BigInt larger than the limit/],
  ['"x".repeat(-1)', /^a.js:1: RangeError: invalid repeat count$/],
  ['var all = [];\nfor (;;) all.push(new ArrayBuffer(1e7));', /^a.js:2: It needs more memory than the limit of 64 MB/],
  ['\nconsole.log("x".repeat(2e6))', /^a.js:2: It passed on more than the limit/],
  ['eval("(".repeat(1e5))', /^a.js.*stack's limit/],
])('%j is reported, and the next run works', async (source, expected) => {
  hurry(0);
  expect(await logOf(source)).toEqual([expect.stringMatching(expected)]);
  expect(await logOf('console.log(1 + 1, { a: [1n] })')).toEqual(['a.js:1: 2 {"a":["1"]}']);
});

test('a rejection that is handled is no fault', async () => {
  const source = `(async () => { try { await Promise.reject(1).then(() => {}); } catch { console.log('caught'); } })();
    Promise.reject(2).catch(console.log);`;
  expect((await logOf(source)).map((line) => line.split(': ')[1]).sort()).toEqual(['2', 'caught']);
});

test('nor is an exception of an async function that somebody hears of', async () => {
  const source = `async function f(n) { var n; await 0; throw new Error(n); }
    async function* each() { throw 4; }
    (async () => {
      try { await (async () => { await f(1) })(); } catch (error) { console.log(error.message); }
      await f(2).finally(() => {}).catch((error) => console.log(error.message));
      console.log((await Promise.allSettled([f(0), f(0), f(0)])).length);
      try { for await (const _ of each()); } catch (error) { console.log(error); }
      try { await Promise.all([f(5), f(6)]); } catch (error) { console.log(error.message); }
    })(); 1`;
  expect((await logOf(source)).map((line) => line.split(': ')[1])).toEqual(['1', '2', '3', '4', '5']);
});

test('a script finds nothing of the host, and its time and chance come from the clock', async () => {
  const source = `const outer = give.constructor('return this')();
    console.log(['process', 'require', 'fetch', 'document', 'std', 'os'].filter((name) => name in outer), give().constructor === Object);
    console.log(Date.now(), +new Date(), new Date(5) instanceof Date, Math.random())`;
  const lines = await logOf(source, { give: () => ({}) });
  expect(lines).toEqual([
    'a.js:2: [] true',
    expect.stringMatching(/^a.js:3: 1700000000000 1700000000000 true 0\.\d+$/),
  ]);
  expect(await logOf(source, { give: () => ({}) })).toEqual(lines);
});

test('the log cannot be flooded', async () => {
  hurry(0);
  const lines = await logOf('for (let i = 0; i < 300; i++) console.log("x".repeat(3000))');
  expect([lines.length, lines[0].length]).toEqual([101, 'a.js:1: …'.length + 2000]);
  expect(lines.at(-1)).toContain('are left out');
});

test('guards go into code only', () => {
  const untouched = [
    '"while (1)"; \'throw x\' // for (;;)\n/* while (1) */',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a script's source
    '`while (${{ a: `throw x` }.a}) throw y`',
    'x = /while (1)[/"]/; if (x) /throw y/.test(a / b / c)',
    'const f = async (a) => a; switch (a) { default: }',
    'Symbol.for("a"); it.throw(x); for (const a of b) { c; d; } ({ throw: 1 })',
  ];
  for (const source of untouched)
    expect(withGuards(`${source}\nwhile (a);`, 0).replace(/\n.*passing.*$/, '')).toBe(source);
  expect(withGuards('for (let i = f(() => { a; }); i < 3; i++);', 1)).toBe(
    'for (let i = f(() => { a; }); __passing(1,1), i < 3; i++);',
  );
});
