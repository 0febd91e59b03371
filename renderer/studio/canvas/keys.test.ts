import { beforeEach, expect, test } from 'vitest';
import { textOf } from '#shared/testing/projects.ts';
import { useStudio } from '../state/studio.ts';
import { distributeSelection, matchSize, reorderSelection } from './arranging.ts';
import { selectedObjects } from './board.ts';
import { useCanvas } from './canvas-state.ts';
import { deleteSelection } from './edits.ts';
import { pressKey, stepSelection } from './keys.ts';
import { toggleMark } from './marks.ts';
import { boxes, click, drag, openPage, selected, undoSteps } from './testing/editor.ts';
import { endTyping, textsOf } from './typing.ts';

const press = (key, more = {}) => pressKey({ key, ...more });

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
  for (let count = 0; count < 3; count++) stepSelection(1, true);
  distributeSelection('x');
  matchSize(['height']);
  click(30, 30);
  reorderSelection('forward');
  expect(Object.entries(boxes())).toEqual([
    ['b', [120, 100, 20, 40]],
    ['a', [20, 20, 40, 40]],
    ['c', [200, 200, 60, 40]],
  ]);
});

test('what is locked or hidden is out of reach, and the document does not know', () => {
  click(30, 30);
  toggleMark(selectedObjects(), 'locked');
  press('ArrowLeft');
  deleteSelection();
  drag([40, 40], [140, 40]);
  click(80, 110);
  toggleMark(selectedObjects(), 'hidden');
  drag([390, 290], [5, 5]);
  expect([selected(), undoSteps()]).toEqual([['c'], []]);
});

test('texts are typed in place: lines, states and translations', () => {
  const type = (x, y, texts) => {
    click(x, y);
    press('Enter');
    const [object] = selectedObjects();
    const before = textsOf(object).map(({ text }) => text);
    endTyping(object, texts);
    return before;
  };
  expect(type(30, 30, ['A, b\nc'])).toEqual(['One\nTwo']);
  expect(type(80, 110, ['Stopped', 'Up, running'])).toEqual(['Off', 'On']);
  expect([type(210, 210, []), useCanvas.getState().typingIn, undoSteps().length]).toEqual([[], undefined, 2]);
  expect(textOf(useStudio.getState().history.project).join('\n')).toMatch(
    /Text="\{A, b\|c\}".*Text="T\{off\},\{Up, running\}".*off English=Stopped/s,
  );
});
