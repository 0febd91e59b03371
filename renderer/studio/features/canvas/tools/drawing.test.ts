import { expect, test } from 'vitest';
import { setProperty } from '#shared/edit/core/properties.ts';
import { pointsOf } from '#shared/edit/drawing/forms.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { textOf } from '#shared/testing/projects.ts';
import { session } from '../../../core/project/testing/session.ts';
import { transact } from '../../../core/project/transactions.ts';
import { boardOf } from '../../board/board.ts';
import { useCanvas } from '../../board/canvas-state.ts';
import { turnSelection } from '../arranging.ts';
import { click, drag, openPage, selected, toolName, undoSteps } from '../testing/editor.ts';
import { backOut } from './machine.ts';

const take = (name) =>
  useCanvas.of(session).setState({ tool: { name: 'drawing', type: objectTypeNamed(name), points: [] } });
const way = (address) =>
  pointsOf(boardOf(session).objects.find(({ node }) => node.address === address)).flatMap(({ x, y }) => [x, y]);
const lastRow = () => textOf(session.state.history.project).at(-1);
const SKID = [
  '#Symbol=a Text=valve X=20 Y=42 DX=32 DY=16',
  '#Symbol=b Text=pump X=200 Y=26 DX=48 DY=48',
  '#Pipe=p X=52 Y=50 DX=148 DY=0 Option="Points=0 0 148 0"',
  '#Pipe=q X=100 Y=50 DX=0 DY=100 Option="Points=0 0 0 100"',
];

test('a drag draws a box or a line, and clicks a polygon', () => {
  openPage();
  take('Ellipse');
  drag([101, 99], [22, 62], { shift: true });
  expect([lastRow(), toolName()]).toEqual([expect.stringContaining('#Ellipse X=20 Y=20 DX=80 DY=80'), 'idle']);
  take('Line');
  drag([10, 200], [90, 190], { shift: true });
  expect(way('Line')).toEqual([10, 200, 90, 200]);
  take('Polygon');
  for (const [x, y] of [
    [200, 100],
    [260, 100],
    [230, 40],
    [201, 101],
  ])
    click(x, y);
  expect([way('Polygon'), undoSteps().length]).toEqual([[200, 100, 260, 100, 230, 40], 3]);
});

test('a pipe runs from port to port at right angles, and Escape keeps what has been drawn', () => {
  openPage('#Symbol Text=tank X=20 Y=20 DX=96 DY=144', '#Symbol Text=pump X=200 Y=200 DX=48 DY=48');
  take('Pipe');
  click(70, 166);
  click(197, 226);
  expect(way('Pipe')).toEqual([68, 164, 68, 224, 200, 224]);
  click(300, 20);
  click(352, 81);
  backOut(session);
  expect([way('Pipe[2]'), toolName()]).toEqual([[300, 20, 300, 80, 350, 80], 'drawing']);
  backOut(session);
  expect(toolName()).toBe('idle');
});

test('pipes follow a symbol that is dragged, typed elsewhere or turned, and branches follow them, in the same undo step', () => {
  openPage(...SKID);
  drag([36, 50], [36, 130], { mod: true });
  expect([way('p'), way('q').slice(0, 2), undoSteps()]).toEqual([
    [52, 130, 126, 130, 126, 50, 200, 50],
    [126, 50],
    ['Move a'],
  ]);
  const [id] = session.state.selection;
  void transact(session, 'Y', (project) => setProperty(project, [id], { column: 'Y' }, '42'));
  expect(way('p')).toEqual([52, 50, 200, 50]);
  turnSelection(session, 'Rotate', { degrees: 90, flip: undefined });
  expect(way('p').slice(0, 4)).toEqual([36, 66, 36, 82]);
});

test('a pipe is picked on its stroke alone, and a straight of it is dragged sideways', () => {
  openPage('#Pipe=p X=20 Y=20 DX=200 DY=100 Option="Points=0 0 100 0 100 100 200 100"');
  click(60, 80);
  expect(selected()).toEqual([]);
  click(60, 22);
  drag([120, 70], [160, 75]);
  expect(way('p')).toEqual([20, 20, 160, 20, 160, 120, 220, 120]);
});

test('the handle rotates in steps, and a turned object is resized as it is seen', () => {
  openPage('#Rect=r X=100 Y=100 DX=80 DY=40 Backcolor=red');
  click(140, 120);
  drag([140, 80], [220, 124]);
  expect(lastRow()).toContain('Option=Rotate=90');
  drag([140, 160], [140, 180]);
  expect(lastRow()).toContain('X=90 Y=110 DX=100 DY=40');
});
