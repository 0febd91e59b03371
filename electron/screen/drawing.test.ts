import { describe, expect, test } from 'vitest';
import { compile, objectsOf, problemsOf } from '#shared/testing/projects.ts';
import { run } from './testing/run.ts';

const PAGE = '#Page=start X=0 Y=0 DX=400 DY=300\n';
const COUNTS = 'Action=SetVar:/hits+1';

describe('shapes', () => {
  test.each([
    ['#Line DX=100 DY=100 Option="Points=0 0 100 0 100 100"', [200, 150], [150, 150]],
    ['#Pipe DX=100 DY=0 Option="Points=0 0 100 0,Width=8"', [150, 103], [150, 110]],
    ['#Ellipse DX=100 DY=100', [150, 150], [104, 104]],
    ['#Polygon DX=100 DY=100 Option="Points=0 0 100 0 0 100"', [110, 110], [190, 190]],
    ['#Rect DX=100 DY=20 Option=Rotate=90', [150, 70], [110, 110]],
    ['#Symbol Text=conveyor DX=128 DY=24 Option=Rotate=270,Flip=h', [164, 60], [104, 112]],
  ])('%s is hit where it is seen, and not in the rest of its box', async (row, [x, y], [missX, missY]) => {
    const screen = await run(`${PAGE}${row} X=100 Y=100 ${COUNTS}`);
    await screen.click({ x: missX, y: missY });
    expect(screen.get('/hits')).toBe(0);
    await screen.click({ x, y });
    expect(screen.get('/hits')).toBe(1);
  });

  test('take the colours of their state, and none of them while the value is not good', async () => {
    const screen = await run(`${PAGE}#Rect=r X=0 Y=0 DX=20 DY=20 Color=black,blue Backcolor=red,lime VarValue=/v`, {
      '/v': 1,
    });
    expect(screen.state('r')).toMatchObject({ color: '#0000ff', backcolor: '#00ff00', indication: 'none' });
    await screen.disconnect();
    expect(screen.state('r')).toMatchObject({ backcolor: '#ffffff', indication: 'status' });
  });

  test('a tank fills between its limits, and is empty and marked without a value', async () => {
    const screen = await run(`${PAGE}#Symbol=t Text=tank X=0 Y=0 DX=96 DY=144 Limit1=10 Limit2=50 VarValue=/v`, {
      '/v': 20,
    });
    expect(screen.state('t').fill).toBe(0.25);
    await screen.disconnect();
    expect(screen.state('t')).toMatchObject({ fill: undefined, indication: 'status' });
  });

  test('a variable turns one', async () => {
    const screen = await run(`${PAGE}#Rect X=100 Y=100 DX=100 DY=20 Option=Rotate=/angle ${COUNTS}`, { '/angle': 90 });
    await screen.click({ x: 150, y: 70 });
    expect(screen.get('/hits')).toBe(1);
  });

  test.each([
    ['#Pipe Option="Points=0 0 50 0 50"', 'bad-points'],
    ['#Polygon Option="Points=0 0 50 0"', 'bad-points'],
    ['#Line Option="Points=0 0 x 1e9"', 'bad-points'],
    ['#Line Option=Width=-1', 'bad-length'],
    ['#Symbol Text=pmup', 'unknown-symbol'],
  ])('%s is a problem with its cell, and the page still runs', async (row, problem) => {
    const source = `${PAGE}${row} X=0 Y=0 DX=50 DY=50`;
    expect(problemsOf(source)).toEqual([expect.stringContaining(`error ${problem} Project!`)]);
    expect((await run(source)).pages()).toEqual(['start']);
  });
});

test('a pipe is broken where a later one crosses, and cut back where it branches', () => {
  const pipes = compile(`${PAGE.trim()}
    #Pipe X=0 Y=50 DX=100 DY=0 Option="Points=0 0 100 0"
    #Pipe X=20 Y=0 DX=0 DY=100 Option="Points=0 0 0 100"
    #Pipe X=70 Y=50 DX=0 DY=40 Option="Points=0 0 0 40"`).pages[0].root.children;
  expect(pipes.map(({ props }) => props.gaps)).toEqual([[[15, 25]], undefined, [[0, 1.75]]]);
});

test('Stretch scales the boxes, points and fonts of an instance, in the groups inside it too', () => {
  const objects = objectsOf(`
    $Group=inner DX=20 DY=20
    #Signal=label Text=a X=10 Y=10 DX=10 DY=10 Font=Arial12.FNT

    $Group=g DX=100 DY=50 Option=Stretch
    #Line=l X=10 Y=10 DX=50 DY=20 Option="Points=0 0 50 20"
    #Group=inner X=50 Y=0

    ${PAGE}#Group=g X=5 Y=5 DX=200 DY=150`);
  expect(objects['g/l']).toMatchObject({
    box: { x: 20, y: 30, width: 100, height: 60 },
    props: {
      points: [
        { x: 0, y: 0 },
        { x: 100, y: 60 },
      ],
    },
  });
  expect(objects['g/inner/label']).toMatchObject({
    box: { x: 20, y: 30, width: 20, height: 30 },
    props: { font: { base: { size: 24 } } },
  });
});
