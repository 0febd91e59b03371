import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { namedRows, USER_VAR, withNamedRows } from '#shared/edit/copies/named-rows.ts';
import { findSheet } from '#shared/project/document.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { imported } from '../../files/atvise/testing/displays.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { failuresOn } from '../../screen/testing/other-project.ts';
import { exported } from './testing/exported.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const examples = join(root, 'resources/examples');
const NAMES = ['filling-line', 'cip-skid', 'gallery'];
/** What the server has of its own, and no display holds. */
const SERVER_SHEETS = ['UserVar', 'Connections', 'Users', 'Alarms', 'ServerScripts'];

const docs = readFileSync(join(root, 'docs/reference/atvise.md'), 'utf8');
const table = docs.split('### Tests that cannot pass')[1].split(/^##/m)[0];
/** By a test's name, a part of the step at which it stops. */
const cannot = new Map(Array.from(table.matchAll(/^\| (.+?) \| `(.+?)` \|/gm), ([, name, step]) => [name, step]));
const sourceOf = (name) => readFileSync(join(examples, `${name}.test.yaml`), 'utf8');
const testsOf = (name) => Array.from(sourceOf(name).matchAll(/^ {2}- name: (.+)$/gm), ([, one]) => one);

/** The imported screens in front of the example's simulated plant. */
function withServer(screens, example) {
  const sheets = [
    ...screens.sheets.filter(({ name }) => !SERVER_SHEETS.includes(name)),
    ...SERVER_SHEETS.flatMap((name) => findSheet(example, name) ?? []),
  ];
  const computed = [...namedRows(screens, USER_VAR).values()].flat().filter(({ Expression }) => Expression);
  return withNamedRows({ sheets }, USER_VAR, computed);
}

test.each(NAMES)(
  'after export and import, %s passes each screen test that the docs do not name',
  async (name) => {
    const example = parseText(readFileSync(join(examples, `${name}.pw`), 'utf8'), name);
    const back = await imported((await exported(example, examples)).files);
    const folder = folderWith(Object.fromEntries(back.files));
    cpSync(join(examples, 'scripts'), join(folder, 'scripts'), { recursive: true });
    const project = withServer(back.project, example);
    const failures = await failuresOn(join(examples, `${name}.test.yaml`), { project, folder });
    const stepAt = (failure) => sourceOf(name).split('\n')[Number(/^line (\d+)/.exec(failure)[1]) - 1];
    const stops = Object.entries(failures).map(([one, failure]) => [one, stepAt(failure)]);
    const listed = testsOf(name).filter((one) => cannot.has(one));
    expect(stops, JSON.stringify(failures)).toEqual(
      listed.map((one) => [one, expect.stringContaining(cannot.get(one))]),
    );
    expect(compileProject(project).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  },
  120_000,
);

test('the docs name only tests that exist', () => {
  expect(NAMES.flatMap(testsOf)).toEqual(expect.arrayContaining([...cannot.keys()]));
});
