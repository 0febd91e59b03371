import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { copyObjects, pasteObjects } from '#shared/edit/clipboard.ts';
import { addInstance, addObject } from '#shared/edit/core/create.ts';
import { structureIn } from '#shared/edit/core/edit.ts';
import { deleteObjects, reorderObjects, setCells } from '#shared/edit/core/objects.ts';
import { setObjectId, setProperty } from '#shared/edit/core/properties.ts';
import { addContainer, deleteContainer, duplicateContainer, renameContainer } from '#shared/edit/pages/containers.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { contentOf } from '#shared/project/document.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { commit, startHistory, undo } from '#shared/project/history.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { openProjectFile } from './project-file.ts';
import { viaJson } from './testing/edits.ts';
import { scratchPaths } from './testing/folders.ts';

const pathFor = scratchPaths();

// Most cells are empty, so most objects flow after the one above and inherit from it.
const SOURCE = `[Project]
$Group=pump DX=60 DY=40
#Signal Text={%1} X=0 Y=0 DX=30 DY=20 Color=navy
#Button

#Page=start  X=0 Y=0 DX=200 DY=300 Color=black Backcolor=white
#Signal=title Text="Füllstand 10%" Font=Arial20.FNT X=007 Y=5 DX=50 DY=20 Color=red
// The buttons
#Button Text=Next Action=#Page=other
#Group=pump Text=one
#Signal DX=80 Backcolor=grey
#Button
#Unknown Option=kept

#Page=other X=0 Y=0 DX=200 DY=300
#Button Action=#Page=start DX=40 DY=40
#Signal

[Notes] Topic Text
kept Text==1+1
`;

const TYPES = OBJECT_TYPES.filter((type) => type.template);
const pick = (list, number) => list[number % list.length];
const text = fc.oneof(
  fc.constantFrom('', '12', '12,5', '10%', ' a\r\n"b" ', '=A1', '_x0041_'),
  fc.string({ unit: 'binary' }),
);
const step = fc.record({ kind: fc.noBias(fc.nat()), place: fc.nat(), object: fc.nat(), n: fc.nat(150), text });

/** What the canvas and the property grid do to one object, `id`. */
const OBJECT_EDITS = [
  (p, { id, n }) => setCells(p, new Map([[id, { X: `${n}`, Y: `${n % 7}` }]])),
  (p, { id, n }) => setCells(p, new Map([[id, { DX: `${n + 1}`, DY: `${(n % 40) + 1}` }]])),
  (p, { id, n }) => setProperty(p, [id], { column: pick(['Color', 'Backcolor'], n) }, pick(['blue', 'lime', ''], n)),
  (p, { id, n }) => setProperty(p, [id], { column: 'Font' }, pick(['Arial8.FNT', ''], n)),
  (p, { id, text }) => setProperty(p, [id], { column: 'Text' }, text),
  (p, { id, text }) => setProperty(p, [id], { column: 'Option', option: 'Tooltip' }, text),
  (p, { id, n }) => setObjectId(p, id, `id${n}`),
  (p, { id }) => deleteObjects(p, [id]),
  (p, { id, page, n }) => reorderObjects(p, page, [id], pick(['front', 'back'], n)),
  (p, { id, page, n }) => pasteObjects(p, page, copyObjects(p, page, [id]), () => ({ x: n, y: 8 })),
  (p, { page, n }) => addObject(p, page, pick(TYPES, n), { x: n, y: 16 }),
  (p, { page, n }) => addInstance(p, page, 'pump', { x: 8, y: n }),
];
const ALL_EDITS = [
  ...OBJECT_EDITS,
  (p, { n }) => addContainer(p, pick(['page', 'group'], n)),
  (p, { page }) => duplicateContainer(p, page),
  (p, { page, text }) => renameContainer(p, page, text),
  (p, { page }) => deleteContainer(p, page),
];

function apply(project, edits, { kind, place, object, ...values }) {
  const containers = structureIn(project).containers.filter(
    (each) => each.members.length > 0 && (edits === ALL_EDITS || each.kind === 'page'),
  );
  const container = pick(containers, place);
  if (!container) return { project };
  const id = pick(container.members, object).row.id;
  try {
    return { ...pick(edits, kind)(project, { ...values, page: container.head.row.id, id }), id };
  } catch (error) {
    if (error instanceof EditRefused) return { project };
    throw error;
  }
}

test.each(['pw', 'xlsx'])(
  'any edits to a .%s reopen the same, and undoing them all gives its bytes back',
  async (type) => {
    const first = await openProjectFile(pathFor('a.pw', SOURCE));
    await first.save(first.project, { path: pathFor(`b.${type}`) });
    const original = readFileSync(first.path);
    const law = fc.asyncProperty(
      fc.array(fc.array(step, { minLength: 1 }), { minLength: 1, maxLength: 2 }),
      async (runs) => {
        const file = await openProjectFile(pathFor(`c.${type}`, original));
        let history = startHistory(file.project);
        for (const steps of runs) {
          for (const each of steps) {
            const after = apply(history.project, ALL_EDITS, each).project;
            history = commit(history, { label: 'Edit', after, viewBefore: 0, viewAfter: 0 });
          }
          expect((await file.save(viaJson(history.project))).outcome).toBe('saved');
          expect(contentOf((await openProjectFile(file.path)).project)).toEqual(contentOf(history.project));
        }
        while (history.done.length > 0) history = undo(history);
        expect(history.project).toBe(file.project);
        await file.save(viaJson(history.project));
        expect(readFileSync(file.path).equals(original)).toBe(true);
      },
    );
    await fc.assert(law, { numRuns: 30 });
  },
);

function looks(project) {
  const compiled = compileProject(project);
  const describe = ({ box, look, children }) => ({ box, look, children: children.map(describe) });
  const shown = compiled.pages.flatMap((page) => designView(page.root, compiled).children);
  return new Map(shown.map((each) => [each.node.rowId, JSON.stringify(describe(each))]));
}

test("in any sequence, an edit to one object never changes another's place or look", async () => {
  const start = (await openProjectFile(pathFor('a.pw', SOURCE))).project;
  const law = fc.property(fc.array(step, { minLength: 3 }), (steps) => {
    let [project, before] = [start, looks(start)];
    for (const each of steps) {
      const edit = apply(project, OBJECT_EDITS, each);
      const after = looks(edit.project);
      for (const [id, look] of before) if (id !== edit.id) expect(after.get(id)).toBe(look);
      [project, before] = [edit.project, after];
    }
  });
  fc.assert(law, { numRuns: 100 });
});
