// What has been released, seen only from outside: commit 19381b2 in this folder, and what a later release added in a
// folder named after its commit. A change that fails here breaks someone's page or program: mend the change, and
// leave the expectations and `released/` as they are.
import { defineConfig } from '@playwright/test';
import { settings } from '../browser/playwright.config.ts';

export default defineConfig({
  ...settings,
  testDir: '.',
  outputDir: '../../test-results/contract',
  globalSetup: '../browser/setup.ts',
});
