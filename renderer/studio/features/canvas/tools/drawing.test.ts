import { expect, test } from 'vitest';
import { setProperty } from '#shared/edit/core/properties.ts';
import { pointsOf } from '#shared/edit/drawing/forms.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { createRow } from '#shared/project/document.ts';
import { mapRows, withSheet } from '#shared/project/edits.ts';
import { textOf } from '#shared/testing/projects.ts';
import { useMessages } from '../../../core/host/messages.ts';
import { select } from '../../../core/project/studio.ts';
import { session, showProject } from '../../../core/project/testing/session.ts';
import { transact } from '../../../core/project/transactions.ts';
import { boardOf, idOf } from '../../board/board.ts';
import { setFraming, useCanvas } from '../../board/canvas-state.ts';
import { nudgeSelection } from '../../board/edits.ts';
import { openDefinition } from '../../board/open-definition.ts';
import { turnSelection } from '../arranging.ts';
import { click, drag, openPage, selected, toolName, undoSteps } from '../testing/editor.ts';
import { backOut, dispatch } from './machine.ts';

const take = (name) =>
  useCanvas.of(session).setState({ tool: { name: 'drawing', type: objectTypeNamed(name), points: [] } });
const way = (address) =>
  pointsOf(boardOf(session).objects.find(({ node }) => node.address === address)).flatMap(({ x, y }) => [x, y]);
const lastRow = () => textOf(session.state.history.project).at(-1);
const pick = (...addresses) =>
  select(
    session,
    boardOf(session)
      .objects.filter(({ node }) => addresses.includes(node.address))
      .map(idOf),
  );
const type = (column, text) =>
  transact(session, column, (project) => setProperty(project, session.state.selection, { column }, text));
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

test('a double click on a port ends the pipe and begins no other', () => {
  openPage(...SKID.slice(0, 2));
  take('Pipe');
  for (const x of [52, 200, 200]) click(x, 50);
  dispatch(session, { type: 'doubleClick', screen: { x: 200, y: 50 } });
  click(300, 200);
  backOut(session);
  expect(undoSteps()).toEqual(['Add Pipe']);
});

test.each(['middle', 'primary'])('panning with the %s button in the middle of a pipe adds no bend', (button) => {
  openPage();
  take('Pipe');
  click(20, 20);
  useCanvas.of(session).setState({ hand: button === 'primary' });
  drag([200, 200], [300, 200], { button });
  useCanvas.of(session).setState({ hand: false });
  click(200, 20);
  backOut(session);
  expect(way('Pipe')).toEqual([20, 20, 100, 20]);
});

test('a pipe from a tank back to its own outlet pipe keeps both ends', () => {
  openPage(
    '#Symbol=t Text=tank X=20 Y=20 DX=96 DY=144',
    '#Pipe=m X=68 Y=164 Option="Points=0 0 0 60 200 60"',
    '#Pipe=r X=68 Y=0 Option="Points=0 20 0 0 100 0 100 190 0 190"',
  );
  pick('t');
  nudgeSelection(session, { x: -10, y: 0 });
  expect(way('r')).toEqual([58, 20, 58, 0, 158, 0, 158, 190, 58, 190]);
});

test('a pipe that is moved with one of its symbols stays on the other, and alone it comes off', () => {
  openPage(...SKID);
  pick('a', 'p');
  nudgeSelection(session, { x: 0, y: 10 });
  expect([way('p'), way('q').slice(0, 2)]).toEqual([
    [52, 60, 126, 60, 126, 50, 200, 50],
    [100, 60],
  ]);
  pick('p');
  nudgeSelection(session, { x: 0, y: 10 });
  expect(way('p').slice(-2)).toEqual([200, 60]);
});

test('points fill a width that is typed, and stay for an emptied cell or a variable', async () => {
  openPage(SKID[0], '#Pipe=p X=52 Y=50 Option="Points=0 0 148 0"');
  pick('p');
  for (const text of ['100', '', '/PLC/width', '100']) {
    await type('DX', text);
    expect(lastRow()).toContain('Points=0 0 100 0');
  }
  pick('a');
  await type('X', '/PLC/x');
  expect(way('p')).toEqual([52, 50, 152, 50]);
});

test.each([
  [['#Symbol=a Text=valve X=20 Y=42 DX=33 DY=16']],
  [['#Line=a X=20 Y=40 DX=33 DY=0 Option="Points=0 0 33 0"']],
  [SKID.with(3, '#Pipe=q X=100 Y=50 DX=0 DY=101 Option="Points=0 0 0 101"')],
])('four quarter turns bring odd sizes back to where they were: %#', (rows) => {
  openPage(...rows);
  const before = textOf(session.state.history.project);
  pick('a', 'b', 'p', 'q');
  for (let turn = 0; turn < 4; turn++) turnSelection(session, 'Rotate', { degrees: 90, flip: undefined });
  expect(textOf(session.state.history.project)).toEqual(before);
});

test('a pipe whose points are a parameter holds no other back', () => {
  openPage(
    '#Group=g X=0 Y=0 Option="0 0 148 0"',
    '$Group=g DX=400 DY=300',
    ...SKID.slice(0, 3),
    '#Pipe X=52 Y=50 Option=Points={%1}',
  );
  openDefinition(session, idOf(boardOf(session).objects[0]));
  pick('a');
  nudgeSelection(session, { x: 0, y: 10 });
  expect([way('p').slice(0, 2), way('Pipe')]).toEqual([
    [52, 60],
    [52, 50, 200, 50],
  ]);
});

test.each([0.02, 32])('at a zoom of %d, pipes find their ports and shapes get whole pixels', (zoom) => {
  // At the smallest zoom the hand needs a large plant.
  const unit = zoom < 1 ? 1000 : 10;
  const valve = (x, y) => `#Symbol Text=valve X=${x * unit} Y=${y * unit - 8} DX=32 DY=16`;
  openPage(valve(1, 1), valve(9, 5));
  setFraming(session, { zoom, origin: { x: 0, y: 0 } });
  take('Pipe');
  click((unit + 32) * zoom + 2, unit * zoom + 1);
  click(9 * unit * zoom - 2, 5 * unit * zoom - 1);
  expect([way('Pipe').slice(0, 2), way('Pipe').slice(-2)]).toEqual([
    [unit + 32, unit],
    [9 * unit, 5 * unit],
  ]);
  take('Rect');
  drag([3, 3], [2 * unit * zoom + 3, 2 * unit * zoom + 3], { mod: true });
  expect(lastRow()).toMatch(new RegExp(`^#Rect X=\\d+ Y=\\d+ DX=${2 * unit} DY=${2 * unit} `));
});

test('a pipe that would follow asks before its formula is replaced, and keeps those that it need not change', async () => {
  openPage(...SKID.slice(0, 3));
  const { project } = session.state.history;
  const notes = { 3: { formula: 'D3+F3' }, 5: { formula: 'D4-D5' }, 7: { formula: 'H3' } };
  const noted = mapRows(project.sheets[0], (row) => (row.cells[0] === '#Pipe=p' ? createRow(row.cells, notes) : row));
  showProject(withSheet(project, noted), { name: 'test' });
  pick('b');
  for (const answer of [undefined, 'replace']) {
    const moving = type('X', '240');
    const { question } = useMessages.getState();
    expect([question.details, way('p')]).toEqual([['Project!F5  =D4-D5'], [52, 50, 200, 50]]);
    question.answer(answer);
    await moving;
  }
  expect([way('p'), undoSteps()]).toEqual([[52, 50, 240, 50], ['X']]);
  expect(session.state.history.project.sheets[0].rows[4].notes).toEqual({ 3: notes[3], 7: notes[7] });
});
