import { defineConfig } from '@playwright/test';
import { OFFLINE_FLAGS } from '../../electron/host/launch/programs.mjs';
import { findTestChromium } from '../../scripts/lib/chromium.mjs';

export default defineConfig({
  testMatch: '*.bench.ts',
  outputDir: '../../test-results',
  workers: 1,
  repeatEach: 5,
  timeout: 600_000,
  expect: { timeout: 60_000 },
  reporter: [['dot'], ['./support/reporter.ts']],
  use: {
    viewport: { width: 1920, height: 1080 },
    actionTimeout: 60_000,
    launchOptions: { executablePath: await findTestChromium(), args: [...OFFLINE_FLAGS, '--disable-gpu'] },
  },
});
