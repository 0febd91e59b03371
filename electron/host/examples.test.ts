import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { contentOf } from '#shared/project/document.ts';
import { openProjectFile } from '../files/project-file.ts';
import { resourcePath } from '../paths.ts';
import { exampleNames } from './examples.ts';
import { missingImages } from './images.ts';

test.each(exampleNames())('the example %s is the same as workbook and as text, and has no problems', async (name) => {
  const [workbook, text] = await Promise.all(
    ['xlsx', 'pw'].map((type) => openProjectFile(resourcePath('examples', `${name}.${type}`))),
  );
  expect(contentOf(workbook.project), `run: panelwright convert ${name}.pw ${name}.xlsx`).toEqual(
    contentOf(text.project),
  );
  const { problems, images } = compileProject(workbook.project);
  expect(problems).toEqual([]);
  expect(
    await missingImages(
      resourcePath('examples'),
      images.map((image) => image.name),
    ),
  ).toEqual([]);
});
