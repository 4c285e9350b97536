import { defineConfig } from '@playwright/test';
import { settings } from '../browser/playwright.config.ts';

/** The browser tests that look at what three.js draws and loads. `npm test` and `test:browser` run them on the oldest version. */
const PICTURES = [
  'model/{batches,glass,light,materials,overlay}.spec.ts',
  'assets/{extensions,formats,formats-shapes}.spec.ts',
  'story/coming-back.spec.ts',
  'scenes/{model,model-parts,nest}.spec.ts',
];

export default defineConfig({
  ...settings,
  outputDir: '../../test-results/three',
  globalSetup: './setup.ts',
  projects: [
    { name: 'both', testDir: '.' },
    { name: 'newest', testDir: '../browser', testMatch: PICTURES },
  ],
});
