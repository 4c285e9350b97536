import { writeFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { ENGINES } from './drivers/engines.ts';
import { startVisit } from './visit.ts';

export { expect };
export const DESKTOP = { width: 800, height: 500 };
export const PHONE = { width: 460, height: 700 };

/** Runs in the page: jumps to `target`, if there is one, and waits for the picture. */
async function settle(target) {
  const { story } = await import(document.querySelector('script[src*="story-"]').src);
  if (target) story.scrollTo(target, { immediate: true });
  await story.settled();
}

/** `story` visits the built site in the project's engine. A page that logs an error fails its test. */
export const test = base.extend({
  driver: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, { project }) => {
      const driver = await ENGINES[project.name]();
      await use(driver);
      await driver.close();
    },
    { scope: 'worker' },
  ],

  story: async ({ driver }, use, info) => {
    const visit = await startVisit(driver, process.env.SCROLLSTAGE_SITE);
    await visit.resize(DESKTOP);
    const go = (target = '') => visit.run(settle, target);
    await use({
      ...visit,
      go,
      open: (page) => visit.open(page).then(() => go()),
      rest: () => visit.stopScrolling().then(() => go()),
      current: () => visit.run(() => document.querySelector('[data-active]')?.id),
      /** Where each colour is within an element, by default the stage. */
      async colors(selector = '[data-stage]') {
        const [picture, area] = [await visit.look(), await visit.rect(selector)];
        const found = ['red', 'green', 'blue', 'yellow', 'ink'].map((name) => [
          name,
          picture.find(name, area),
        ]);
        return { ...Object.fromEntries(found), picture, area };
      },
    });
    writeFileSync(info.outputPath('last.png'), await visit.screenshot());
    const errors = await visit.errors();
    await visit.close();
    expect(errors).toEqual([]);
  },
});
