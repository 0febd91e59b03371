import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileProject, findPage } from '#shared/compile/compile.ts';
import { structureIn } from '#shared/edit/core/edit.ts';
import { detachInstances } from '#shared/edit/groups/detach.ts';
import { makeGroup } from '#shared/edit/groups/make-group.ts';
import { BORDER_NAMES } from '#shared/paint/frame.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { project } from '#shared/testing/projects.ts';
import { openProjectFile } from '../files/project-file.ts';
import { scratchPaths } from '../files/testing/folders.ts';
import { pageAsPng } from '../screen/picture.ts';

const EXAMPLES = 'resources/examples';
const pathFor = scratchPaths();

async function pictureOf(document, name) {
  const compiled = compileProject(document);
  return (await pageAsPng(designView(findPage(compiled, name).root, compiled), EXAMPLES)).toString('base64');
}

const pageOf = (document, name) => structureIn(document).containers.find((one) => one.name === name);

/** Those that lose nothing by it: the conveyor clips its bottles. */
function detachAll(document, name) {
  const { head, members } = pageOf(document, name);
  const ids = members.flatMap(({ type, row }) => (type === 'Group' ? row.id : []));
  const whole = ids.filter((id) => detachInstances(document, head.row.id, [id]).notices.length === 0);
  expect(whole.length).toBeGreaterThanOrEqual(ids.length / 2);
  return detachInstances(document, head.row.id, whole).project;
}

test('a workbook keeps every pixel when grouped, saved and detached', async () => {
  const name = 'filling-line.xlsx';
  const file = await openProjectFile(pathFor(name, readFileSync(`${EXAMPLES}/${name}`)));
  const pages = compileProject(file.project).pages.map((page) => page.name);
  const grouped = pages.reduce((document, page, at) => {
    const { head, members } = pageOf(document, page);
    const ids = members.map(({ row }) => row.id);
    return makeGroup(document, head.row.id, ids, `all${at}`).project;
  }, file.project);
  const original = file.project;
  expect((await file.save(grouped)).outcome).toBe('saved');
  const reopened = (await openProjectFile(file.path)).project;
  for (const page of pages) {
    const [was, ...others] = await Promise.all(
      [original, reopened, detachAll(detachAll(reopened, page), page)].map((document) => pictureOf(document, page)),
    );
    expect(
      others.map((picture) => picture === was),
      page,
    ).toEqual([true, true]);
  }
});

test.each(BORDER_NAMES)('a detached instance keeps its %s frame', async (border) => {
  // Under a frame of its own, a background cannot have the round corners of a button.
  const onEdge = border === 'Button' ? '' : '#Group=edge X=90';
  const document = project(`$Group=g DX=40 DY=30 Color=red Backcolor={%1} Format=Border=${border}
    #Signal X=8 Y=8 DX=20 DY=10 Backcolor=blue

    $Group=edge DX=40 DY=30 Color=red Backcolor=gold Format=Border=${border}
    #Signal X=0 Y=0 DX=20 DY=10 Backcolor=blue

    #Page=p DX=140 DY=40 Backcolor=white
    #Group=g X=2 Y=2 Backcolor=gold
    #Group=g X=46
    ${onEdge}`);
  expect(await pictureOf(detachAll(document, 'p'), 'p')).toBe(await pictureOf(document, 'p'));
});
