import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,electron,renderer,scripts}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    testTimeout: 60_000,
    // The default leaves a core idle, which is half of a small build machine.
    maxWorkers: '100%',
  },
});
