import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, findBrowser } from '../../src/node/browser.ts';

/**
 * Chrome would spend a second on its address bar's pop-up for each test. This list replaces Playwright's own, so it
 * repeats those that keep the browser off the network and its pages predictable.
 */
const DISABLED = [
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'],
  ...['AimEnabled', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'PreconnectToSearch'],
  ...[
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'DestroyProfileOnBrowserClose',
    'HttpsUpgrades',
    'PaintHolding',
  ],
];
/** Without a GPU, the plain compositor is quicker than one that emulates it. WebGL is not affected. */
const QUICKER = ['--disable-gpu-compositing', `--disable-features=${DISABLED}`];

/** What `npm test` runs: a model scene, scrolling, and the counts of bytes, draws, shaders and memory. */
const CORE = [
  'render/economy.spec.ts',
  'model/batches.spec.ts',
  'scenes/model.spec.ts',
  'scroll/scrolling.spec.ts',
  'story/leaks.spec.ts',
  'node/{site,early,coarse-first}.spec.ts',
];

export const settings = defineConfig({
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
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: [...BROWSER_ARGS, ...QUICKER] },
  },
});

export default defineConfig(settings, {
  projects: [
    { name: 'core', testMatch: CORE },
    { name: 'rest', testIgnore: CORE },
  ],
});
