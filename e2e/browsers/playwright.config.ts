import { defineConfig } from '@playwright/test';

// Playwright only runs the tests. It can drive none but its own builds of these browsers, so WebDriver does that.
export default defineConfig({
  testMatch: '*.check.ts',
  outputDir: '../../test-results',
  projects: [{ name: 'firefox' }, { name: 'webkit' }],
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
});
