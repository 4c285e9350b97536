import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { BROWSER_ARGS } from '../../src/node/browser.ts';
import { pageOf } from '../browser/lab.ts';
import { buildLab } from '../browser/setup.ts';
import { ensureBrowser } from '../support/install-browser.ts';
import { serve } from '../support/server.ts';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Gives `shoot` a way to open markup with the real library and the site's files, and cleans up after it. */
export async function inStudio(shoot) {
  const lab = mkdtempSync(join(tmpdir(), 'scrollstage-pictures-'));
  await buildLab(lab);
  const folders = {
    '/lab/': lab,
    '/node_modules/': inProject('node_modules'),
    '/dist/': inProject('dist'),
    '/': inProject('public'),
  };
  const server = await serve({}, folders);
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });

  async function visit(path, viewport, reducedMotion = 'reduce') {
    const page = await browser.newPage({ viewport, reducedMotion });
    page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
    await page.goto(server.url + path);
    return page;
  }

  async function open(body, css, viewport) {
    server.files['index.html'] = pageOf(body, { css });
    const page = await visit('', viewport);
    /** A PNG of the viewport at a step. */
    return async (index) => {
      await page.evaluate(async (index) => {
        story.scrollTo([...document.querySelectorAll('[data-step], [data-scene=nest] a')].at(index), {
          immediate: true,
        });
        await Promise.all([story.settled(), document.fonts.ready]);
      }, index);
      return page.screenshot();
    };
  }

  try {
    await shoot({ open, visit, files: server.files });
  } finally {
    await browser.close();
    await server.close();
    rmSync(lab, { recursive: true });
  }
}
