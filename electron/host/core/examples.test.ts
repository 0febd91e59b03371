import { expect, test } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { contentOf } from '#shared/project/document.ts';
import { nodesOf } from '#shared/testing/projects.ts';
import { unusableFiles } from '../../files/folder/images.ts';
import { openProjectFile } from '../../files/project-file.ts';
import { resourcePath } from '../../system/paths.ts';
import { exampleNames } from './examples.ts';

test.each(exampleNames())('the example %s is the same as workbook and as text, and has no problems', async (name) => {
  const [workbook, text] = await Promise.all(
    ['xlsx', 'pw'].map((type) => openProjectFile(resourcePath('examples', `${name}.${type}`))),
  );
  expect(contentOf(workbook.project), `run: panelwright convert ${name}.pw ${name}.xlsx`).toEqual(
    contentOf(text.project),
  );
  const compiled = compileProject(workbook.project);
  const { images } = compiled;
  expect(problemsOf(compiled).map(({ cell, message }) => `${cell} ${message}`)).toEqual([]);
  expect(
    await unusableFiles(
      { folder: resourcePath('examples') },
      images.map((image) => image.name),
    ),
  ).toEqual([]);
});

test('the gallery has every object type, and each atvise control in both styles', async () => {
  const { pages, init } = compileProject((await openProjectFile(resourcePath('examples', 'gallery.pw'))).project);
  const nodes = [init, ...pages].flatMap(({ root }) => [root, ...nodesOf(root)]);
  const shown = new Set(nodes.map(({ type, cells }) => `${type.name} ${/Style=standard/.test(cells.Option)}`));
  const wanted = OBJECT_TYPES.flatMap(({ name, vendor }) => [
    `${name} false`,
    ...(vendor === 'atvise' ? [`${name} true`] : []),
  ]);
  expect(wanted.filter((entry) => !shown.has(entry))).toEqual([]);
});
