import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.ts';

process.env.PANELWRIGHT_PICTURES = '1';

export default defineConfig(base, {
  testDir: '..',
  testMatch: ['tutorial.spec.ts', '*.pictures.ts'],
  outputDir: '../../test-results',
  workers: 1,
  retries: 0,
  use: { actionTimeout: 8000 },
});
