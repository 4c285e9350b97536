import { test as base, expect } from '@playwright/test';
import { exampleIn } from '../support/docs.ts';
import { pictureOf } from '../support/pixels.ts';
import { serve } from '../support/server.ts';
import { openScratch } from '../support/sites.ts';

export { expect };

/** The policy that docs/deploying.md gives. */
export const POLICY = /Content-Security-Policy: (.+)/.exec(
  exampleIn('deploying.md', 'Cloudflare Pages and Netlify', 'text'),
)[1];
export const PLAIN = '<style>:root { --scrollstage-fade: 0s } body { margin: 0; background: #fff }</style>';

/** `site` builds a scratch folder with the command, and serves the result under a sub-path. */
export const test = base.extend({
  site: async ({ page }, use) => {
    const scratch = openScratch();
    const server = await serve({}, { '/any/where/': scratch.path('out') });
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => {
      if (/error|warning/.test(message.type()) && !/GPU stall|GL Driver/.test(message.text()))
        complaints.push(message.text());
    });
    const url = `${server.url}any/where/`;
    await use({
      ...scratch,
      server,
      url,
      complaints,
      async build(files, { posters = false } = {}) {
        scratch.write(files);
        const result = await scratch.cli(['build', 'site', '--out', 'out'], {
          env: { SCROLLSTAGE_POSTERS: posters ? 'on' : 'off' },
        });
        expect([result.status, result.stderr]).toEqual([0, '']);
        return result.stdout;
      },
      async open(name = 'index.html', policy = '') {
        const headers = { 'content-type': 'text/html', 'content-security-policy': policy };
        server.files[`any/where/${name}`] = (_, response) =>
          response.writeHead(200, headers).end(scratch.text(`out/${name}`));
        await page.goto(url + name);
      },
      /** Goes to a step by the story that the added script exports, and waits for its picture. */
      go: (selector) =>
        page.evaluate(async (selector) => {
          const { story } = await import(document.querySelector('script[src*="story-"]').src);
          story.scrollTo(selector, { immediate: true });
          await story.settled();
        }, selector),
      async look(selector = '[data-stage]') {
        return pictureOf(
          await page.screenshot({ clip: await page.locator(selector).first().boundingBox(), scale: 'css' }),
        );
      },
    });
    await server.close();
    scratch.close();
    expect(complaints).toEqual([]);
  },
});
