import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from '@playwright/test';
import { OFFLINE_FLAGS } from './electron/host/launch/programs.mjs';
import { findTestChromium } from './scripts/lib/chromium.mjs';

/** Under Electron, the files that never open the studio would only run in Chromium a second time. */
const withoutStudio = readdirSync(new URL('e2e', import.meta.url)).filter(
  (name) =>
    name.endsWith('.spec.ts') &&
    !/\b(studio|startShell)\b/.test(readFileSync(new URL(`e2e/${name}`, import.meta.url), 'utf8')),
);

export default defineConfig({
  testDir: 'e2e',
  testIgnore: process.env.PANELWRIGHT_E2E === 'electron' ? withoutStudio : [],
  workers: 2,
  // The second try tells a flaky test from a broken one. Either fails the run.
  retries: 1,
  failOnFlakyTests: true,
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
