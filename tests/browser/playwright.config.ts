import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, findBrowser } from '../../src/build/browser.ts';

export default defineConfig({
  testDir: '.',
  outputDir: `../../test-results/${process.env.TEST_RUN ?? 'browser'}`,
  globalSetup: './setup.ts',
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 800, height: 500 },
    launchOptions: { executablePath: findBrowser(), args: BROWSER_ARGS },
  },
});
