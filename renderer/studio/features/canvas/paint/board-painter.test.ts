import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { reorderObjects } from '#shared/edit/core/objects.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { session } from '../../../core/project/testing/session.ts';
import { transact, undoLast } from '../../../core/project/transactions.ts';
import { boardOf, selectedObjects } from '../../board/board.ts';
import { resizeCanvas, setFraming, useCanvas } from '../../board/canvas-state.ts';
import { deleteSelection, nudgeSelection } from '../../board/edits.ts';
import { toggleMark } from '../../board/marks.ts';
import { panned } from '../../board/viewport.ts';
import { click, down, drag, move, openPage, up } from '../testing/editor.ts';
import { BoardPainter } from './board-painter.ts';
import { differences } from './differences.ts';

const SIZE = { width: 240, height: 160 };
const THEME = { ground: '#dddddd', lineStrong: '#999999' };
const newContext = (width = 1, height = 1) => createCanvas(width, height).getContext('2d');

function pixelsOf(painter: BoardPainter, ratio = 1, hurries = false) {
  const context = newContext(SIZE.width * ratio, SIZE.height * ratio);
  const canvas = useCanvas.of(session).getState();
  context.scale(ratio, ratio);
  const isFinal = painter.paint(
    { context, size: SIZE, ratio, theme: THEME, viewport: canvas },
    boardOf(session),
    canvas,
    hurries,
  );
  return { isFinal, data: context.getImageData(0, 0, context.canvas.width, context.canvas.height).data };
}

/** Smoothing differs by a shade where a clip cuts an edge. */
function expectSame(a: Uint8ClampedArray, b: Uint8ClampedArray) {
  let most = 0;
  for (let at = 0; at < a.length; at++) most = Math.max(most, Math.abs(a[at] - b[at]));
  expect(most).toBeLessThan(8);
}

const afresh = (ratio = 1) => pixelsOf(new BoardPainter(session, newContext), ratio).data;
const COLORS = ['red', 'navy', '#00800080', 'transparent'];
const crowd = (count: number) =>
  Array.from(
    { length: count },
    (_, at) =>
      `#Signal=s${at} X=${(at % 10) * 20} Y=${Math.floor(at / 10) * 20} DX=30 DY=${at % 7 ? 30 : 0} Backcolor=${COLORS[at % 4]}`,
  );

function open(rows: string[]) {
  openPage(...rows);
  resizeCanvas(session, SIZE);
}

afterEach(() => vi.restoreAllMocks());

test('after any gestures and edits, the picture is the one painted afresh', () => {
  const point = fc.tuple(fc.integer({ min: -20, max: 240 }), fc.integer({ min: -20, max: 160 }));
  const restack = (to) => () =>
    transact(session, 'Order', (project) => reorderObjects(project, boardOf(session).id, session.state.selection, to));
  const steps = [
    down,
    move,
    move,
    up,
    click,
    (x, y) => move(x, y, { alt: true }),
    (x, y) => drag([235, 155], [x, y]),
    (x, y) => setFraming(session, panned(useCanvas.of(session).getState(), { x: (x % 40) - 20, y: (y % 40) - 20 })),
    (x) => setFraming(session, { zoom: x % 2 ? 1 : 2, origin: { x: 0, y: 0 } }),
    (x, y) => nudgeSelection(session, { x: x % 9, y: y % 9 }),
    () => toggleMark(session, selectedObjects(session), 'hidden'),
    () => deleteSelection(session),
    restack('front'),
    restack('backward'),
    () => undoLast(session),
  ];
  const step = fc.tuple(fc.constantFrom(...steps), point);
  const property = fc.property(
    fc.array(step, { minLength: 8, maxLength: 12 }),
    fc.constantFrom(1, 2),
    (chosen, ratio) => {
      open(crowd(50));
      down(50, 50);
      const painter = new BoardPainter(session, newContext);
      for (const [act, [x, y]] of chosen) {
        act(x, y);
        expectSame(pixelsOf(painter, ratio).data, afresh(ratio));
      }
    },
  );
  fc.assert(property, { numRuns: 15 });
});

// Few objects are painted straight on, and many by way of a bitmap.
test.each([1, 40])('a held object lies under %d neighbours as it will after the drop', (count) => {
  open([
    '#Signal X=60 Y=60 DX=50 DY=50 Backcolor=red',
    '#Signal X=0 Y=0 DX=50 DY=50 Backcolor=#0000ff80',
    ...Array.from(
      { length: count },
      () => `#Signal X=100 Y=100 DX=50 DY=50 Backcolor=#008000${count > 1 ? '08' : '80'}`,
    ),
  ]);
  down(25, 25);
  move(105, 105);
  const held = afresh();
  up(105, 105);
  expect(selectedObjects(session)[0].box).toMatchObject({ x: 80, y: 80 });
  expectSame(held, afresh());
});

test('a drag and its drop paint only the objects nearby', () => {
  open(crowd(80));
  const painter = new BoardPainter(session, newContext);
  pixelsOf(painter);
  const paint = vi.spyOn(boardOf(session).objects[0].node.type, 'paint');
  down(25, 25);
  for (const act of [move, up]) {
    paint.mockClear();
    act(35, 35);
    pixelsOf(painter);
    expect(paint.mock.calls.length).toBeGreaterThan(0);
    expect(paint.mock.calls.length).toBeLessThan(50);
  }
});

test('a slow picture is stretched while the view moves, and painted when it rests', () => {
  open(crowd(80));
  let clock = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (clock += 1000));
  const painter = new BoardPainter(session, newContext);
  pixelsOf(painter);
  for (const framing of [
    { zoom: 2, origin: { x: 0, y: 0 } },
    { zoom: 2, origin: { x: -30, y: -30 } },
  ]) {
    setFraming(session, framing);
    expect(pixelsOf(painter, 1, true).isFinal).toBe(false);
    expectSame(pixelsOf(painter).data, afresh());
  }
});

test('an object of any type that is compiled again to the same look is not painted again', () => {
  const rows = OBJECT_TYPES.flatMap(({ name, template }) =>
    template
      ? `#${name} X=0 Y=0 ${Object.entries(template)
          .map(([column, cell]) => `${column}=${JSON.stringify(cell.replaceAll('{n}', '1'))}`)
          .join(' ')}`
      : [],
  );
  const [before, after] = [0, 1].map(() => {
    open(rows);
    return boardOf(session).objects.map((object, at) => ({ ...object, node: { ...object.node, rowId: `r${at}` } }));
  });
  expect(before).toHaveLength(rows.length);
  expect(differences(before, after).map(({ node }) => node.type.name)).toEqual([]);
});
