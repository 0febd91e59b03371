import { expect, it, onTestFinished, vi } from 'vitest';
import { writtenBy } from '#shared/analysis/access.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { importedValue } from '#shared/objects/recipe/imported-value.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { parseRecipe, recipeText } from '#shared/values/recipe-file.ts';
import { LOADING, LOCK_TIME, RECIPE_COMMANDS } from '#shared/values/recipe-store.ts';
import { neededCells } from '../player/needed-cells.ts';
import { run } from './testing/run.ts';

const project = (count, option = '') => `#Page=Init
#Recipe Text=P VarValue=/status VarType=INT ${option}

#Page=p X=0 Y=0 DX=600 DY=400
#RecipeList=list X=0 Y=0 DX=400 DY=300 VarValue=/S/row VarType=INT
#Button=load X=500 Y=0 DX=50 DY=50 Action=RecipeList:load
#Button=save X=500 Y=100 DX=50 DY=50 Action=RecipeList:save

[P] Variable VarType Value Comment
${Array.from({ length: count }, (_, index) => `/v${index} VarType=INT Value=${index + 1} Comment=secret`).join('\n')}`;

/** The requests from now on. `before` sees each ahead of the server. */
function watch({ link: { simulator } }, before = () => {}) {
  const [requests, handle] = [[], simulator.handle.bind(simulator)];
  simulator.handle = (request, answer) => {
    if (['write', 'read'].includes(request.command)) before(request, requests.push(request));
    return handle(request, answer);
  };
  return requests;
}

const noticeOf = ({ runtime }) => runtime.popups.current?.lines;

it('loads 1,000 values in six requests, between the two of the status', async () => {
  const screen = await run(project(1000));
  const statuses = [];
  const requests = watch(screen, () => statuses.push(screen.get('/status')));
  await screen.click('load');
  expect(requests.map(({ command }) => command).join(' ')).toBe(`${'write '.repeat(7)}read write`);
  expect(statuses).toEqual([0, 1, 1, 1, 1, 1, 1, 1, 1]);
  expect([screen.get('/v999'), screen.get('/status')]).toEqual([1000, 2]);
});

it('stops after a batch that fails, and accounts for every value', async () => {
  const screen = await run(project(600));
  screen.link.simulator.force('/v300', 0, true);
  await screen.click('load');
  const lines = noticeOf(screen);
  expect(lines.filter((line) => !line.startsWith('/'))).toEqual(['Not written: 65', 'Written: 535']);
  expect(lines).toHaveLength(602);
  expect(['/v535', '/v536', '/status'].map(screen.get)).toEqual([536, 0, 3]);
});

it('does not report 2 for a value that the PLC has changed', async () => {
  const screen = await run(project(2));
  watch(screen, ({ command }) => command === 'read' && screen.link.simulator.set('/v1', 9));
  await screen.click('load');
  expect(screen.get('/status')).toBe(1);
  await screen.click('load');
  expect(noticeOf(screen)).toEqual(['A recipe is being loaded.']);
  screen.runtime.popups.close();
  await screen.link.advance(2000);
  expect(noticeOf(screen)).toContain('/v1: the recipe has 2, the machine has 9.');
  expect(screen.get('/status')).toBe(3);
});

it('does not go on with a load when a lost link returns', async () => {
  const screen = await run(project(600));
  const { data } = screen.link;
  const submit = data.submit.bind(data);
  let sent = 0;
  data.submit = (submission) => {
    submit(submission);
    if (++sent === 3) void data.close();
  };
  await screen.click('load');
  await screen.reconnect();
  await screen.link.advance(30_000);
  expect([screen.get('/v0'), screen.get('/v599'), screen.get('/status')]).toEqual([1, 0, 1]);
  expect(screen.refusals.map(({ message }) => message).join()).toContain('is not completely loaded');
});

it('names the cell of a value beyond Max, and writes none', async () => {
  const source = `${project(3)}\n\n[UserVar] Name Type Max\n/v2 Type=INT Max=2`;
  const screen = await run(source);
  const requests = watch(screen);
  await screen.click('load');
  expect(noticeOf(screen)).toEqual(['/v2 cannot be set: 3 is above the maximum of 2.']);
  expect(requests).toEqual([]);
  expect(compile(source).problems).toMatchObject([{ severity: 'error', sheet: 'P', cell: 'C4' }]);
});

it('restores once for each start of the server, and then the latest values', async () => {
  const screen = await run(project(2, 'Option=Restore'));
  const { link, runtime } = screen;
  const startPanel = async () => {
    const other = new Runtime({ compiled: runtime.compiled, data: link.data, clock: link.clock });
    other.pages.start();
    await link.settle();
    other.dispose();
  };
  expect(screen.get('/v1')).toBe(2);
  await screen.set({ '/v1': 50 });
  await link.advance(3000);
  await screen.set({ '/v1': 60 });
  await link.setConnected(false);
  await link.setConnected(true);
  await startPanel();
  expect(screen.get('/v1')).toBe(60);
  runtime.dispose();
  link.simulator.update(runtime.compiled.simulation, { reset: true });
  await link.settle();
  await startPanel();
  expect(screen.get('/v1')).toBe(50);
});

it("keeps recipes in the browser under another maker's server", async () => {
  const storage = Object.create({
    getItem: (key) => storage[key] ?? null,
    setItem: (key, text) => Object.assign(storage, { [key]: text }),
  });
  vi.stubGlobal('localStorage', storage);
  onTestFinished(() => void vi.unstubAllGlobals());
  const screen = await run(project(1), { '/v0': 42 });
  vi.spyOn(screen.link.data, 'serverInfo', 'get').mockReturnValue({});
  await screen.click('save');
  screen.runtime.popups.current.enter('Mine');
  await screen.link.settle();
  expect(Object.values(storage)).toEqual([expect.stringContaining('/v0,INT,42')]);
  await screen.set({ '/v0': 0, '/S/row': 1 });
  await screen.click('load');
  expect(screen.get('/v0')).toBe(42);
});

it('counts its variables as written, records none, and exports no comment', () => {
  const compiled = compile(project(2));
  expect(writtenBy(compiled.init.root.children[0]).map(({ name }) => name)).toEqual(['/v0', '/v1', '/status']);
  expect(plantOf(compiled).variables.map(({ history }) => history)).toEqual([false, false, false]);
  expect(neededCells(compiled).sheets[1].rows[2].cells).toEqual(['/v1', 'INT', '2']);
});

it('subscribes to none of its variables', async () => {
  const { runtime } = await run(project(1));
  expect(runtime.store.slotAt('/v0', '/v0').answered).toBe(false);
});

it('waits for the load of another panel, until that is over or has lapsed', async () => {
  const screen = await run(project(1));
  const text = '#Name,other\nVariable,Value\n/v0,';
  screen.link.data.call(RECIPE_COMMANDS.change, { type: 'P', kind: 'save', name: LOADING, text }, () => {});
  await screen.link.settle();
  await screen.click('load');
  expect([noticeOf(screen), screen.get('/status')]).toEqual([['Another panel is loading a recipe.'], 0]);
  screen.runtime.popups.close();
  await screen.link.advance(LOCK_TIME);
  await screen.click('load');
  expect(screen.get('/status')).toBe(2);
  const reply = vi.fn();
  screen.link.data.call(RECIPE_COMMANDS.change, { type: 'P', kind: 'save', name: LOADING, text }, reply);
  await screen.link.settle();
  expect(reply).toHaveBeenCalledWith({ error: 0 });
});

it('writes nothing for a user who may not write one of the variables', async () => {
  const screen = await run(`${project(9)}\n[UserVar] Name Type Write\n/v8 Type=INT Write=boss`);
  await screen.click('load');
  expect([noticeOf(screen).join(), screen.get('/v0')]).toEqual([expect.stringContaining('"boss"'), 0]);
});

it('sends a slow PLC no more at once than it can take in a second', async () => {
  const screen = await run(project(100));
  const { data, clock } = screen.link;
  const [submit, sizes] = [data.submit.bind(data), []];
  data.submit = (submission) => {
    sizes.push(submission.addresses.length);
    clock.after(50 * submission.addresses.length, () => submit(submission));
  };
  await screen.click('load');
  await screen.link.advance(10_000);
  expect([Math.max(...sizes), screen.get('/status')]).toEqual([6, 2]);
});

it.each([
  ['Variable;Value\n/v;1,125', 'REAL', 1.125],
  ['Line 2;;\nValue;Comment;Variable\n0,5;;/v;', 'REAL', 0.5],
  ['sep=;\nVariable;Value;Comment\n/v;WAHR', 'BOOL', true],
  ['Variable,Value\n/v,1.125', 'REAL', 1.125],
  ['Variable, Value\n/v, a b', 'STRING', 'a b'],
  ['Variable;Value\n/v;1.500', 'STRING', '1.500'],
  ['Variable;Value\n/v;1.500', 'REAL', /ambiguous/],
  ['Variable,Value\n/v,"1,500"', 'REAL', /ambiguous/],
  ['Variable,Value\n/v,1.000', 'INT', /ambiguous/],
  ['Variable;Value\n/v;1,23457E+15', 'LINT', /too large/],
])('reads %j as a spreadsheet meant it, for a %s', (text, type, meant) => {
  const { rows, separator } = parseRecipe(text, 'a.csv');
  const { value, reason } = importedValue(rows[0].text, dataTypeNamed(type), separator);
  expect(value ?? reason).toEqual(meant instanceof RegExp ? expect.stringMatching(meant) : meant);
});

it('exports a decimal comma between semicolons, and leaves a text as it is', () => {
  const rows = ['REAL', 'STRING'].map((type) => ({ variable: `/${type}`, type, text: '1.5' }));
  expect(recipeText({ type: 'P', title: '', rows }, ',')).toContain('/REAL;REAL;"1,5"\r\n/STRING;STRING;1.5\r\n');
});

it('words the cause of a failed restore, and a refused value, in German', async () => {
  const rest = '[UserVar] Name Type Max\n/v1 Type=INT Max=1\n[Text] Key de\n[Languages] Language Decimal\nde Decimal=,';
  const screen = await run(`${project(2, 'Option=Restore')}\n${rest}`);
  await screen.click('load');
  const [line] = noticeOf(screen);
  expect(line).toMatch(/^\/v1 kann nicht .*: 2 liegt über/);
  expect(screen.refusals[0].message).toContain(line);
});
