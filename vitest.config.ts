import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,electron,renderer,scripts}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    testTimeout: 30_000,
  },
});
