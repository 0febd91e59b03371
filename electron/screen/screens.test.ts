import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { findTestFiles } from './runner/find-files.ts';
import { describeFault, runTest } from './runner/run-test.ts';
import { readTestFile } from './runner/test-file.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

for (const path of await findTestFiles([`${root}e2e/screens`, `${root}resources/examples`])) {
  const name = relative(root, path);
  // A file that cannot be read must not keep the others from running.
  const file = await readTestFile(path).catch((error) => {
    test(name, () => expect.fail(error.message));
  });
  if (!file) continue;
  describe(name, () => {
    for (const screenTest of file.tests) {
      test(screenTest.name, async () => {
        const { fault } = await runTest(file, screenTest);
        if (fault) expect.fail(describeFault(name, fault));
      });
    }
  });
}
