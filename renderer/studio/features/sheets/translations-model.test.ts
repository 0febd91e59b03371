import { expect, test } from 'vitest';
import { setCells } from '#shared/edit/core/objects.ts';
import { idOf, project } from '#shared/testing/projects.ts';
import { translationsOf } from '#shared/texts/phrases.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { translationsModel } from './translations-model.ts';

const LARGE = `#Page=start
#Signal=state Text=Good,Fault Text:de=Gut,Fault VarValue=/a
#Button=stop Text=T{Stop}
#Page=motors
${'#Group=motor X=0 Y=0\n'.repeat(1100)}$Group=motor DX=40 DY=40
#Signal Backcolor=red
[Text] Key en de
Stop en=Stop`;

/** The table stays the first one, as it does until the next is found. */
function openTable() {
  showProject(project(LARGE), { name: 'large' });
  const found = { ...translationsOf(session.state.compiled), version: session.state.compiled };
  const model = () => translationsModel(session, found, [], session.state.compiled);
  return {
    type: (row, column, text) => model().write('Edit cell', [{ row, column, text }]),
    shown: () => found.phrases.map((_, row) => [1, 2].map((column) => model().text({ row, column })).join('|')),
  };
}

const inProject = () => translationsOf(session.state.compiled).phrases.map(({ texts }) => texts.join('|'));

test('cells that are typed in a run show at once and build on each other, with no page compiled', () => {
  const { type, shown } = openTable();
  expect(shown()).toEqual(['Stop|', 'Good|Gut', 'Fault|']);
  void type(0, 2, 'Halt');
  const { compilation } = session.state.compiled;
  void type(2, 2, 'Störung');
  void type(1, 2, 'Bereit');
  // The first table has this text, but the project no longer does.
  void type(1, 2, 'Gut');
  expect(shown()).toEqual(['Stop|Halt', 'Good|Gut', 'Fault|Störung']);
  expect([compilation.isDone, session.state.compiled.compilation.isDone]).toEqual([false, false]);
  expect(inProject()).toEqual(shown());
});

test('words that have changed are looked up anew, and those that are gone are refused', async () => {
  const { type } = openTable();
  await type(2, 1, 'Broken');
  await type(2, 2, 'Defekt');
  expect(inProject()).toEqual(['Stop|', 'Good|Gut', 'Broken|Defekt']);
  await transact(session, 'Edit', (before) =>
    setCells(before, new Map([[idOf(before, '#Signal=state'), { Text: '' }]])),
  );
  expect(await type(2, 2, 'Kaputt')).toBe(false);
});
