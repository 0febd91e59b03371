import { defineConfig } from '@playwright/test';
import { OFFLINE_FLAGS } from '../../electron/host/launch/programs.mjs';
import { findTestChromium } from '../../scripts/lib/chromium.mjs';

export default defineConfig({
  testMatch: '*.soak.ts',
  outputDir: '../../test-results',
  workers: 1,
  timeout: 0,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1600, height: 900 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: await findTestChromium(), args: [...OFFLINE_FLAGS, '--disable-gpu'] },
  },
});
