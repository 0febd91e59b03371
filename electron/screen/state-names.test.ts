import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { LiveValues } from '#shared/runtime/stage/appearance.ts';
import { compile } from '#shared/testing/projects.ts';
import { neededCells } from '../player/needed-cells.ts';

/** As a panel shows it, which gets only a part of the project. */
function shown(row, value, language = '') {
  const compiled = compileProject(
    neededCells(
      compile(`#Page=start
        ${row}
        [UserVar] Name Type StateSheet
        /mode Type=INT StateSheet=Modes
        /modes Type=INT[] StateSheet=modes.txt
        /plain Type=INT
        [Modes] Number Text Text:de
        0 Text=Manual Text:de=Hand
        1 Text=Flush
        [Faults] Number Text
        1 Text=Jam`),
    ),
  );
  const [node] = compiled.pages[0].root.children;
  const { text, unusable } = node.type.show(
    node.props,
    new LiveValues(node, { compiled, language, read: () => value }),
  );
  return unusable ? `${text}, marked` : text;
}

test.each([
  ['#Message Text=Modes.txt VarValue=/mode', 0, 'Manual'],
  ['#Message Text=Modes.txt VarValue=/mode', 7, '7, marked'],
  ['#Message Text=Modes VarValue=/modes[%/plain%]', -1, '-1, marked'],
  ['#Signal Text=Manual,Flush VarValue=/mode', 1, 'Flush'],
  ['#Signal Text=Manual,Flush VarValue=/mode', 7, '7, marked'],
  ['#Switch Text=Manual,Flush VarValue=/modes[2]', 7, '7, marked'],
  ['#DropDownList Text=Manual,Flush VarValue=/mode', 7, '7, marked'],
  ['#Message Text=Faults.txt VarValue=/mode', 7, ''],
  ['#Message Text=Modes.txt VarValue=/plain', 7, ''],
  ['#Signal Text=Manual,Flush VarValue=/plain', 7, 'Manual'],
])('%s shows %d as "%s"', (row, value, text) => expect(shown(row, value)).toBe(text));

test('a state without a translation keeps its name, and any other message stays empty', () => {
  const inGerman = (variable, value) => shown(`#Message Text=Modes.txt VarValue=${variable}`, value, 'de');
  expect([inGerman('/mode', 0), inGerman('/mode', 1), inGerman('/plain', 1)]).toEqual(['Hand', 'Flush', '']);
});
