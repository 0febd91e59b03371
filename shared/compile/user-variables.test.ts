import { expect, test } from 'vitest';
import { compile, problemsOf } from '../testing/projects.ts';

test('History=no holds for every name of an address, and a typing mistake keeps the history', () => {
  const lines = `#Page=start X=0 Y=0 DX=100 DY=100
    [UserVar] Name Address History
    alias Address=AGENT.fast
    fast Address=AGENT.fast History=No
    kept History=yes
    typo History=nope`;
  expect(compile(lines).simulation.variables.map(({ history }) => history)).toEqual([false, undefined, undefined]);
  expect(problemsOf(lines)).toEqual(['warning bad-value UserVar!C5']);
});
