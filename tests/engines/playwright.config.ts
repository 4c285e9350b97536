import { defineConfig } from '@playwright/test';
import { ENGINES } from './drivers/engines.ts';

// Playwright only runs the tests. The browsers are the system's own, behind `drivers/`.
export default defineConfig({
  testDir: '.',
  outputDir: '../../test-results/engines',
  globalSetup: './setup.ts',
  projects: Object.keys(ENGINES).map((name) => ({ name })),
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
