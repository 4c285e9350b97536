import { exportedModel } from '../../support/exported-model.ts';
import { serveFlagship } from '../../support/flagship.ts';
import { trio } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { expect, POLICY, test } from '../built.ts';
import { installProbe } from '../probe.ts';

test.use({ reducedMotion: 'reduce' });

const EARLY = 'script[src*="early-"]';
const fetchedAhead = (page) =>
  page.evaluate(() => [...(globalThis[Symbol.for('scrollstage.responses')]?.keys() ?? [])]);
const models = (site) => site.server.requests.filter((path) => path.endsWith('.glb'));
const nameOf = (url) => url.split('/').at(-1);

/** Keeps the runtime from starting until the function returned is called. */
async function holdRuntime(page) {
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/story-*.js', (route) => held.then(() => route.continue()));
  return release;
}

/** Opens a page as far as the early script takes it. */
async function openEarly(page, url) {
  await page.goto(url, { waitUntil: 'commit' });
  await page.waitForFunction((early) => {
    const isStyled = [...document.querySelectorAll('[rel=stylesheet]')].every(({ sheet }) => sheet);
    return document.readyState !== 'loading' && isStyled && !document.querySelector(early);
  }, EARLY);
  await page.evaluate(() => nextFrames(4));
}

test.beforeEach(({ page }) => page.addInitScript(installProbe));

test('the first files are on their way before the runtime, which takes them over; a hidden scene fetches none', async ({
  site,
  page,
}) => {
  const ways = [
    'display: none',
    'visibility: hidden',
    'max-height: 0; overflow: hidden',
    'content-visibility: hidden',
  ];
  const pages = ['', ...ways].flatMap((rule, index) => [
    [`${index}.css`, `main { ${rule} }`],
    [
      `${index}.html`,
      htmlOf(`<main>${sceneOf('m.glb')}</main>`, `<link rel="stylesheet" href="${index}.css">`),
    ],
  ]);
  await site.build({ 'm.glb': await trio(), ...Object.fromEntries(pages) });
  const release = await holdRuntime(page);
  for (const [index, way] of ways.entries()) {
    await openEarly(page, `${site.url}${index + 1}.html`);
    expect(await fetchedAhead(page), way).toEqual([]);
  }
  await openEarly(page, `${site.url}0.html`);
  expect(await fetchedAhead(page)).toEqual([
    expect.stringMatching(/^http.*\.glb$/),
    expect.stringMatching(/\.lighting$/),
  ]);
  release();
  await site.go('#s0');
  expect((await site.look()).find('red').count).toBeGreaterThan(100);
  expect([await fetchedAhead(page), models(site).length]).toEqual([[], 1]);
});

test('a fetch that fails ahead of the runtime is no unhandled rejection', async ({ site, page }) => {
  await site.build({ 'm.glb': await trio(), 'index.html': htmlOf(sceneOf('m.glb')) });
  await holdRuntime(page);
  await page.route('**/*.glb', (route) => route.abort());
  await Promise.all([page.waitForEvent('requestfailed'), openEarly(page, site.url)]);
  await page.evaluate(() => nextFrames(4));
  expect(site.complaints.splice(0)).toEqual([expect.stringContaining('ERR_FAILED')]);
});

test.describe('a phone on its side', () => {
  const size = { width: 844, height: 390 };
  test.use({ viewport: size, contextOptions: { screen: size, reducedMotion: 'reduce' }, hasTouch: true });

  test('gets the light model, and turning it fetches nothing, unless the author names a file for that', async ({
    site,
    page,
  }) => {
    await site.build({
      'm.glb': await exportedModel({ parts: 2, side: 1536 }),
      'own.glb': await trio(),
      'index.html': htmlOf(sceneOf('m.glb')),
      'own.html': htmlOf(sceneOf('m.glb', [''], 'data-src-mobile="own.glb"')),
    });
    for (const [name, upright] of [
      ['index.html', []],
      ['own.html', [expect.stringMatching(/^own.*glb$/)]],
    ]) {
      await page.goto('about:blank');
      await page.setViewportSize(size);
      site.server.requests.length = 0;
      await site.open(name, POLICY);
      await site.go('#s0');
      const light = await page.locator('[data-scene]').getAttribute('data-src-phone');
      expect(models(site).map(nameOf)).toEqual([nameOf(light)]);
      site.server.requests.length = 0;
      await page.setViewportSize({ width: size.height, height: size.width });
      await page.evaluate(() => nextFrames(4));
      await site.go('#s0');
      await expect
        .poll(() =>
          site.server.requests
            .map(nameOf)
            .filter((each) => !each.endsWith('.lighting') || name === 'index.html'),
        )
        .toEqual(upright);
    }
  });
});

test('without WebGL, a built site and the flagship are articles from their first paint', async ({
  site,
  page,
}) => {
  await site.cli(['init', 'site']);
  await site.build({});
  const flagship = await serveFlagship();
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  for (const url of [site.url, flagship.url]) {
    for (const viewport of [
      { width: 1440, height: 900 },
      { width: 390, height: 844 },
    ]) {
      await page.setViewportSize(viewport);
      await page.goto(url);
      await expect
        .poll(() => page.evaluate(() => probe.events.map(({ code }) => code)))
        .toContain('no-webgl');
      await page.evaluate(() => nextFrames(10));
      await expect(
        page.locator(`${EARLY}, [data-scene]:not([data-scene=flipbook], [data-article])`),
      ).toHaveCount(0);
      expect(await page.evaluate(() => probe.shift), `${url} at ${viewport.width}`).toBeLessThan(0.01);
    }
  }
  await flagship.close();
  expect(models(site)).toEqual([]);
  expect(site.complaints.splice(0).filter((text) => !text.includes('WebGL'))).toEqual([]);
});
