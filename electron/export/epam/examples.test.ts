import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { epamFindings } from '#shared/checks/epam/epam.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { userVarTable } from '#shared/compile/user-variables.ts';
import { createRow, findSheet } from '#shared/project/document.ts';
import { withSheet } from '#shared/project/edits.ts';
import { withText } from '#shared/project/table.ts';
import { unusableFiles } from '../../files/folder/images.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { failuresOn } from '../../screen/testing/other-project.ts';
import { exportEpam } from './index.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const examples = join(root, 'resources/examples');
const NAMES = ['filling-line', 'cip-skid', 'gallery'];

const docs = readFileSync(join(root, 'docs/reference/epam.md'), 'utf8');
const listedUnder = (heading) =>
  Array.from(
    docs
      .split(`### ${heading}`)[1]
      .split(/^##/m)[0]
      .matchAll(/^\| (?!Test |---)(.+?) \|/gm),
    ([, name]) => name,
  );
const [needPlc, cannot] = ['Tests that need the PLC', 'Tests that cannot pass'].map(listedUnder);
const testsOf = (name) =>
  Array.from(
    readFileSync(join(examples, `${name}.test.yaml`), 'utf8').matchAll(/^ {2}- name: (.+)$/gm),
    ([, one]) => one,
  );

/** The export with a simulated PLC: the example's own, which also does what the export has left to it. */
function withPlc(exported, source, tasks) {
  const cells = [];
  const declared = [...compileProject(exported).scope.definitions.variables.values()];
  const nameNow = (old) => declared.find(({ address }) => address === old)?.name ?? old;
  const own = userVarTable(findSheet(source, 'UserVar'));
  for (const row of own.rows) {
    const simulate = own.cell(row, 'Simulate').replace(/(?<=follow\()[^,]+/, nameNow);
    if (simulate) cells.push([nameNow(own.cell(row, 'Name')), 'Simulate', simulate]);
  }
  const words = new Map();
  for (const { name, expression } of tasks) {
    const [, word, bit] = /^(.+\])\.(\d+)$/.exec(name) ?? [];
    if (word) words.set(word, [...(words.get(word) ?? []), `SEL(${expression}, 0, ${2 ** Number(bit)})`]);
    else cells.push([name, 'Expression', expression]);
  }
  for (const [word, bits] of words) cells.push([word, 'Expression', bits.join(' + ')]);

  let sheet = findSheet(exported, 'UserVar');
  sheet = { ...sheet, rows: [...sheet.rows, ...Array.from(words.keys(), (word) => createRow([word, 'WORD']))] };
  for (const [name, column, text] of cells) {
    const row = sheet.rows.find((one) => one.cells[0] === name);
    sheet = withText(userVarTable(sheet), row.id, column, text);
  }
  const scripts = findSheet(source, 'ServerScripts');
  return { sheets: [...withSheet(exported, sheet).sheets, ...(scripts ? [scripts] : [])] };
}

test.each(NAMES)(
  'the export of %s passes the check, and each screen test that the docs do not name',
  async (name) => {
    const { project } = await openUsableProject(join(examples, `${name}.pw`));
    const job = { project, compiled: compileProject(project), place: { folder: examples }, name, progress() {} };
    const { files, tasks, notices } = await exportEpam(job);
    const folder = folderWith(Object.fromEntries(files));
    const exported = (await openUsableProject(join(folder, `${name}.xlsx`))).project;
    const compiled = compileProject(exported);
    const missing = await unusableFiles(
      { folder },
      compiled.images.map((image) => image.name),
    );
    const left = problemsOf(compiled, missing, epamFindings(compiled)).filter(
      ({ severity, code, params }) =>
        severity === 'error' || (severity === 'warning' && code.startsWith('epam-') && params.header !== 'Address'),
    );
    expect(left.map(({ message }) => message)).toEqual([]);
    expect(notices).toEqual([expect.stringContaining('no export has been tried')]);

    const testFile = join(examples, `${name}.test.yaml`);
    const among = (listed) => testsOf(name).filter((one) => listed.includes(one));
    const alone = await failuresOn(testFile, { project: exported, folder });
    expect(Object.keys(alone), JSON.stringify(alone)).toEqual(among([...needPlc, ...cannot]));
    if (among(needPlc).length === 0) return;
    cpSync(join(examples, 'scripts'), join(folder, 'scripts'), { recursive: true });
    const played = await failuresOn(testFile, { project: withPlc(exported, project, tasks), folder });
    expect(Object.keys(played), JSON.stringify(played)).toEqual(among(cannot));
  },
  120_000,
);

test('the docs name only tests that exist', () => {
  expect(NAMES.flatMap(testsOf)).toEqual(expect.arrayContaining([...needPlc, ...cannot]));
});
