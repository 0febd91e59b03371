import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { OBJECT_TYPES } from '../../objects/registry.ts';
import { contentOf, createRow, createSheet, trimCells } from '../../project/document.ts';
import { commit, redo, startHistory, undo } from '../../project/history.ts';
import { formatText } from '../../project/text-form/format.ts';
import { parseText } from '../../project/text-form/parse.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { idOf, project, textOf } from '../../testing/projects.ts';
import { copyObjects, pasteObjects } from '../clipboard.ts';
import { addContainer, deleteContainer, duplicateContainer, newProject, renameContainer } from '../pages/containers.ts';
import { addInstance, addObject } from './create.ts';
import { structureIn } from './edit.ts';
import { formulaEffects } from './formulas.ts';
import { deleteObjects, reorderObjects, setCells } from './objects.ts';
import { setArgument, setInstanceAccess, setProperty } from './properties.ts';

const set = (document, first, cells) => setCells(document, new Map([[idOf(document, first), cells]]));

/** What each object of the first page looks like, by row. */
function looks(document) {
  const compiled = compileProject(document);
  const describeShown = ({ box, look, children }) => ({
    box,
    look: { ...look, style: undefined },
    children: children.map(describeShown),
  });
  return new Map(
    designView(compiled.pages[0].root, compiled).children.map((shown) => [shown.node.rowId, describeShown(shown)]),
  );
}

describe('an edit changes only the edited object', () => {
  test('what followed it is written out, and nothing more', () => {
    const before = project('#Page=p DX=640 DY=480\n#Signal=a X=0 Y=0 DX=50 DY=20\n#Signal=b\n#Signal=c');
    expect(textOf(set(before, '#Signal=a', { X: '200', Color: 'red' }).project).slice(1)).toEqual([
      '#Signal=a X=200 Y=0 DX=50 DY=20 Color=red',
      '#Signal=b X=50 Y=0 Color=black',
      '#Signal=c',
    ]);
  });

  const maybe = (...values) => fc.constantFrom('', '', ...values);
  const cells = fc.record({
    X: maybe('0', '30'),
    Y: maybe('0', '45'),
    DX: maybe('40', '90'),
    DY: maybe('10', '25'),
    Color: maybe('red', 'blue'),
    Backcolor: maybe('white'),
    Font: maybe('Arial20.FNT'),
  });
  const rows = fc.array(fc.tuple(fc.constantFrom('#Signal', '#Button', '#Group=g'), cells), {
    minLength: 2,
    maxLength: 7,
  });
  const change = fc.oneof(
    fc.constantFrom('delete', 'front', 'back'),
    cells.map((all) => Object.fromEntries(Object.entries(all).filter(([, text]) => text))),
  );

  test('for any page and any edit', () => {
    fc.assert(
      fc.property(rows, fc.nat(), change, (objects, pick, edit) => {
        const lines = objects.map(([first, all]) =>
          [first, ...Object.entries(all).flatMap(([key, text]) => (text ? `${key}=${text}` : []))].join(' '),
        );
        const before = project(`$Group=g DX=33 DY=22\n#Signal\n\n#Page=p DX=200 DY=200\n${lines.join('\n')}`);
        const expected = looks(before);
        const page = idOf(before, '#Page=p');
        const id = [...expected.keys(), page][pick % (expected.size + (typeof edit === 'string' ? 0 : 1))];
        const after =
          edit === 'delete'
            ? deleteObjects(before, [id])
            : typeof edit === 'string'
              ? reorderObjects(before, page, [id], edit)
              : setCells(before, new Map([[id, edit]]));
        const found = looks(after.project);
        if (edit !== 'front' && edit !== 'back') for (const map of [expected, found]) map.delete(id);
        expect(found).toEqual(expected);
      }),
      { numRuns: 400 },
    );
  });

  test('resizing a definition resizes its instances, but moves nothing after them', () => {
    const before = project('$Group=g DX=30 DY=20\n\n#Page=p DX=640 DY=480\n#Group=g X=0 Y=0\n#Signal');
    expect(textOf(set(before, '$Group=g', { DX: '60' }).project).slice(-2)).toEqual([
      '#Group=g X=0 Y=0',
      '#Signal X=30 Y=0 DX=30',
    ]);
  });

  test('inheritance through a placeholder cannot be stopped, which is said', () => {
    const before = project('$Group=g DX=30 DY=20\n#Signal=a Color=red\n#Signal=b Color={%1}\n\n#Page=p');
    expect(set(before, '#Signal=a', { Color: 'blue' }).notices).toEqual([
      expect.stringContaining('no Color argument, b inherits'),
    ]);
  });

  test('formulas that are replaced, or read the edited cell, are named', () => {
    const rows = [
      createRow(['#Page=p']),
      createRow(['#Signal=a', '', '', '10', '5'], { 4: { formula: '2+3' } }),
      createRow(['#Signal=b', '', '', '20', '0'], { 3: { formula: 'D2+10' } }),
    ];
    const opened = { sheets: [createSheet('Project', rows)] };
    expect(formulaEffects(opened, opened, set(opened, '#Signal=a', { X: '11', Y: '6' }).project)).toEqual({
      replaced: [{ cell: 'Project!E2', formula: '2+3' }],
      dependent: ['Project!D3'],
    });
  });
});

describe.each(OBJECT_TYPES.filter((type) => type.template))('laws for #$name', (type) => {
  const blank = newProject();
  const page = idOf(blank, '#Page=start');
  const { project: added, created } = addObject(blank, page, type, { x: 8, y: 16 });

  test('a new one has no problems', () => expect(compileProject(added).problems).toEqual([]));

  test('save then open gives the same document', () =>
    expect(contentOf(parseText(formatText(added), 'x.pw'))).toEqual(contentOf(added)));

  test('cut then paste gives the same document', () => {
    const text = copyObjects(added, page, created);
    const pasted = pasteObjects(deleteObjects(added, created).project, page, text, () => ({ x: 0, y: 0 }));
    // A list's look holds functions, which are never equal.
    expect(JSON.stringify([...looks(pasted.project).values()])).toBe(JSON.stringify([...looks(added).values()]));
    // A copy spells out the font and colours that the original inherited.
    const cellsOf = (document) =>
      trimCells(
        structureIn(document).containers[1].members[0].row.cells.map((cell, column) =>
          [2, 7, 8].includes(column) ? '' : cell,
        ),
      );
    expect(cellsOf(pasted.project)).toEqual(cellsOf(added));
  });

  test('setting any property, then undo and redo, gives the same documents', () => {
    for (const property of Object.values(type.properties)) {
      const after = setProperty(added, created, property, 'x1').project;
      const history = commit(startHistory(added), { label: 'Set', after, viewBefore: 0, viewAfter: 0 });
      expect(formatText(after)).toContain('x1');
      expect(undo(history).project).toBe(added);
      expect(redo(undo(history)).project).toBe(after);
    }
  });
});

describe('pages and groups', () => {
  const SOURCE = `
    $Group=link DX=9 DY=9
    #Button Action=#Page={%2}

    $Group=bar DX=9 DY=9
    #Group=link Action=x,{%1}

    #Page=tank
    #Button Text=tank Action=Close=Tank&#page=tank:animation=topin,#Page=tank2
    #Group=bar Action=tank,tank

    #Page=tank2`;

  test('renaming a page follows actions and arguments, and nothing else', () => {
    const before = project(SOURCE);
    expect(textOf(renameContainer(before, idOf(before, '#Page=tank'), 'mixer').project).slice(6, 9)).toEqual([
      '#Page=mixer',
      '#Button Text=tank Action=Close=mixer&#page=mixer:animation=topin,#Page=tank2',
      '#Group=bar Action=mixer,tank',
    ]);
  });

  test('renaming a group follows its instances; a name that is taken is refused', () => {
    const before = project(SOURCE);
    expect(textOf(renameContainer(before, idOf(before, '$Group=link'), 'tab').project)).toContain(
      '#Group=tab Action=x,{%1}',
    );
    expect(() => renameContainer(before, idOf(before, '$Group=link'), 'BAR')).toThrow('already');
  });

  test('adding or duplicating, then deleting, gives the same rows', () => {
    const before = project(SOURCE);
    for (const edit of [
      addContainer(before, 'page'),
      addContainer(before, 'group'),
      duplicateContainer(before, idOf(before, '#Page=tank')),
    ]) {
      expect(compileProject(edit.project).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(contentOf(deleteContainer(edit.project, edit.container).project)).toEqual(contentOf(before));
    }
  });

  test('a group cannot be put into itself', () => {
    const before = project(SOURCE);
    expect(() => addInstance(before, idOf(before, '$Group=link'), 'bar', { x: 0, y: 0 })).toThrow('contain itself');
  });

  test('an argument with a comma is braced', () => {
    const before = project(SOURCE);
    expect(textOf(setArgument(before, [idOf(before, '#Group=bar')], 'Text', 2, 'a,b').project)).toContain(
      '#Group=bar Text=,{a,b} Action=tank,tank',
    );
  });

  test('locking an instance gives its definition the placeholder', () => {
    const before = project(SOURCE);
    const after = setInstanceAccess(
      before,
      [idOf(before, '#Group=bar')],
      'bar',
      { column: 'Option', option: 'PWL' },
      '2',
    ).project;
    const compiled = compileProject(after);
    expect(compiled.pages[0].root.children[1].props.level).toBe(2);
    expect(compiled.problems).toEqual([]);
  });
});

test('a column that the header leaves out is added when it is first written', () => {
  const before = parseText('[Project] X Object\n"" Object=#Page=p\n5 Object=#Signal\n', 'x.pw');
  const [signal] = structureIn(before).containers[0].members;
  const after = setCells(before, new Map([[signal.row.id, { Text: 'new' }]])).project;
  expect(contentOf(after)[0].rows).toEqual([
    ['X', 'Object', 'Text/File'],
    ['', '#Page=p'],
    ['5', '#Signal', 'new'],
  ]);
});

test('transactions with the same key are one undo step, and a new edit ends redo', () => {
  const [a, b, c, d] = [1, 2, 3, 4].map(() => ({ sheets: [] }));
  const step = (history, after, mergeKey) =>
    commit(history, { label: 'Nudge', after, viewBefore: 0, viewAfter: 0, mergeKey });
  const merged = step(step(startHistory(a), b, 'k'), c, 'k');
  expect(undo(merged).project).toBe(a);
  expect(step(undo(merged), d).undone).toEqual([]);
});
