import { beforeEach, describe, expect, test } from 'vitest';
import { useMessages } from '../../../core/host/messages.ts';
import { session } from '../../../core/project/testing/session.ts';
import { undoLast } from '../../../core/project/transactions.ts';
import { boardOf, selectedObjects } from '../../board/board.ts';
import { resizeCanvas, setFraming, useCanvas } from '../../board/canvas-state.ts';
import { boxes, click, down, drag, move, openPage, selected, toolName, undoSteps, up } from '../testing/editor.ts';
import { backOut, dispatch, selectFrame } from './machine.ts';

const A = '#Button=a X=43 Y=41 DX=60 DY=40';
const B = '#Button=b X=200 Y=100 DX=100 DY=50';
const shift = { shift: true };

beforeEach(() => openPage(A, B));

describe('selecting', () => {
  test('a click selects, Shift toggles, and a shaky click moves nothing', () => {
    drag([70, 60], [72, 61]);
    expect(selected()).toEqual(['a']);
    click(250, 120, shift);
    expect(selected()).toEqual(['a', 'b']);
    click(70, 60, shift);
    expect(selected()).toEqual(['b']);
    click(380, 280);
    expect([selected(), undoSteps()]).toEqual([[], []]);
  });

  test('a marquee takes what it touches, and with Shift adds it', () => {
    drag([30, 30], [50, 50]);
    expect(selected()).toEqual(['a']);
    drag([380, 280], [290, 140], shift);
    expect(selected()).toEqual(['a', 'b']);
  });

  test('a drag on a background is a marquee, until the background is selected', () => {
    openPage('#Signal=back X=0 Y=0 DX=400 DY=300', A, B);
    drag([30, 30], [250, 120]);
    expect([selected(), undoSteps()]).toEqual([['a', 'b'], []]);
    click(350, 250);
    drag([350, 250], [360, 250]);
    expect(boxes().back).toEqual([10, 0, 400, 300]);
  });

  test('objects without size, and outside the page, can be picked and moved', () => {
    openPage('#Signal=dot X=100 Y=100 DX=0 DY=0', '#Button=out X=500 Y=50 DX=40 DY=40');
    click(101, 99);
    drag([100, 100], [120, 100]);
    drag([520, 70], [320, 70]);
    expect(boxes()).toEqual({ dot: [120, 100, 0, 0], out: [300, 50, 40, 40] });
  });

  test('a double click on an instance opens its definition', () => {
    openPage('#Group=pump X=50 Y=50', '', '$Group=pump DX=80 DY=40');
    dispatch(session, { type: 'doubleClick', screen: { x: 60, y: 60 } });
    expect(boardOf(session)?.container.name).toBe('pump');
  });
});

describe('moving', () => {
  test.each([
    ['snaps', {}, [80, 50]],
    ['is free with Ctrl', { mod: true }, [76, 53]],
    ['keeps to an axis with Shift', shift, [80, 41]],
  ])('%s, in one undo step', (_, keys, corner) => {
    drag([70, 60], [103, 72], keys);
    expect([boxes().a, undoSteps()]).toEqual([[...corner, 60, 40], ['Move a']]);
  });

  test('a drag straight down leaves an X that is off the grid', () => {
    drag([70, 60], [72, 100]);
    expect(boxes().a).toEqual([43, 80, 60, 40]);
  });

  test('several keep their distances, at any zoom', () => {
    setFraming(session, { zoom: 2, origin: { x: 100, y: 100 } });
    drag([110, 110], [800, 600]);
    drag([240, 220], [280, 260]);
    expect(boxes()).toEqual({ a: [60, 60, 60, 40], b: [217, 119, 100, 50] });
  });

  test('Escape cancels the gesture, and then clears the selection', () => {
    down(70, 60);
    expect(toolName()).toBe('pointing');
    move(150, 150);
    expect(toolName()).toBe('moving');
    backOut(session);
    up(150, 150);
    expect([toolName(), selected(), undoSteps()]).toEqual(['idle', ['a'], []]);
    backOut(session);
    expect(selected()).toEqual([]);
  });

  test('an undo in mid-drag ends the drag', () => {
    drag([70, 60], [170, 60]);
    down(170, 60);
    move(170, 200);
    undoLast(session);
    up(170, 200);
    expect(boxes().a).toEqual([43, 41, 60, 40]);
  });

  test('what follows a variable is kept, and the user is told', () => {
    openPage('#Button=cart X=/PLC/position Y=40 DX=60 DY=40');
    drag([30, 60], [130, 160]);
    expect(selectedObjects(session)[0]?.node.cells).toMatchObject({ X: '/PLC/position', Y: '140' });
    expect(useMessages.getState().toasts[0]?.text).toContain('The X of cart follows /PLC/position');
  });
});

describe('resizing', () => {
  test.each([
    ['a corner', [300, 150], [322, 178], {}, [200, 100, 120, 80]],
    ['anywhere on an edge', [215, 100], [260, 91], {}, [200, 90, 100, 60]],
    ['the near corner, keeping the ratio', [200, 100], [97, 95], shift, [100, 50, 200, 100]],
    ['past the far side', [200, 125], [390, 125], {}, [299, 100, 1, 50]],
  ])('by %s', (_, from, to, keys, box) => {
    click(250, 120);
    drag(from, to, keys);
    expect([boxes().b, undoSteps()]).toEqual([box, ['Resize b']]);
  });

  test('several stretch together', () => {
    openPage('#Button=a X=50 Y=50 DX=50 DY=40', '#Button=b X=100 Y=50 DX=50 DY=40');
    drag([30, 30], [200, 200]);
    drag([150, 70], [250, 70]);
    expect(boxes()).toEqual({ a: [50, 50, 100, 40], b: [150, 50, 100, 40] });
  });

  test('the page itself, while what inherited its size keeps it', () => {
    openPage('#Signal=back X=0 Y=0');
    selectFrame(session);
    drag([400, 300], [500, 350]);
    expect([boardOf(session)?.frame, boxes().back]).toEqual([
      { x: 0, y: 0, width: 500, height: 350 },
      [0, 0, 400, 300],
    ]);
  });
});

describe('the viewport', () => {
  test('pans with the middle button or Space, and edits nothing', () => {
    drag([70, 60], [90, 100], { button: 'middle' });
    useCanvas.of(session).setState({ hand: true });
    drag([90, 100], [100, 100]);
    expect([useCanvas.of(session).getState().origin, selected(), undoSteps()]).toEqual([{ x: 30, y: 40 }, [], []]);
  });

  test('stays fitted until the user moves it, and each container keeps its own', () => {
    openPage(A, '', '#Page=other X=0 Y=0 DX=400 DY=300');
    const [start, other] = session.state.compiled.pages.map(({ root }) => root.rowId);
    session.setState({ containerId: other });
    expect(useCanvas.of(session).getState()).toMatchObject({ zoom: 1, origin: { x: 310, y: 260 } });
    resizeCanvas(session, { width: 276, height: 800 });
    expect(useCanvas.of(session).getState().zoom).toBe(0.5);
    session.setState({ containerId: start });
    expect(useCanvas.of(session).getState()).toMatchObject({ zoom: 1, origin: { x: 0, y: 0 } });
  });
});
