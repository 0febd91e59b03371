import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { filesIn, ROOT } from './scripts/lib/checkout.mjs';

const tests = ['shared', 'electron', 'renderer', 'scripts']
  .flatMap((folder) => filesIn(ROOT, folder))
  .filter((path) => path.endsWith('.test.ts'));

/** The studio's registries belong to its modules, and what a test replaces must not outlive its file. */
const needsOwnModules = (path: string): boolean =>
  path.startsWith('renderer/') || /\bvi\.(mock|spyOn|stub|useFakeTimers)/.test(readFileSync(join(ROOT, path), 'utf8'));

export default defineConfig({
  test: {
    setupFiles: ['shared/testing/seed.ts'],
    testTimeout: 60_000,
    // The default leaves a core idle, which is half of a small build machine.
    maxWorkers: '100%',
    projects: [
      // Importing the core anew for each file would take longer than most of its tests.
      {
        extends: true,
        test: { name: 'together', include: tests.filter((path) => !needsOwnModules(path)), isolate: false },
      },
      { extends: true, test: { name: 'alone', include: tests.filter(needsOwnModules) } },
    ],
  },
});
