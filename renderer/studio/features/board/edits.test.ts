import { expect, test } from 'vitest';
import { session } from '../../core/project/testing/session.ts';
import { alignSelection, reorderSelection } from '../canvas/arranging.ts';
import { boxes, click, drag, openPage, undoSteps } from '../canvas/testing/editor.ts';
import { boardOf } from './board.ts';
import { duplicateSelection, pasteText, selectionText } from './copies.ts';
import { nudgeSelection } from './edits.ts';
import { freeSpot } from './placing.ts';

const ROWS = ['#Button=a X=40 Y=40 DX=60 DY=40', '#Button=b X=200 Y=100 DX=100 DY=50'];
const corners = () => Object.values(boxes()).map(([x, y]) => [x, y]);

test('a run of nudges is one undo step', () => {
  openPage(...ROWS);
  click(70, 60);
  for (let count = 0; count < 3; count++) nudgeSelection(session, { x: 1, y: 0 });
  click(250, 120);
  nudgeSelection(session, { x: 0, y: -1 });
  expect(boxes()).toEqual({ a: [43, 40, 60, 40], b: [200, 99, 100, 50] });
  expect(undoSteps()).toEqual(['Nudge a', 'Nudge b']);
});

test('one object aligns with the page, and several with each other', () => {
  openPage(...ROWS);
  click(70, 60);
  alignSelection(session, 'x', 0.5);
  drag([390, 290], [25, 25]);
  alignSelection(session, 'y', 1);
  expect(boxes()).toEqual({ a: [170, 110, 60, 40], b: [200, 100, 100, 50] });
});

test('an order that is already so makes no undo step', () => {
  openPage(...ROWS);
  click(70, 60);
  reorderSelection(session, 'back');
  reorderSelection(session, 'front');
  expect([Object.keys(boxes()), undoSteps()]).toEqual([['b', 'a'], ['Bring to front']]);
});

test('copies never hide each other, and stay on the page', () => {
  openPage('#Button X=40 Y=40 DX=60 DY=40', '#Button X=340 Y=260 DX=60 DY=40');
  click(70, 60);
  const text = selectionText(session);
  pasteText(session, text);
  pasteText(session, text);
  click(370, 280);
  duplicateSelection(session);
  expect(corners().flat()).toEqual([40, 40, 340, 260, 60, 60, 80, 80, 320, 240]);
});

test('what was copied from a larger page lands inside', () => {
  openPage();
  pasteText(session, '[Project]\n#Page=wide\n#Button X=900 Y=20 DX=60 DY=40');
  expect(corners()).toEqual([[340, 20]]);
});

test('a free spot is in view and beside the others, also on a background', () => {
  openPage('#Signal X=0 Y=0 DX=400 DY=300', ...ROWS);
  const size = { width: 100, height: 40 };
  expect(freeSpot(boardOf(session), size, { x: -50, y: -50, width: 900, height: 900 }, 10)).toEqual({ x: 100, y: 20 });
  expect(freeSpot(boardOf(session), size, { x: 200, y: 100, width: 900, height: 900 }, 10)).toEqual({ x: 300, y: 120 });
});
