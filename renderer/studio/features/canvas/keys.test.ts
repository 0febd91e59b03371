import { beforeEach, expect, test } from 'vitest';
import { textOf } from '#shared/testing/projects.ts';
import { session } from '../../core/project/testing/session.ts';
import { selectedObjects } from '../board/board.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { deleteSelection } from '../board/edits.ts';
import { toggleMark } from '../board/marks.ts';
import { endTyping, textsOf } from '../board/typing.ts';
import { distributeSelection, matchSize, reorderSelection } from './arranging.ts';
import { pressKey, stepSelection } from './keys.ts';
import { boxes, click, drag, openPage, selected, undoSteps } from './testing/editor.ts';

const press = (key, more = {}) => pressKey(session, { key, ...more });

beforeEach(() =>
  openPage(
    '#Button=a Text=One|Two X=20 Y=20 DX=40 DY=40',
    '#Switch=b Text=T{off},On X=70 Y=100 DX=20 DY=20 VarValue=/PLC/b',
    '#Bar=c X=200 Y=200 DX=60 DY=30',
    '',
    '[Text] Key English',
    'off English=Off',
  ),
);

test('keys step through the objects, resize them, and let the focus go', () => {
  expect(press('Tab')).toBe(false);
  press('Enter');
  press('Tab');
  press('ArrowRight', { ctrlKey: true });
  press('ArrowDown', { ctrlKey: true, shiftKey: true });
  expect([boxes().b, undoSteps()]).toEqual([[70, 100, 21, 30], ['Resize b']]);
  expect([press('Tab'), press('Tab'), selected()]).toEqual([true, false, ['c']]);
});

test('distribute, match size and order by one', () => {
  for (let count = 0; count < 3; count++) stepSelection(session, 1, true);
  distributeSelection(session, 'x');
  matchSize(session, ['height']);
  click(30, 30);
  reorderSelection(session, 'forward');
  expect(Object.entries(boxes())).toEqual([
    ['b', [120, 100, 20, 40]],
    ['a', [20, 20, 40, 40]],
    ['c', [200, 200, 60, 40]],
  ]);
});

test('what is locked or hidden is out of reach, and the document does not know', () => {
  click(30, 30);
  toggleMark(session, selectedObjects(session), 'locked');
  press('ArrowLeft');
  deleteSelection(session);
  drag([40, 40], [140, 40]);
  click(80, 110);
  toggleMark(session, selectedObjects(session), 'hidden');
  drag([390, 290], [5, 5]);
  expect([selected(), undoSteps()]).toEqual([['c'], []]);
});

test('texts are typed in place: lines, states and translations', () => {
  const type = (x, y, texts) => {
    click(x, y);
    press('Enter');
    const [object] = selectedObjects(session);
    const before = textsOf(session, object).map(({ text }) => text);
    endTyping(session, object, texts);
    return before;
  };
  expect(type(30, 30, ['A, b\nc'])).toEqual(['One\nTwo']);
  expect(type(80, 110, ['Stopped', 'Up, running'])).toEqual(['Off', 'On']);
  expect([type(210, 210, []), useCanvas.of(session).getState().typingIn, undoSteps().length]).toEqual([
    [],
    undefined,
    2,
  ]);
  expect(textOf(session.state.history.project).join('\n')).toMatch(
    /Text="\{A, b\|c\}".*Text="T\{off\},\{Up, running\}".*off English=Stopped/s,
  );
});
