import { beforeEach, expect, test } from 'vitest';
import { session } from '../../core/project/testing/session.ts';
import { boxes, click, down, drag, move, openPage, undoSteps, up } from '../canvas/testing/editor.ts';
import { backOut } from '../canvas/tools/machine.ts';
import { useCanvas } from './canvas-state.ts';
import { duplicateSelection } from './copies.ts';

const guides = (kind) =>
  useCanvas
    .of(session)
    .getState()
    .tool.guides.filter((guide) => guide.kind === kind);

beforeEach(() =>
  openPage('#Button=a1 X=13 Y=23 DX=40 DY=40', '#Button=b X=76 Y=23 DX=40 DY=40', '#Button=c X=300 Y=200 DX=30 DY=20'),
);

test.each([
  ['an edge', [240, 35], {}, [230, 23]],
  ['a centre', [240, 44], {}, [230, 33]],
  ["the page's centre", [202, 100], {}, [185, 90]],
  ['an equal gap', [156, 35], {}, [139, 23]],
  ['the grid, away from guides', [262, 102], {}, [250, 90]],
  ['nothing, with Ctrl', [156, 35], { mod: true }, [141, 25]],
])('a move snaps to %s', (_, to, keys, corner) => {
  drag([315, 210], to, keys);
  expect(boxes().c.slice(0, 2)).toEqual(corner);
});

test('equal gaps are shown with their distances', () => {
  down(315, 210);
  move(156, 35);
  expect(guides('gap').map(({ from, to }) => [from, to])).toEqual([
    [116, 139],
    [53, 76],
  ]);
  expect(guides('line')).toEqual([{ kind: 'line', axis: 'x', at: 23, from: 13, to: 169 }]);
});

test('a dragged edge snaps to a neighbour', () => {
  click(315, 210);
  drag([300, 210], [118, 210]);
  expect(boxes().c).toEqual([116, 200, 214, 20]);
});

test('Alt drags a copy in one undo step, and Duplicate repeats its offset', () => {
  drag([30, 40], [31, 117], { alt: true });
  duplicateSelection(session);
  expect(boxes()).toMatchObject({ a1: [13, 23, 40, 40], a2: [13, 100, 40, 40], a3: [13, 177, 40, 40] });
  expect(undoSteps()).toEqual(['Duplicate a1', 'Duplicate a2']);
});

test.each([
  ['a copy', [315, 210], { alt: true }],
  ['a resize', [330, 220], {}],
  ['a marquee', [200, 150], {}],
  ['a pan', [200, 150], { button: 'middle' }],
])('Escape cancels %s', (_, [x, y], keys) => {
  click(315, 210);
  down(x, y, keys);
  move(60, 50, keys);
  backOut(session);
  up(60, 50, keys);
  expect([undoSteps(), useCanvas.of(session).getState().origin, boxes().c]).toEqual([
    [],
    { x: 0, y: 0 },
    [300, 200, 30, 20],
  ]);
});
