import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { finish } from '#shared/project/steps.ts';
import { openProjectFile } from './project-file.ts';
import { deleteRows, insertRow, moveRow, renameSheet, setCell } from './testing/edits.ts';
import { scratchPaths } from './testing/folders.ts';
import { convertWithLibreOffice, LIBREOFFICE_TIMEOUT_MS, usesLibreOffice } from './testing/libreoffice.ts';
import { Parts } from './workbook/parts.ts';

const pathFor = scratchPaths();
const corpus = process.env.PANELWRIGHT_WORKBOOKS;

/** Rows 2 to 7 are objects, each placed after the one above. Nothing refers to row 8. */
async function plant() {
  const workbook = new ExcelJS.Workbook();
  const main = workbook.addWorksheet('Project');
  main.addRows([
    ['Object'],
    ...[3, 5, 7, 11, 13, 17].map((size) => [`#Signal=s${size}`, size]),
    ['// spare'],
    ['', 100],
  ]);
  main.getCell('C2').value = { formula: 'B9', result: 100 };
  for (let row = 3, x = 103; row <= 7; x += main.getCell(`B${row++}`).value) {
    main.getCell(`C${row}`).value = { formula: `C${row - 1}+B${row - 1}`, result: x };
  }
  main.fillFormula('D2:D7', 'B2*$B$9', [300, 500, 700, 1100, 1300, 1700]);
  main.getCell('B5').name = 'gap';
  const sums = { 'SUM(Project!B2:B7)': 56, 'gap*2': 22, 'Project!$C$7': 139, 'SUM(Project!4:4)': 815 };
  workbook.addWorksheet('Sums').addRows(Object.entries(sums).map(([formula, result]) => [{ formula, result }]));
  return Buffer.from(await workbook.xlsx.writeBuffer());
}

/** LibreOffice trusts stored results, so it gets none. */
function withoutResults(path) {
  const parts = new Parts(readFileSync(path));
  for (const part of parts.names().filter((name) => /worksheets\/[^/]+$/.test(name))) {
    parts.edit(part, (xml) => xml.replace(/(<\/f>|<f [^>]*\/>)<v>[^<]*<\/v>/g, '$1'));
  }
  return finish(parts.toBytes());
}

const results = (project, at = project) =>
  at.sheets.flatMap(({ rows }, sheet) =>
    rows.flatMap(({ notes = {} }, row) =>
      Object.keys(notes)
        .filter((column) => notes[column].formula)
        .map((column) => project.sheets[sheet].rows[row]?.cells[column]),
    ),
  );

test.runIf(usesLibreOffice)(
  'LibreOffice opens what was saved, and recalculates shifted formulas to the same values',
  { timeout: LIBREOFFICE_TIMEOUT_MS },
  async () => {
    const source = pathFor('plant.xlsx', await plant());
    const others = corpus ? readdirSync(corpus).filter((name) => /\.xls[xm]$/.test(name)) : [];
    const cases = [
      ['changed.xlsx', source, (p) => setCell(p, 0, 4, 1, '12')],
      ['inserted.xlsx', source, (p) => insertRow(insertRow(p, 0, 3, ['#Button']), 0, 0, ['Title'])],
      ['deleted.xlsx', source, (p) => deleteRows(deleteRows(p, 0, 7), 0, 0)],
      ['reordered.xlsx', source, (p) => moveRow(moveRow(moveRow(p, 0, 4, 2), 0, 1, 6), 0, 8, 0)],
      ['renamed.xlsx', source, (p) => renameSheet(insertRow(p, 0, 2), 0, "Line 1's")],
      ...others.map((name) => [name, join(corpus, name), (p) => insertRow(p, 0, 1, ['new'])]),
    ];
    const saved = [];
    for (const [name, path, edit] of cases) {
      const file = await openProjectFile(path);
      const project = edit(file.project);
      expect((await file.save(project, { path: pathFor(name) })).outcome).toBe('saved');
      saved.push({ name, project, path: pathFor(name, withoutResults(file.path)) });
    }
    const paths = saved.map(({ path }) => path);
    const converted = await convertWithLibreOffice(paths, 'ods', pathFor('profile'));
    const [changed, ...shifted] = await Promise.all(converted.map((path) => openProjectFile(path)));

    // It does calculate: these differ from the results that were stored.
    expect(results(changed.project).slice(-4)).toEqual(['57', '24', '140', '815']);
    for (const [index, { name, project }] of saved.slice(1).entries()) {
      expect([name, results(shifted[index].project, project)]).toEqual([name, results(project)]);
    }
  },
);
