import { defineConfig } from '@playwright/test';
import { OFFLINE_FLAGS } from './electron/host/launch/programs.mjs';
import { findTestChromium } from './scripts/lib/chromium.mjs';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // One that passes only the second time is reported as flaky.
  retries: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: await findTestChromium(), args: OFFLINE_FLAGS },
  },
});
