import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { contentOf } from '#shared/project/document.ts';
import { openProjectFile } from './project-file.ts';
import { insertRow, setCell, viaJson } from './testing/edits.ts';
import { scratchPaths } from './testing/folders.ts';
import { changedParts } from './testing/workbooks.ts';
import { openUsableProject } from './usable-project.ts';

const corpus = process.env.PANELWRIGHT_WORKBOOKS;
const names = corpus ? readdirSync(corpus) : [];

const RECALCULATION = /^(\[Content_Types\]\.xml|xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|calcChain\.xml))$/;
const REFERS_TO_ROWS = /^xl\/(worksheets|tables|drawings|charts|ctrlProps)\/[^/]+$|^xl\/comments/;

describe.runIf(corpus)('the workbooks in PANELWRIGHT_WORKBOOKS', () => {
  const pathFor = scratchPaths();
  const workbooks = names.filter((name) => /\.xls[xm]$/.test(name));

  test('are there', () => {
    expect(workbooks).not.toEqual([]);
  });

  test.each(workbooks)('%s keeps all that an edit does not concern', async (name) => {
    const original = readFileSync(join(corpus, name));
    const file = await openProjectFile(join(corpus, name));
    const path = pathFor(name);
    const partsChangedBy = async (project) => {
      expect((await file.save(project, { path, overwrite: true })).outcome).toBe('saved');
      expect(contentOf((await openProjectFile(path)).project)).toEqual(contentOf(project));
      return changedParts(original, readFileSync(path)).filter((part) => !RECALCULATION.test(part));
    };

    const byEdit = await partsChangedBy(setCell(file.project, 0, 1, 1, 'edited <&> 10%'));
    expect(byEdit.filter((part) => !part.startsWith('xl/tables/'))).toEqual([expect.stringMatching(/sheet\d*\.xml$/)]);
    const byInsertion = await partsChangedBy(insertRow(file.project, 0, 1, ['new', '12']));
    expect(byInsertion.filter((part) => !REFERS_TO_ROWS.test(part))).toEqual([]);

    await file.save(viaJson(file.project));
    expect(readFileSync(path).equals(original)).toBe(true);
  });

  test.each(names.filter((name) => /\.(xls[xmb]?|ods|csv)$/.test(name)))(
    '%s opens or holds no project, and keeps every value as text and back',
    async (name) => {
      await openUsableProject(join(corpus, name)).catch((error) => expect(error.message).toContain('holds no project'));
      let file = await openProjectFile(join(corpus, name));
      const content = contentOf(file.project);
      expect(content).not.toEqual([]);
      for (const extension of ['pw', 'xlsx']) {
        await file.save(file.project, { path: pathFor(`${name}.${extension}`) });
        file = await openProjectFile(file.path);
        expect(contentOf(file.project)).toEqual(content);
      }
    },
  );
});
