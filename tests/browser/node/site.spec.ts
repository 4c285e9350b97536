import axe from 'axe-core';
import { build } from 'vite';
import { typeOf } from '../../../src/node/media-types.ts';
import scrollstage from '../../../src/node/vite.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { imageOf, ktx2Of, redOverBlue } from '../../support/media.ts';
import { glb } from '../../support/models.ts';
import { compressed, mtl, obj, sailOf } from '../../support/sails.ts';
import { serve } from '../../support/server.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { expect, POLICY, test } from '../built.ts';

test.use({ reducedMotion: 'reduce' });

test('the starter runs under a sub-path and the documented policy, and passes axe at both sizes', async ({
  site,
  page,
}) => {
  await site.cli(['init', 'site']);
  await site.build({});
  for (const [width, height] of [
    [1440, 900],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    await site.open('index.html', POLICY);
    await page.evaluate(axe.source);
    for (const scene of ['#top', '#work', 'nav']) {
      await site.go(`${scene} :is([data-step], a):last-of-type`);
      await expect(page.locator(scene)).toHaveAttribute('data-state', 'ready');
    }
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});

test('all that the first frame needs is named in the page and fetched once, and the texture and the overlay follow', async ({
  site,
  page,
}) => {
  const options = '<script type="application/json" data-scrollstage>{"words": {"stage": "Bild"}}</script>';
  await site.build({
    'm.glb': await exportedModel({ parts: 2, side: 1536 }),
    'index.html': htmlOf(sceneOf('m.glb', ['']), options),
  });
  const html = site.text('out/index.html');
  for (const [width, attribute] of [
    [800, 'data-src'],
    [390, 'data-src-phone'],
  ]) {
    // The last page would answer the new width with a request of its own.
    await page.goto('about:blank');
    await page.setViewportSize({ width, height: 500 });
    site.server.requests.length = 0;
    await site.open('index.html', POLICY);
    await site.go('#s0');
    const asked = site.server.requests.slice(1).map((path) => path.replace('/any/where/', ''));
    const later = asked.filter((path) => !html.includes(path)).toSorted();
    expect(later).toEqual([/css-color-/, /\.webp$/, /overlay-/].map((name) => expect.stringMatching(name)));
    expect(asked.filter((path) => path.endsWith('.glb'))).toEqual([
      await page.locator('[data-scene]').getAttribute(attribute),
    ]);
    expect(new Set(asked).size).toBe(asked.length);
  }
  await expect(page.locator('[data-stage]')).toHaveAttribute('aria-label', 'Bild: Step 0');
});

test('a page with only a flipbook fetches no three.js', async ({ site }) => {
  const frame = await imageOf(redOverBlue);
  await site.build({
    '1.png': frame,
    '2.png': frame,
    'index.html': htmlOf(
      '<div data-scene="flipbook" data-src="/{1..2}.png"><p data-step id="s0">A</p></div>',
    ),
  });
  await site.open('index.html', POLICY);
  await site.go('#s0');
  expect((await site.look()).find('red').count).toBeGreaterThan(100);
  const scripts = site.server.requests
    .filter((path) => path.endsWith('.js'))
    .map((path) => site.text(path.replace('/any/where', 'out')));
  expect(scripts.filter((code) => code.includes('THREE.'))).toEqual([]);
});

test('Draco and the older formats run under the policy, and Basis with the addition that the docs give', async ({
  site,
}) => {
  const png = await imageOf(redOverBlue);
  const page = (src) => htmlOf(sceneOf(src, [''], 'data-optimize="off" data-shadow="0"'));
  await site.build({
    ...{
      'draco.glb': await compressed(sailOf(png), 'draco'),
      'basis.glb': await glb(sailOf(ktx2Of(redOverBlue), 'ktx2')),
    },
    ...{ 'a.obj': obj('a.mtl'), 'a.mtl': mtl('a.png'), 'a.png': png },
    ...{ 'draco.html': page('draco.glb'), 'obj.html': page('a.obj'), 'basis.html': page('basis.glb') },
  });
  const withEval = POLICY.replace("'wasm-unsafe-eval'", "'unsafe-eval'");
  for (const [name, policy] of [
    ['draco', POLICY],
    ['obj', POLICY],
    ['basis', withEval],
  ]) {
    await site.open(`${name}.html`, policy);
    await site.go('#s0');
    expect((await site.look()).find('blue').count, name).toBeGreaterThan(100);
  }
});

test("a Vite site with its base on a CDN asks the page's host for the page alone", async ({ site, page }) => {
  const cdn = await serve();
  site.write({
    'public/m.glb': await glb(sailOf(await imageOf(redOverBlue))),
    'index.html': htmlOf(sceneOf('m.glb')),
  });
  await build({
    root: site.path('site'),
    configFile: false,
    logLevel: 'silent',
    base: `${cdn.url}app/`,
    plugins: [scrollstage({ posters: true })],
  });
  const { 'index.html': html, ...files } = site.read('site/dist');
  site.server.files['deep/page.html'] = html;
  for (const [name, bytes] of Object.entries(files)) {
    const headers = { 'content-type': typeOf(name), 'access-control-allow-origin': '*' };
    cdn.files[`app/${name}`] = (_, response) => response.writeHead(200, headers).end(bytes);
  }
  await page.goto(`${site.server.url}deep/page.html`);
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  expect((await site.look()).find('blue').count).toBeGreaterThan(100);
  expect(site.server.requests).toEqual(['/deep/page.html']);
  expect(cdn.requests).toContainEqual(expect.stringContaining('poster-'));
  await cdn.close();
});
