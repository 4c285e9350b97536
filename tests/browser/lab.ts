import { test as base, expect } from '@playwright/test';
import { trio } from '../support/models.ts';
import { pictureOf } from '../support/pixels.ts';
import { serve } from '../support/server.ts';
import { installProbe } from './probe.ts';

export { expect };
export const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };

/** A `model` scene with a step for each string of attributes. Its steps are `#s0`, `#s1` and so on. */
export function modelScene(steps, attributes = '', src = 'trio.glb') {
  const html = steps.map((step, index) => {
    const [own, content = ''] = [step].flat();
    return `<div data-step id="s${index}" ${own}><h2>Step ${index}</h2>${content}</div>`;
  });
  const off = ['data-shadow', 'data-occlusion'].map((name) =>
    attributes.includes(name) ? '' : `${name}="0"`,
  );
  return `<section data-scene="model" id="scene" data-src="${src}" ${off.join(' ')} ${attributes}>${html.join('')}</section>`;
}

/** A white page with black text that mounts its body as `window.story`, unless `script` does otherwise. */
export function pageOf(body, { script, css = '', host = false, html = '' } = {}) {
  return `<!doctype html><html lang="en" ${html}><meta charset="utf-8"><title>Lab</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/lab/style.css">
<style>:root { --scrollstage-fade: 0s } body { margin: 0; background: #fff; font: 16px/1.4 sans-serif } ${css}</style>
<script type="module">import '/lab/lab.js'; ${host ? "import '/lab/host.js';" : ''} ${script ?? 'window.story = mount()'}</script>
<body>${body}</body></html>`;
}

/** `lab` serves a page that a test writes, with its files and `trio.glb`, and looks at it as a visitor would. */
export const test = base.extend({
  lab: async ({ page }, use) => {
    const server = await serve({ 'trio.glb': await trio() }, { '/lab/': process.env.SCROLLSTAGE_LAB });
    const [errors, warnings, crashes] = [[], [], []];
    page.on('pageerror', (error) => crashes.push(error.stack));
    page.on('console', (message) => {
      // The browser's own line about a failed request is not the library's.
      if (message.type() === 'error' && !/^Failed to load resource/.test(message.text()))
        errors.push(message.text());
      if (message.type() === 'warning' && !/GPU stall|GL Driver/.test(message.text()))
        warnings.push(message.text());
    });
    await page.addInitScript(installProbe);
    let errorsRead = false;

    const lab = {
      server,
      warnings,
      /** What was logged as an error. A test that does not ask expects none. */
      errors() {
        errorsRead = true;
        return errors;
      },
      async open(body, { files = {}, path = '', wait = true, ...options } = {}) {
        Object.assign(server.files, files, { 'index.html': pageOf(body, options) });
        await page.goto(server.url + path);
        if (wait) await lab.settle();
      },
      settle: () => page.evaluate(() => window.story.settled()),
      /** Jumps to a selector or a scroll position, and waits for its picture. */
      async go(target) {
        await page.evaluate((to) => window.story.scrollTo(to, { immediate: true }), target);
        await lab.settle();
      },
      /** Jumps to a share of the way from one step to another. */
      async between(from, to, share = 0.5) {
        const top = await page.evaluate(
          ([from, to, share]) => {
            const [a, b] = [from, to].map((step) => {
              window.story.scrollTo(step, { immediate: true });
              return scrollY;
            });
            return Math.round(a + (b - a) * share);
          },
          [from, to, share],
        );
        await lab.go(top);
      },
      /** A screenshot of the viewport, or of the part of it that an element covers. */
      async look(selector) {
        const clip = selector && (await page.locator(selector).first().boundingBox());
        return pictureOf(await page.screenshot({ clip, scale: 'css' }));
      },
      stage: () => lab.look('[data-stage]'),
      /** Runs a function in the page, and gives the stage once that has shown. */
      async after(run, argument) {
        await page.evaluate(run, argument);
        await lab.settle();
        return lab.stage();
      },
      /** The result gives the most draws that any frame has taken since this call. */
      async countDraws() {
        await page.evaluate(() => {
          let before = probe.draws;
          window.mostDraws = 0;
          spy(WebGL2RenderingContext.prototype, 'fenceSync', () => {
            mostDraws = Math.max(mostDraws, probe.draws - before);
            before = probe.draws;
          });
        });
        return () => page.evaluate(() => mostDraws);
      },
      rect: (selector) =>
        page
          .locator(selector)
          .first()
          .evaluate((element) => element.getBoundingClientRect().toJSON()),
      frames: (count) => page.evaluate((count) => window.nextFrames(count), count),
      probe: () => page.evaluate(() => window.probe),
      events: async (name) => (await lab.probe()).events.filter(({ event }) => event === name),
    };
    await use(lab);
    await server.close();
    expect(crashes).toEqual([]);
    if (!errorsRead) expect(errors).toEqual([]);
  },
});
