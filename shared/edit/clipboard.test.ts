import { describe, expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { designView } from '../runtime/stage/design-view.ts';
import { project, textOf } from '../testing/projects.ts';
import { copyObjects, pasteObjects } from './clipboard.ts';
import { objectTable, plainRows } from './copies/clipboard-text.ts';
import { addObject } from './core/create.ts';
import { structureIn } from './core/edit.ts';
import { deleteObjects, setCells } from './core/objects.ts';
import { newProject } from './pages/containers.ts';

const startOf = (document) => structureIn(document).containers.find(({ name }) => name === 'start');
const allOf = (document) => [
  document,
  startOf(document).head.row.id,
  startOf(document).members.map(({ row }) => row.id),
];
const paste = (document, text) => pasteObjects(document, startOf(document).head.row.id, text, () => ({ x: 0, y: 0 }));
const errorsOf = (document) => compileProject(document).problems.filter(({ severity }) => severity === 'error');

function looks(document) {
  const compiled = compileProject(document);
  const lookOf = ({ box, look, children }) => ({ box, look, children: children.map(lookOf) });
  // A look may hold the sheet that it was read from, whose ids and names are the project's own.
  const drawn = (_, value) => (value?.sheet ? undefined : value);
  return JSON.parse(JSON.stringify(designView(compiled.pages[0].root, compiled).children.map(lookOf), drawn));
}

const plant = (color, size, word, type) =>
  project(`
  $Group=lamp DX=20 DY=20
  #Signal Text=T{run} Font=Big X=0 Y=0 DX=20 DY=20 Color=brand Backcolor={%1}

  $Group=pump DX=100 DY=100
  #Group=lamp X=0 Y=0 Backcolor={%1}
  #VBar Text={%1} X=20 Y=0 DX=60 DY=100 Limit1=0 Limit2=100 VarValue={%1}
  #Signal Text=pump.png X=0 Y=40 DX=10 DY=10

  $Group=unused

  #Page=start DX=800 DY=600
  #Group=pump Text=Level.txt X=8 Y=8 Backcolor=alias VarValue=level

  [Level] Option Parameter1 Parameter2 Text
  #Range1 Parameter1=Limit1 Parameter2=brand
  #Range2 Parameter1=Limit2

  [UserVar] Name Type Value
  level Type=${type} Value=${size}
  other Type=INT

  [UserColor] Name Color
  brand Color=${color}
  alias Color=brand

  [Fontmap] Name Family Size
  Big Family=Arial Size=${size}

  [Text] Key English German
  run English=${word} German=Lauf`);
const SOURCE = plant('#112233', 20, 'Running', 'REAL');
const COPY = copyObjects(...allOf(SOURCE));

test('a paste into another project brings all that the objects need, and no more', () => {
  const pasted = paste(newProject(), COPY);
  expect([looks(pasted.project), errorsOf(pasted.project), pasted.files]).toEqual([looks(SOURCE), [], ['pump.png']]);
  expect(textOf(pasted.project).join('\n')).not.toMatch(/unused|other/);
});

test('a paste does not count up', () => {
  const document = project('#Page=start\n#Button=pump1 Text=P1 VarValue=/PLC/pump1');
  const pasted = paste(document, copyObjects(...allOf(document))).project;
  expect(textOf(pasted).at(-1)).toMatch(/^#Button=pump1_2 Text=P1 .*VarValue=\/PLC\/pump1$/);
});

test('what is identical is reused', () => {
  const twin = plant('#112233', 20, 'Running', 'REAL');
  const pasted = paste(twin, COPY);
  expect([textOf(pasted.project).length, pasted.notices]).toEqual([textOf(twin).length + 1, []]);
});

test('what clashes is renamed, once, and both keep their look', () => {
  const other = plant('#ff0000', 10, 'On', 'INT');
  const once = paste(other, COPY).project;
  expect([looks(once), errorsOf(once)]).toEqual([[...looks(other), ...looks(SOURCE)], []]);
  expect(textOf(once)).toEqual(
    expect.arrayContaining([
      '#Group=pump_2 Text=Level_2.txt X=8 Y=8 Backcolor=alias_2 VarValue=level_2',
      'level_2 Type=REAL Value=20 Address=level',
    ]),
  );
  expect(textOf(paste(once, COPY).project)).toHaveLength(textOf(once).length + 1);
});

test('a name that a group puts together is not renamed, and the user is told', () => {
  const typed = (type) =>
    project(
      `$Group=g\n#Bar VarValue=/PLC/{%1}\n\n#Page=start\n#Group=g VarValue=a\n\n[UserVar] Name Type\n/PLC/a Type=${type}`,
    );
  const pasted = paste(typed('INT'), copyObjects(...allOf(typed('REAL'))));
  expect(textOf(pasted.project).join()).not.toContain('_2');
  expect(pasted.notices).toEqual([expect.stringContaining('the variable /PLC/a')]);
});

test('in its own project, a paste follows a group that was edited since the copy', () => {
  const lamp = structureIn(SOURCE).containers[0].head.row.id;
  const edited = setCells(SOURCE, new Map([[lamp, { Backcolor: 'red' }]])).project;
  expect(textOf(paste(edited, COPY).project)).toHaveLength(textOf(edited).length + 1);
});

describe.each(OBJECT_TYPES.filter(({ template }) => template))('a #$name', (type) => {
  const blank = newProject();
  const added = addObject(blank, startOf(blank).head.row.id, type, { x: 8, y: 8 });

  test('looks the same in another project', () => {
    expect(looks(paste(newProject(), copyObjects(...allOf(added.project))).project)).toEqual(looks(added.project));
  });

  test('comes back from a spreadsheet, with or without the header', () => {
    const table = objectTable(...allOf(added.project));
    for (const rows of [table, table.slice(1)])
      expect(
        objectTable(...allOf(paste(deleteObjects(added.project, added.created).project, plainRows(rows)).project)),
      ).toEqual(table);
  });
});

test.each(['=1+1', '@home', '-x', "'=quoted", '"a" b', 'two\nlines', 'a\tb', '-5'])(
  '%j stays text there and back',
  (Text) => {
    const document = project(`#Page=start\n#Signal Text=${JSON.stringify(Text)} X=1 Y=1 Text:German=Zwei`);
    const rows = plainRows(objectTable(...allOf(document)));
    expect(rows).not.toMatch(/\t[=@]|\t-\D/);
    const [{ cells, translations }] = startOf(paste(newProject(), rows).project).members;
    expect([cells.Text, translations.Text.get('german')]).toEqual([Text, 'Zwei']);
  },
);

test('a header may reorder columns, and what is left out is named', () => {
  const pasted = paste(newProject(), 'X\tObject\tTag\r\n5\t#Button=a\tx\r\n\r\n6\tButton\r\n7\t#Signal\r\n');
  expect(textOf(pasted.project)).toEqual(expect.arrayContaining(['#Button=a X=5', '#Signal X=7']));
  expect(pasted.notices).toEqual([expect.stringContaining('rows 4.'), expect.stringContaining('Tag')]);
  expect(() => paste(newProject(), 'hello')).toThrow('holds no objects');
});
