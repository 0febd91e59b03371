import { expect, test } from 'vitest';
import { usagesOf } from '../../analysis/usages.ts';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { containerBox } from '../../compile/screen.ts';
import { idOf, nodesOf, project, textOf } from '../../testing/projects.ts';
import { copyObjects, pasteObjects } from '../clipboard.ts';
import { structureIn } from '../core/edit.ts';
import { stampInstances } from '../groups/stamp.ts';
import { renameContainer } from './containers.ts';
import { addList, placeList } from './scroll-lists.ts';

const START = `
$Group=point DX=320 DY=40
#Variable Text=%d X=0 Y=0 DX=100 DY=40 VarValue={%1} VarType=INT
#Page=start X=0 Y=0 DX=800 DY=480`;

function filled(count) {
  const blank = project(START);
  const added = addList(blank, idOf(blank, '#Page=start'), { x: 10, y: 10 }).project;
  const id = idOf(added, '$Scrollist=list1');
  const stamp = {
    group: 'point',
    rows: Array.from({ length: count }, (_, index) => [`/PLC/sp${index}`]),
    targets: [[{ column: 'VarValue', number: 1 }]],
    lattice: { start: { x: 0, y: 0 }, columns: 1, gap: { x: 0, y: 0 } },
  };
  return { id, document: stampInstances(added, id, stamp).project };
}

const codesOf = (document) => problemsOf(compileProject(document)).map(({ code }) => code);

test.each([40, 900])('a new list takes %i stamped rows, and grows with them', (count) => {
  const { document } = filled(count);
  const structure = structureIn(document);
  const list = structure.containers.find(({ kind }) => kind === 'scrollist');
  expect(containerBox(structure, list).height).toBe(count * 40);
  expect(nodesOf(compileProject(document).pages[0].root).at(-1).address).toBe(`list1/point[${count}]/Variable`);
  expect(codesOf(document)).toEqual([]);
});

test('usages and renaming know the list, and tell it from a group of its name', () => {
  const { document, id } = filled(2);
  const renamed = renameContainer(document, id, 'point').project;
  expect(textOf(renamed).join('\n')).toMatch(/#Scrollist=point/);
  const compiled = compileProject(renamed);
  expect(usagesOf(compiled, { kind: 'scrollist', name: 'point' }).map(({ access }) => access)).toEqual(
    expect.arrayContaining(['defines', 'uses']),
  );
  expect(usagesOf(compiled, { kind: 'variable', name: '/PLC/sp1' })).toHaveLength(1);
  expect(codesOf(renamed)).toEqual([]);
});

test('an edit of the definition reaches the page that was compiled before it', () => {
  const { document, id } = filled(1);
  const stamp = {
    group: 'point',
    rows: [[]],
    targets: [],
    lattice: { start: { x: 0, y: 40 }, columns: 1, gap: { x: 0, y: 0 } },
  };
  const after = compileProject(stampInstances(document, id, stamp).project, compileProject(document));
  expect(after.pages[0].root.children[0].children).toHaveLength(2);
});

test('a list cannot hold itself, directly or through a group', () => {
  const { document, id } = filled(1);
  for (const holder of [id, idOf(document, '$Group=point')])
    expect(() => placeList(document, holder, id, { x: 0, y: 0 })).toThrow('would contain itself');
  expect(codesOf(project(`$Scrollist=a\n#Scrollist=a DX=9 DY=9\n${START}\n#Scrollist=a DX=9 DY=9`))).toContain(
    'group-cycle',
  );
});

test('a pasted list brings its definition and its groups along', () => {
  const { document } = filled(2);
  const text = copyObjects(document, idOf(document, '#Page=start'), [idOf(document, '#Scrollist=list1')]);
  const other = project('#Page=start X=0 Y=0 DX=800 DY=480');
  const pasted = pasteObjects(other, idOf(other, '#Page=start'), text, () => ({ x: 0, y: 0 })).project;
  expect(nodesOf(compileProject(pasted).pages[0].root).at(-1).address).toBe('list1/point[2]/Variable');
  expect(codesOf(pasted)).toEqual([]);
});
