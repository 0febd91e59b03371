import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '../../../compile/compile.ts';
import { allBelow } from '../../../compile/scene.ts';
import { isNearLine } from '../../../paint/polyline.ts';
import { mapRows, withSheet } from '../../../project/edits.ts';
import { parseText } from '../../../project/text-form/parse.ts';
import { designView } from '../../../runtime/stage/design-view.ts';
import { compile, project, textOf } from '../../../testing/projects.ts';
import { pointsOf, pointsText } from '../../drawing/forms.ts';
import { portsOf } from '../../drawing/joints.ts';
import { isStraight, route } from '../../drawing/routes.ts';
import { PANEL_SIZES } from '../panel-sizes.ts';
import { misfitsAfter } from './misfits.ts';
import { resizeProject } from './resize.ts';

const PAGE = '#Page=start X=0 Y=0 DX=400 DY=200 Font=Body';
const DOUBLE = { width: 800, height: 400 };
const resized = (lines, size = DOUBLE) => textOf(resizeProject(compile(lines), size).project);

test('boxes, points, lengths and fonts grow, and empty cells stay empty', () => {
  expect(
    resized(`$Group=g DX=50 DY=20
      #Signal Text=a Font={%1}
      #Page=start DX=400 DY=200
      #Button X=10 Y=10 DX=40 DY=20 Font=ARI16F.FNT Font:ja=Gothic12.FNT Format=Border=R4
      #Button
      #Group=g Font=Arial10.FNT
      #Signal Font=Body
      #Rect X=0 Y=50 Option=Radius=3
      #Pipe X=5 Y=100 DX=20 DY=10 Option="Points=0 0 20 0 20 10"
      #Page=window X=100 Y=50 DX=200 DY=100
      #Signal Text=b
      [Fontmap] Name Size
      Body Size=14`).join('\n'),
  ).toMatchInlineSnapshot(`
    "$Group=g Font=Arial24.FNT DX=100 DY=40
    #Signal Text=a Font={%1}
    #Page=start DX=800 DY=400
    #Button Font=ARI32F.FNT X=20 Y=20 DX=80 DY=40 Format=Border=R8 Font:ja=Gothic24.FNT
    #Button
    #Group=g Font=Arial20.FNT
    #Signal Font=Body
    #Rect X=0 Y=100 Option=Radius=6
    #Pipe X=10 Y=200 DX=40 DY=20 Option="Points=0 0 40 0 40 20,Width=8,Radius=16"
    #Page=window Font=Arial24.FNT X=200 Y=100 DX=400 DY=200
    #Signal Text=b

    [Fontmap] Name Size
    Body Size=28"
  `);
});

test("a scaled name does not become one of Fontmap's", () => {
  const { project: after } = resizeProject(
    compile(`${PAGE}\n#Signal Font=Arial12.FNT\n[Fontmap] Name\nArial24.FNT`),
    DOUBLE,
  );
  expect(compileProject(after).pages[0].root.children[0].props.font.base.size).toBe(24);
});

test('what stands on its side grows along its own sides', () => {
  const [, row] = resized(`${PAGE}\n#Signal X=60 Y=90 DX=80 DY=20 Option=Rotate=90`, { width: 400, height: 400 });
  expect(row).toContain('X=20 Y=190 DX=160 DY=20');
});

const PLANT = `$Group=device DX=50 DY=70
  #Symbol Text=pump X=1 Y=3 DX=48 DY=48
  #Page=start X=0 Y=0 DX=800 DY=480
  #Symbol Text=tank X=40 Y=24 DX=96 DY=144
  #Group=device X=199 Y=197
  #Symbol Text=pump X=403 Y=200 DX=48 DY=48
  #Symbol Text=pump X=601 Y=301 DX=48 DY=48 Option=Rotate=90
  #Pipe X=88 Y=168 DX=112 DY=56 Option="Points=0 0 0 56 112 56"
  #Pipe X=248 Y=224 DX=155 DY=0 Option="Points=0 0 155 0"
  #Pipe X=451 Y=224 DX=174 DY=77 Option="Points=0 0 174 0 174 77"
  #Pipe X=300 Y=224 DX=0 DY=99 Option="Points=0 0 0 99"`;

function jointsIn(compiled) {
  const objects = designView(compiled.pages[0].root, compiled).children;
  const ports = objects.flatMap(portsOf);
  const ways = objects.flatMap((object) => (pointsOf(object) ? [pointsOf(object)] : []));
  return ways.map((way) => ({
    ends: [way[0], way.at(-1)].map((end) => {
      const port = ports.findIndex(({ x, y }) => x === end.x && y === end.y);
      return port >= 0
        ? `port ${port}`
        : `pipe ${ways.findIndex((other) => other !== way && isNearLine(other, end, 0))}`;
    }),
    bends: way.length - 2,
    isSquare: way.slice(1).every((point, index) => isStraight(point, way[index])),
  }));
}

test.each([...PANEL_SIZES, { width: 480, height: 800 }, { width: 777, height: 333 }])(
  'pipes end on their ports at $width × $height, with the bends that they had',
  (size) => {
    const before = compile(PLANT);
    expect(
      jointsIn(before)
        .flatMap(({ ends }) => ends)
        .filter((end) => end === 'pipe -1'),
    ).toHaveLength(1);
    expect(jointsIn(compileProject(resizeProject(before, size).project))).toEqual(jointsIn(before));
  },
);

test('what no longer fits or was not scaled is listed, and a formula stays', () => {
  const read = project(
    `${PAGE}\n#Button=go Text=Start X=0 Y=0 DX=60 DY=40 Action=#PageHome\n#Signal=car X=/pos Y=100\n#Signal=sum X=100 Y=150`,
  );
  const [sheet] = read.sheets;
  const noted = mapRows(sheet, (row) =>
    row.cells[0] === '#Signal=sum' ? { ...row, notes: { [row.cells.indexOf('100')]: { formula: 'A1*2' } } } : row,
  );
  const before = compileProject(withSheet(read, noted));
  const { project: after, formulas } = resizeProject(before, { width: 200, height: 100 });
  const misfits = misfitsAfter(before, compileProject(after), formulas).map(({ kind, place }) => `${kind} ${place}`);
  expect(misfits).toEqual(
    expect.arrayContaining(['touch start: go', 'font Body', 'unscaled start: car', 'unscaled start: sum']),
  );
  expect(textOf(after).join('\n')).toContain('#Signal=sum X=100 Y=75');
  expect(after.sheets[0].rows.filter(({ notes }) => Object.keys(notes ?? {}).length > 0)).toHaveLength(1);
});

test.each(['filling-line', 'gallery'])('%s keeps every object in its place on a larger panel', (name) => {
  const file = new URL(`../../../../resources/examples/${name}.pw`, import.meta.url);
  const before = compileProject(parseText(readFileSync(file, 'utf8'), name));
  const after = compileProject(resizeProject(before, { width: 1920, height: 1080 }).project);
  expect(after.screen).toEqual({ width: 1920, height: 1080 });
  expect(after.pages.map(({ isWindow }) => isWindow)).toEqual(before.pages.map(({ isWindow }) => isWindow));
  const [was, is] = [before, after].map(({ pages }) => pages.flatMap(({ root }) => allBelow(root)));
  const strays = was.filter(
    ({ box, props }, index) =>
      !props.points && !props.rotate && Math.abs((box.x * 1920) / before.screen.width - is[index].box.x) > 3,
  );
  expect(strays.map(({ address }) => address)).toEqual([]);
  expect(misfitsAfter(before, after, []).filter(({ kind }) => kind === 'outside')).toEqual([]);
});

test('lengths in a sheet of ranges grow, and its values and percentages stay', () => {
  const sheet =
    '[L] Option Parameter1 Parameter2\n#Range1 Parameter1=10\n#BarWidth Parameter1=20\n#Position Parameter1=50% Parameter2=8';
  expect(resized(`${PAGE}\n#VBar Text=L DX=60 DY=99 VarValue=/a\n${sheet}`).slice(-3)).toEqual([
    '#Range1 Parameter1=10',
    '#BarWidth Parameter1=40',
    '#Position Parameter1=50% Parameter2=16',
  ]);
});

test('pipes between any two ports stay joined and square at any size', () => {
  const place = fc.record({
    name: fc.constantFrom('tank', 'pump', 'valve-motor'),
    y: fc.nat(300),
    turn: fc.constantFrom(0, 90, 180),
    port: fc.nat(9),
  });
  const size = fc.record({ width: fc.integer({ min: 320, max: 1920 }), height: fc.integer({ min: 240, max: 1080 }) });
  const law = fc.property(place, place, size, (a, b, to) => {
    const rows = [a, b].map(
      ({ name, y, turn }, at) =>
        `#Symbol Text=${name} X=${100 + 400 * at} Y=${50 + y} DX=49 DY=70 Option=Rotate=${turn}`,
    );
    const page = ['#Page=start X=0 Y=0 DX=800 DY=480', ...rows].join('\n');
    const bare = compile(page);
    const [from, end] = designView(bare.pages[0].root, bare)
      .children.map(portsOf)
      .map((ports, at) => ports[[a, b][at].port % ports.length]);
    const before = compile(`${page}\n#Pipe X=0 Y=0 DX=1 DY=1 Option="Points=${pointsText(route(from, end))}"`);
    const [{ ends }] = jointsIn(before);
    expect(jointsIn(compileProject(resizeProject(before, to).project))).toMatchObject([{ ends, isSquare: true }]);
  });
  fc.assert(law, { numRuns: 40, seed: 1 });
});

test('a text that no longer fits is listed, and one that never did is not', () => {
  const before = compile(`#Page=start DX=800 DY=480 Font=Arial14.FNT
    #Signal=tight Text=Temperature X=0 Y=0 DX=86 DY=30 Option=Pos=Left
    #Signal=never Text=Temperature X=0 Y=50 DX=20 DY=30`);
  const after = compileProject(resizeProject(before, { width: 400, height: 480 }).project);
  expect(misfitsAfter(before, after, []).filter(({ kind }) => kind === 'text')).toMatchObject([
    { place: 'start: tight' },
  ]);
});
