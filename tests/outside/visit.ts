import { expect } from '@playwright/test';
import { chromium } from 'playwright-core';
import { test as base } from 'vitest';
import { BROWSER_ARGS } from '../../src/node/browser.ts';
import { ensureBrowser } from '../support/install-browser.ts';
import { pictureOf } from '../support/pixels.ts';
import { serve } from '../support/server.ts';

export const soon = expect.configure({ timeout: 30_000 });

/** `visit` has a page that must not complain, and `host` serves as `serve` does until the test ends. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  visit: async ({}, use) => {
    const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
    const page = await browser.newPage({ viewport: { width: 800, height: 500 } });
    const [complaints, servers] = [[], []];
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => {
      const isOurs = message.type() === 'error' || message.text().includes('Scrollstage');
      if (isOurs && !message.location().url.endsWith('favicon.ico')) complaints.push(message.text());
    });
    await use({
      page,
      host: async (...args) => servers[servers.push(await serve(...args)) - 1],
      /** Waits until a colour is in the middle of the stage's width. */
      async sees(color) {
        await soon(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
        await soon(async () => {
          const clip = await page.locator('[data-picture]').boundingBox();
          const { count, x } = (await pictureOf(await page.screenshot({ clip }))).find(color);
          expect(count).toBeGreaterThan(500);
          expect(Math.abs(x - clip.width / 2)).toBeLessThan(30);
        }).toPass({ timeout: 30_000 });
      },
    });
    await browser.close();
    for (const server of servers) await server.close();
    expect(complaints).toEqual([]);
  },
});
