import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { deleteObjects, reorderObjects } from '../edit/core/objects.ts';
import { setObjectId } from '../edit/core/properties.ts';
import { makeGroup } from '../edit/groups/make-group.ts';
import { moveContainer } from '../edit/pages/containers.ts';
import { renameEverywhere } from '../edit/rename/rename.ts';
import { compile, textOf } from '../testing/projects.ts';
import { withEdit } from './edits.ts';
import { followingEdits, ownScripts, sideProblems } from './index.ts';
import { withIds } from './object-ids.ts';

const PLANT = compile(`#Page=start DX=400 DY=300 Option=Script=start.js
#Button Text=Fill X=0 Y=0 DX=80 DY=30 Action=SetVar=1 VarValue=/PLC/level
#Button Text="Next page" Action=#Page=other

#Page=other DX=400 DY=300
#Button Text=Back X=0 Y=0 DX=80 DY=30 Action=#Page=start

[UserVar] Name Type
/PLC/level Type=INT
/PLC/list Type=INT[] `);
const [start, other] = PLANT.scope.structure.containers;
const [fill, next] = start.members.map(({ row }) => row.id);

const SCRIPT = `// /PLC/level is filled here
const LEVEL = "/plc/LEVEL";
webMI.data.write(['/PLC/level', '/PLC/level2', \`/PLC/list[2]\`], [1, 2, 3]);
webMI.trigger.fire('setValue', 'Button', 'Button');
webMI.data.loadScript('lib.js');`;
const TEST = `tests:
  - given: {/PLC/level: 1}
    steps:
      - click: Button # fills
      - click: Button[2]
      - expect: {object: Button, text: Button, variables: {/PLC/level: 1}}
      - open: other`;
const FILES = [
  { name: 'start.js', text: SCRIPT },
  { name: 'a.test.yaml', text: TEST },
];

/** The lines that change. */
function follow(edit) {
  const edits = followingEdits(PLANT, compileProject(edit.project, PLANT), edit.renamed, FILES);
  return edits.flatMap(({ from, to }) =>
    to
      .split('\n')
      .filter((line, index) => line !== from.split('\n')[index])
      .map((line) => line.trim()),
  );
}

test('a rename changes each string that is the name, and nothing that only holds it', () => {
  expect(follow(renameEverywhere(PLANT, { kind: 'variable', name: '/PLC/level' }, "/PLC/a'[1]"))).toEqual([
    `const LEVEL = "/PLC/a'[1]";`,
    "webMI.data.write(['/PLC/a\\'[1]', '/PLC/level2', `/PLC/list[2]`], [1, 2, 3]);",
    `- given: {"/PLC/a'[1]": 1}`,
    `- expect: {object: Button, text: Button, variables: {"/PLC/a'[1]": 1}}`,
  ]);
  expect(follow(renameEverywhere(PLANT, { kind: 'variable', name: '/PLC/list' }, '/PLC/all'))[0]).toContain(
    '`/PLC/all[2]`',
  );
  expect(follow(renameEverywhere(PLANT, { kind: 'page', name: 'other' }, 'second'))).toEqual(['- open: second']);
});

test('an object keeps its steps through a new order, an ID or a group, and its namesake on another page keeps its own', () => {
  expect(follow(reorderObjects(PLANT.project, start.head.row.id, [fill], 'front'))).toEqual([
    "webMI.trigger.fire('setValue', 'Button', 'Button[2]');",
    '- click: "Button[2]" # fills',
    '- click: Button',
  ]);
  expect(follow(setObjectId(PLANT.project, fill, 'fill')).slice(1)).toEqual([
    '- click: fill # fills',
    '- click: Button',
  ]);
  expect(follow(makeGroup(PLANT.project, start.head.row.id, [next], 'nav'))).toEqual(['- click: nav/Button']);
});

test('names that the project lacks, and files that cannot be read, are warnings with their line', () => {
  const files = [
    ...FILES,
    { name: 'b.test.yaml', text: TEST.replace('other', 'othre') },
    { name: 'lib.js', text: '\nlet (' },
  ];
  expect(
    sideProblems(PLANT, files).map(({ sheet, line, message }) => `${sheet}:${line} ${message.split('.')[0]}`),
  ).toEqual([
    'start.js:3 The project has no variable "/PLC/level2"',
    'b.test.yaml:7 The project has no page "othre"',
    'lib.js:2 It cannot be read: Unexpected token',
  ]);
  expect(ownScripts(PLANT, [...files, { name: 'foreign.js', text: '' }]).map(({ name }) => name)).toEqual([
    'start.js',
    'lib.js',
  ]);
});

test('a change goes into a file that was edited meanwhile', () => {
  expect(withEdit('new\na\nb', { from: 'a\nb', to: 'a\nc' })).toBe('new\na\nc');
  expect(withEdit("f('/a') // note", { from: "f('/a')", to: "f('/b')" })).toBe("f('/b') // note");
});

test('a recording gives its objects IDs', () => {
  const { item, count } = withIds(
    PLANT,
    '- page: start\n  steps:\n    - click: Button\n    - click: Button[2]\n    - click: Button\n',
  );
  expect([count, item.match(/(?<=click: ).*/g)]).toEqual([3, ['fill', 'nextPage', 'back']]);
});

test('a page that moves to the front is the start page, with all its objects', () => {
  const edit = moveContainer(PLANT.project, other.head.row.id, start.head.row.id, 'before');
  expect(compileProject(edit.project).pages.map(({ name, root }) => [name, root.children.length])).toEqual([
    ['other', 1],
    ['start', 2],
  ]);
  expect(edit.notices).toEqual(['other is now the start page.']);
});

test('the step of a deleted object does not go to its neighbour', () => {
  expect(follow(deleteObjects(PLANT.project, [fill])).slice(1)).toEqual([
    '- click: deleted-Button # fills',
    '- click: Button',
  ]);
});

test('a page takes the comment above it along', () => {
  const { project, scope } = compile('// about a\n#Page=a\n\n// about b\n#Page=b');
  const [a, b] = scope.structure.containers.map(({ head }) => head.row.id);
  expect(textOf(moveContainer(project, b, a, 'before').project)).toEqual([
    '// about b',
    '#Page=b',
    '',
    '// about a',
    '#Page=a',
  ]);
});

test('a test may expect a faceplate as its page, and follows its new name', () => {
  const before = compile('$Group=g\n#Button Action=Open=face\n$Group=face\n#Signal\n#Page=start\n#Group=g');
  const file = (step) => [{ name: 'a.test.yaml', text: `tests:\n  - steps:\n      - ${step}\n` }];
  expect(sideProblems(before, file('expect: {page: face}'))).toEqual([]);
  expect(sideProblems(before, file('open: face'))).toHaveLength(1);
  const { project: after, renamed } = renameEverywhere(before, { kind: 'group', name: 'face' }, 'plate');
  const [edit] = followingEdits(before, compileProject(after), renamed, file('expect: {page: face}'));
  expect(edit.to).toContain('page: plate');
});
