import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AccessMatrix } from '#shared/analysis/security/matrix.ts';
import { viewedAs } from '#shared/analysis/security/viewer.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { run } from './testing/run.ts';

const PAGES = ['p0', 'p1', 'p2', 'p3'];
const lock = fc
  .tuple(fc.constantFrom('', '', '', 'PWL=1', 'PWL=2', 'PWL=3'), fc.constantFrom('', '', '', '', 'Right=service'))
  .map((options) => options.filter(Boolean).join(','));
const exit = fc.record({ to: fc.constantFrom(...PAGES), own: lock, group: fc.option(lock, { freq: 2 }) });
const plant = fc.record({
  locked: fc.constantFrom('', 'Action=Off', 'Action=#Page=p3'),
  mode: fc.constantFrom('', 'Option=Bitwise=AND'),
  pages: fc.array(fc.array(exit, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 4 }),
  level: fc.constantFrom(0, 1, 2, 3, 4),
  user: fc.boolean(),
});

function sourceOf({ locked, mode, pages }) {
  const row = ({ to, own, group }, index) =>
    group === null
      ? `#Button X=0 Y=${index * 50} DX=80 DY=40 Action=#Page=${to}&SetVar:/S/ran=7 Option="${own}"`
      : `#Group=door X=0 Y=${index * 50} Action=${to} Option="{${group}},{${own}}"`;
  return `#Page=Init
    #Password VarValue=/S/APP/entry ${locked} ${mode}
    $Group=door DX=80 DY=40 Option={%1}
    #Button X=0 Y=0 DX=80 DY=40 Action=#Page={%1}&SetVar:/S/ran=7 Option={%2}
    ${pages.map((exits, index) => `#Page=${PAGES[index]} DX=200 DY=200\n${exits.map(row).join('\n')}`).join('\n')}

    [Users] Name Password Rights
    service Password=secret Rights=service`;
}

const flat = (shown) => [shown, ...shown.children.flatMap(flat)];
const picture = (root) => flat(root).map(({ node, visible, hatched }) => [node.address, visible, visible && hatched]);

test('the matrix and View as agree with an operator who presses everything', async () => {
  const seen = new Set();
  const agrees = async (sample) => {
    const screen = await run(sourceOf(sample));
    const { runtime, link } = screen;
    const { compiled } = runtime;
    if (sample.user) link.data.login('service', 'secret', () => {});
    await link.settle();
    runtime.levels.set(sample.level);
    const viewer = { level: sample.level, rights: sample.user ? ['service'] : [] };
    const matrix = new AccessMatrix(compiled);

    const found = new Map();
    const reached = new Set(['p0']);
    for (const name of reached) {
      for (const row of matrix.rows.filter(({ page }) => page.name === name)) {
        runtime.pages.open(name);
        await screen.set({ '/S/ran': 0 });
        runtime.refreshAll();
        const state = screen.state(row.node.address);
        const live = [...runtime.topPage.root.all()];
        for (const object of live) object.refresh();
        expect(picture(viewedAs(designView(row.page.root, compiled), compiled, viewer))).toEqual(picture(live[0]));
        await screen.click({ x: 40, y: row.chain[0].box.y + 20 });
        const ran = Number(screen.get('/S/ran')) === 7;
        found.set(row, ran ? 'open' : !state.visible ? 'hidden' : state.enabled ? 'login' : 'disabled');
        reached.add(screen.pages().at(-1));
      }
    }
    const verdicts = matrix.rows.map((row) => matrix.accessOf(row, viewer).verdict);
    expect(verdicts).toEqual(matrix.rows.map((row) => found.get(row) ?? 'unreachable'));
    for (const verdict of verdicts) seen.add(verdict);
  };
  await fc.assert(fc.asyncProperty(plant, agrees), { numRuns: 60 });
  expect([...seen].sort()).toEqual(['disabled', 'hidden', 'login', 'open', 'unreachable']);
});
