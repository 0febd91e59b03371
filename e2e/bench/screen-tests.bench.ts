import { readFile } from 'node:fs/promises';
import { parse, stringify } from 'yaml';
import { expect, test } from '../support/fixtures.ts';
import { record } from './support/figures.ts';

const COUNT = 100;
const SUITES = {
  'of the atvise controls': '../screens/acceptance/controls.test.yaml',
  'of the example, which has scripts': '../../resources/examples/filling-line.test.yaml',
};

for (const [subject, file] of Object.entries(SUITES)) {
  test(`screen tests ${subject}`, async ({ workspace }) => {
    await workspace.example();
    const suite = parse(await readFile(new URL(file, import.meta.url), 'utf8'));
    const tests = Array.from({ length: COUNT }, (_, index) => suite.tests[index % suite.tests.length]);
    await workspace.write('many.test.yaml', stringify({ ...suite, tests }, { aliasDuplicateObjects: false }));

    const started = performance.now();
    const { stdout } = workspace.run('test', 'many.test.yaml');
    record(`${COUNT} screen tests ${subject}`, 'ms', performance.now() - started);
    expect(stdout).toContain(`${COUNT} passed, 0 failed`);
  });
}
