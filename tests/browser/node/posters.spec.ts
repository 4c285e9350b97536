import sharp from 'sharp';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { trio } from '../../support/models.ts';
import { pictureOf } from '../../support/pixels.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { expect, PLAIN, test } from '../built.ts';

test('posters: the first at once and like the 3D, one for each step in the article, none rendered twice', async ({
  site,
  page,
  browser,
}) => {
  const own =
    '<div data-scene="model" data-src="trio.glb" data-shadow="0"><figure data-stage><img src="own.png" alt="Mine"></figure></div>';
  // A class of its own keeps the scene from being found in the cache of an earlier run.
  const scene = sceneOf(
    'trio.glb',
    ['data-focus="Left" data-hide="Right, Middle*"', 'data-focus="Right" data-hide="Left, Middle*"'],
    `data-shadow="0" class="run${Date.now()}"`,
  );
  const counter = `<script>fetch('${site.server.url}counted')</script>`;
  const files = {
    'trio.glb': await trio(),
    'own.png': await imageOf(redOverBlue),
    'index.html': htmlOf(scene + own, PLAIN + counter),
  };
  expect(await site.build(files, { posters: true })).toContain('Rendering 2 mobile posters');
  expect(site.server.requests).toEqual([]);
  const reworded = { 'index.html': htmlOf(scene.replace('Step 1', 'Blue') + own, PLAIN) };
  expect(await site.build(reworded, { posters: true })).not.toContain('Rendering');

  for (const viewport of [
    { width: 1152, height: 720 },
    { width: 390, height: 844 },
  ]) {
    await page.setViewportSize(viewport);
    let release = () => {};
    const held = new Promise((resolve) => {
      release = resolve;
    });
    await page.route(/(?<!early-\w+)\.js$/, (route) => held.then(() => route.continue()));
    site.server.requests.length = 0;
    await page.goto(site.url, { waitUntil: 'commit' });
    await page
      .locator('[data-stage] img')
      .first()
      .evaluate((image) => image.decode());
    const poster = (await site.look()).find('red');
    release();
    await site.go(0);
    const drawn = (await site.look()).find('red');
    for (const side of ['left', 'top', 'right', 'bottom'])
      expect(Math.abs(poster[side] - drawn[side])).toBeLessThan(4);
    expect(site.server.requests.filter((path) => path.includes('poster-'))).toHaveLength(1);
    await page.unrouteAll();
  }
  await expect(page.locator('[data-stage]:has([alt=Mine]) [data-poster]')).toHaveCount(0);

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByAltText('Illustration: Blue')).toBeVisible();

  const reader = await browser.newPage({ javaScriptEnabled: false });
  await reader.goto(site.url);
  for (const [step, shown, absent] of [
    ['#s0', 'red', 'blue'],
    ['#s1', 'blue', 'red'],
  ]) {
    const picture = await pictureOf(await reader.locator(`${step} img`).screenshot());
    expect([picture.find(shown).count > 1000, picture.find(absent).count]).toEqual([true, 0]);
  }
  await reader.close();
});

test('a hidden scene is shown for its posters, which are lazy', async ({ site }) => {
  const scene = sceneOf('trio.glb', [''], `data-shadow="0" class="run${Date.now()}"`);
  const body = [
    `<div class="tab">${scene}</div>`,
    `<details><summary>More</summary><div hidden>${scene}</div></details>`,
    `<dialog>${scene}</dialog>`,
    `<div style="max-height: 0; overflow: hidden">${scene}</div>`,
  ];
  const html = htmlOf(body.join(''), `${PLAIN}<style>.tab { display: none !important }</style>`);
  await site.build({ 'trio.glb': await trio(), 'index.html': html }, { posters: true });
  const posters = [
    ...site.text('out/index.html').matchAll(/<figure data-stage>.*?<img src="([^"]+)"([^>]+)>/g),
  ];
  expect(posters).toHaveLength(body.length);
  const out = site.read('out');
  for (const [, src, attributes] of posters) {
    expect(attributes).toContain('loading="lazy"');
    expect((await pictureOf(out[src])).find('red').count).toBeGreaterThan(500);
  }
});

test('a poster has its occlusion and its dimensions', async ({ site }) => {
  const step = 'data-orbit="0 90" data-move="Middle*: 1 0 -1"><i data-measure="Left x"></i';
  const css = `<style>body { --scrollstage-accent: #ff0; --scrollstage-label-background: #000 } .run${Date.now()} {}</style>`;
  await site.build(
    { 'trio.glb': await trio(), 'index.html': htmlOf(sceneOf('trio.glb', [step]), css) },
    { posters: true },
  );
  const [, name] = /<img src="([^"]+)"/.exec(site.text('out/index.html'));
  const poster = await pictureOf(
    await sharp(site.path(`out/${name}`))
      .flatten({ background: '#fff' })
      .png()
      .toBuffer(),
  );
  const [red, green, line] = ['red', 'green', 'yellow'].map((color) => poster.find(color));
  expect(line.width / red.width).toBeCloseTo(1, 0.5);
  expect(poster.find((...channels) => Math.max(...channels) < 30).count).toBeGreaterThan(300);
  expect(poster.at(green.right - 4, green.y)[1]).toBeLessThan(0.93 * poster.at(green.left + 6, green.y)[1]);
});
