import { expect, test } from 'vitest';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { compile, idOf } from '#shared/testing/projects.ts';
import { roleOf } from '../../core/project/container-look.ts';
import { marksOn } from '../changes/marks.ts';
import { referrersOf } from './referrers.ts';

const compiled = compile(`$Group=valve DX=9 DY=9
  #Button=body Action=Open=face
  $Group=face DX=9 DY=9
  #Signal=title
  $Group=header DX=9 DY=9
  #Signal=logo
  #Page=start Option=Template=header
  #Group=valve`);
const { structure, groups } = compiled.scope;

test.each([
  ['valve', 'Group', 'start: Group valve'],
  ['face', 'Faceplate', '$valve: Button body'],
  ['header', 'Template', 'start: Page start'],
])('%s is listed as a %s, and deleting it names %s', (name, role, referrer) => {
  expect(roleOf(compiled, groups.named(name)).label).toBe(role);
  expect(referrersOf({ state: { compiled } }, structure, groups.named(name))).toEqual([
    expect.stringContaining(referrer),
  ]);
});

test.each(['$Group=face', '#Signal=title', '$Group=header', '#Signal=logo'])(
  'a change of %s is marked on the page',
  (row) => {
    const { root } = compiled.pages[0];
    const [template, ...objects] = designView(root, compiled).children;
    const board = { id: root.rowId, frame: root.box, template, objects };
    const change = { kind: 'changed', sheetId: structure.sheet.id, rowId: idOf(compiled.project, row) };
    expect(marksOn(board, compiled.project, [change])).toMatchObject([{ kind: 'changed' }]);
  },
);
