import { describe, expect, test } from 'vitest';
import { crossReferenceOf } from '#shared/analysis/cross-reference.ts';
import { AccessMatrix } from '#shared/analysis/security/matrix.ts';
import { problemsOf as allProblems } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { allBelow, labelOf } from '#shared/compile/scene.ts';
import { renameEverywhere } from '#shared/edit/rename/rename.ts';
import { compile, problemsOf, textOf } from '#shared/testing/projects.ts';
import { playerDocument } from '../player/player-document.ts';
import { run } from './testing/run.ts';

const plant = (opener = '') => `
  $Group=valve DX=32 DY=32
  #Symbol=body Text=valve X=0 Y=0 DX=32 DY=32 Action=Open=face VarValue={%1}.open Option=${opener}

  $Group=face DX=200 DY=120
  #Signal=title Text={%1} X=0 Y=0 DX=100 DY=30
  #Button=open Text=Open X=0 Y=40 DX=80 DY=40 Action=SetVar=1 VarValue={%1}.command
  #Button=close Text=x X=160 Y=0 DX=40 DY=30 Action=Close

  #Page=start X=0 Y=0 DX=640 DY=400
  #Group=valve Text=V1 X=20 Y=20 VarValue=/PLC/v1
  #Group=valve Text=V2 X=600 Y=360 VarValue=/PLC/v2
  #Button=away Text=Go X=0 Y=360 DX=60 DY=40 Action=#Page=other

  #Page=other X=0 Y=0 DX=640 DY=400`;
const [V1, V2] = [
  { x: 36, y: 36 },
  { x: 616, y: 376 },
];

describe('a faceplate', () => {
  test('has the arguments of the instance that was pressed, and appears beside it on the screen', async () => {
    const screen = await run(plant());
    await screen.click(V1);
    expect(screen.runtime.topPage.root.box).toEqual({ x: 64, y: 0, width: 200, height: 120 });
    await screen.click(V2);
    expect(screen.pages()).toEqual(['start', 'face']);
    expect(screen.runtime.topPage.root.box).toMatchObject({ x: 388, y: 280 });
    expect(screen.state('face/title').text).toBe('V2');
    await screen.click('face/open');
    expect([screen.get('/PLC/v1.command'), screen.get('/PLC/v2.command')]).toEqual([0, 1]);
    await screen.click('face/close');
    expect(screen.pages()).toEqual(['start']);
  });

  test('is dragged, stays on the screen, and presses nothing on the way', async () => {
    const screen = await run(plant());
    const { pointers } = screen.runtime;
    await screen.click(V1);
    pointers.down(1, screen.centre('face/title'));
    pointers.move(1, { x: 2000, y: 200 });
    pointers.up(1, screen.centre('face/open'));
    await screen.link.settle();
    expect(screen.runtime.topPage.root.box).toMatchObject({ x: 440, y: 185 });
    expect(screen.get('/PLC/v1.command')).toBe(0);
  });

  test('goes with its page, and stays through an edit', async () => {
    const screen = await run(plant());
    await screen.click(V1);
    const { compiled } = screen.runtime;
    const edit = renameEverywhere(compiled, { kind: 'group', name: 'face' }, 'plate');
    expect(textOf(edit.project).join()).toContain('Open=plate');
    screen.runtime.load(compileProject(edit.project, compiled));
    expect(screen.pages()).toEqual(['start', 'plate']);
    await screen.click({ x: 20, y: 380 });
    expect(screen.pages()).toEqual(['other']);
  });

  test('takes those that it has opened along when another instance takes its place', async () => {
    const more = '#Button=more X=100 Y=40 DX=40 DY=40 Action=Open=detail\n$Group=detail DX=60 DY=60\n#Signal Text={%1}';
    const screen = await run(plant().replace('Action=Close', `Action=Close\n${more}`));
    await screen.click(V1);
    await screen.click('face/more');
    expect(screen.pages()).toEqual(['start', 'face', 'detail']);
    await screen.click(V2);
    expect(screen.pages()).toEqual(['start', 'face']);
  });

  test('is opened by a limit, but not in place of the one that the operator has open', async () => {
    const watch = '#Variable Text=%d X=0 Y=0 Limit2=5 ActionLimit2=Open=face VarValue={%1}.heat VarType=INT';
    const screen = await run(plant().replace('#Symbol=body', `${watch}\n#Symbol=body`));
    await screen.set({ '/PLC/v1.heat': 9 });
    expect(screen.state('face/title').text).toBe('V1');
    await screen.set({ '/PLC/v2.heat': 9 });
    expect(screen.state('face/title').text).toBe('V1');
  });

  test('is no page for Close on a window, for the way back, or for the name of the page', async () => {
    const screen = await run(`${plant()}
      #Group=valve Text=V1 X=20 Y=20 VarValue=/PLC/v1
      #Button X=0 Y=360 DX=60 DY=40 Action=#PagePrev
      #Variable=name Text=%s X=100 Y=360 VarValue=/S/SYS/Page

      #Page=window X=400 Y=200 DX=200 DY=100
      #Button X=0 Y=0 DX=40 DY=40 Action=Close`);
    await screen.click('away');
    screen.runtime.pages.open('window');
    await screen.click(V1);
    await screen.click({ x: 420, y: 220 });
    expect(screen.pages()).toEqual(['other', 'face']);
    expect(screen.runtime.pages.shown[0].root.children.at(-1).values().value).toBe('other');
    await screen.click({ x: 20, y: 380 });
    expect(screen.pages()).toEqual(['start']);
  });

  test('writes nothing and closes once the level that opened it has gone', async () => {
    const screen = await run(plant('PWL=2'));
    screen.runtime.levels.set(2);
    await screen.click(V1);
    const open = screen.centre('face/open');
    screen.runtime.levels.set(0);
    await screen.click(open);
    expect([screen.get('/PLC/v1.command'), screen.pages()]).toEqual([0, ['start']]);
  });

  test('counts once for each instance in usages and in the access matrix, under the lock of what opens it', () => {
    const compiled = compile(plant('PWL=2'));
    expect(crossReferenceOf(compiled).get('/plc/v2.command').uses).toMatchObject([
      { place: 'start', object: 'valve[2] › face/open' },
    ]);
    const matrix = new AccessMatrix(compiled);
    const rows = matrix.rows.filter(({ node }) => node.address === 'face/open');
    expect(rows.map((row) => [labelOf(row.node), matrix.cell(row, matrix.columns[0]).verdict])).toEqual([
      ['valve › face/open', 'disabled'],
      ['valve[2] › face/open', 'disabled'],
    ]);
    expect(allProblems(compile(plant()))).toEqual([]);
  });

  test('reaches a panel, with only the symbols in use', async () => {
    const { document } = await playerDocument(compile(plant()));
    const shipped = compileProject(JSON.parse(JSON.stringify(document)), undefined, document);
    expect([Object.keys(document.symbols), shipped.problems]).toEqual([['valve'], []]);
    expect(allBelow(shipped.pages[0].root).map(labelOf)).toContain('valve[2] › face/open');
  });

  test.each([
    ['itself', '$Group=g DX=9 DY=9\n#Button X=0 Y=0 Action=Open=g', 'K2'],
    [
      'itself through an instance in it',
      '$Group=g DX=9 DY=9\n#Button X=0 Y=0 Action=Open=f\n$Group=f DX=9 DY=9\n#Group=g',
      'K2',
    ],
  ])('that opens %s is a problem, and the page still runs', async (_, groups, cell) => {
    const source = `${groups}\n#Page=start DX=99 DY=99\n#Group=g`;
    expect(problemsOf(source)).toEqual([expect.stringMatching(new RegExp(`^error bad-faceplate Project!${cell[0]}`))]);
    const screen = await run(source);
    await screen.click({ x: 4, y: 4 });
    expect(screen.pages()[0]).toBe('start');
  });
});

describe('a template', () => {
  const TABS = `
    $Group=header DX=400 DY=40
    #Signal=title Text={%1} X=200 Y=0 DX=200 DY=40
    #Button=a Text=A X=0 Y=0 DX=80 DY=40 Action=#Page=a Option=Tab
    #Button=b Text=B X=80 Y=0 DX=80 DY=40 Action=#Page=b Option=Tab

    #Page=a Text=First X=0 Y=0 DX=400 DY=300 Option=Template=header

    #Page=b Text=Second X=0 Y=0 DX=400 DY=300 Option=Template=header`;

  test('lies under the page with its title, and the tab of that page is on', async () => {
    const screen = await run(TABS);
    const shown = () => [screen.state('header/title').text, screen.state('header/a').on, screen.state('header/b').on];
    expect(shown()).toEqual(['First', true, false]);
    await screen.click('header/b');
    expect(shown()).toEqual(['Second', false, true]);
    expect(allProblems(compile(TABS))).toEqual([]);
  });
});
