import { expect, test } from 'vitest';
import { compile } from '../testing/projects.ts';
import { followingEdits } from './follow.ts';
import { sideProblems } from './side-files.ts';

test('a script may name a bit, which follows its renamed word', () => {
  const project = (word) =>
    compile(
      `#Page=start DX=99 DY=99\n[UserVar] Name Type\n${word} Type=WORD\n[ServerScripts] Name File\nGo File=go.js`,
    );
  const files = [{ name: 'go.js', text: "write('/PLC/word.3', true);" }];
  const renamed = { target: { kind: 'variable', name: '/PLC/word' }, name: '/PLC/state' };
  expect(sideProblems(project('/PLC/word'), files)).toEqual([]);
  expect(followingEdits(project('/PLC/word'), project('/PLC/state'), renamed, files).map(({ to }) => to)).toEqual([
    "write('/PLC/state.3', true);",
  ]);
});
