import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const TESTS = `source: |
  [Project]
  #Page=start DX=200 DY=100
  #Button=go Text=Go Action=#Page=nowhere
tests:
  - name: wrong
    steps:
      - expect: {object: go, text: Stop}
  - name: picture
    steps:
      - screenshot: start.png
`;

test("the example's screen tests pass", async ({ workspace }) => {
  await workspace.example();
  const { status, stdout, stderr } = workspace.run('test', '*.test.yaml');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/\n[1-9]\d* passed, 0 failed\n$/);
});

test('a failure names its line and goes into the report, and an unusable file runs nothing', async ({ workspace }) => {
  await workspace.write('a.test.yaml', TESTS);
  const failed = workspace.run('test', 'a.test.yaml', '--update', '--junit', 'out/report.xml');
  expect(failed.status).toBe(1);
  expect(failed.stdout).toContain('a.test.yaml:8: text of go: expected "Stop", actual "Go"');
  expect(failed.stdout).toMatch(/\n1 passed, 1 failed\n$/);
  expect(failed.stderr).toBe('a.test.yaml has 1 error, starting at Project!K3: There is no page "nowhere".\n');
  expect(await readFile(join(workspace.folder, 'out/report.xml'), 'utf8')).toContain('tests="2" failures="1"');
  expect(workspace.run('test', '.').stdout).toContain('ok    picture');

  const unusable = workspace.run('test', 'a.test.yaml', 'gone.test.yaml');
  expect([unusable.status, unusable.stdout]).toEqual([2, '']);
  expect(unusable.stderr).toBe('panelwright: gone.test.yaml: no such file.\n');
});
