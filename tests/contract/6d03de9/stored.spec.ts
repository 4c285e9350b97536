// `released/6d03de9/site` is an output folder of the release, without its runtime: see write-released.ts.
import { expect, modelScene, PHONE } from '../../browser/lab.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { test } from '../project.ts';
import { storedSite } from '../stored-site.ts';
import { expectPlaces, HUES } from './places.ts';
import { watchTriangles } from './triangles.ts';

const { named, releasedFolder } = storedSite('6d03de9/site');
const [BALL, JIG] = ['index.html', 'jig.html'].map((name) => named(name, /data-src="(.+?)"/));
const LARGE_SCREEN = { contextOptions: { screen: { width: 2560, height: 1440 } } };
const TRIANGLES = { coarse: 14_000, small: 33_500, large: 42_624 };
const STRIPES = '9645b899e0.webp';

async function open(lab, page, name, files = {}) {
  Object.assign(lab.server.files, releasedFolder(), files);
  await page.goto(lab.server.url + name);
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  await lab.go('#s0');
}

for (const [device, options, triangles, files] of [
  ['large', LARGE_SCREEN, TRIANGLES.large, ['0461e380b9.glb', '8b46e2e004.glb', 'c5113ea125.webp']],
  ['small', {}, TRIANGLES.small, ['0461e380b9.glb', '13d2a958b7.glb', '8244388d9a.webp']],
  ['phone', PHONE, TRIANGLES.small, ['717d7e3759.glb', '13d2a958b7.glb', 'ad60d4c4b6.webp']],
]) {
  test.describe(`a ${device} screen`, () => {
    test.use(options);
    test('gets the coarse model, and then its own finer files', async ({ lab, page }) => {
      const drawn = await watchTriangles(page);
      await open(lab, page, 'index.html');
      await expect.poll(drawn).toBe(triangles);
      const fetched = new Set(lab.server.requests.flatMap((path) => /\/ball-(.+)/.exec(path)?.[1] ?? []));
      expect(fetched).toEqual(new Set([...files, STRIPES]));
      // Only the full texture has red and blue apart.
      await expect.poll(async () => (await lab.stage()).find(HUES.red).count).toBeGreaterThan(1000);
      expectPlaces(`stored ${device} 0`, await lab.stage());
      await lab.go('#s1');
      expectPlaces(`stored ${device} 1`, await lab.stage(), ['green']);
    });
  });
}

test('the coarse model shows without its finer files, and a warning says so', async ({ lab, page }) => {
  const drawn = await watchTriangles(page);
  await open(lab, page, 'index.html', { 'scrollstage-files/ball-13d2a958b7.glb': undefined });
  expectPlaces('stored coarse', await lab.stage(), ['green']);
  expect(await drawn()).toBe(TRIANGLES.coarse);
  expect(lab.warnings).toContainEqual(expect.stringContaining('ball-13d2a958b7.glb'));
});

test("a converted STEP file opens, and still knows its source's axes and unit", async ({ lab, page }) => {
  await open(lab, page, 'jig.html');
  expectPlaces('stored STEP 0', await lab.stage());
  await lab.go('#s1');
  expectPlaces('stored STEP 1', await lab.stage());
  const step = ['data-orbit="30 60"', '<span data-measure="Träger x" style="visibility: hidden"></span>'];
  await lab.open(modelScene([step], 'data-up="y" data-file-unit="cm"', JIG));
  await expect(page.locator('[data-measure]')).toHaveText('800 mm');
  expectPlaces('stored STEP with data-up', await lab.stage());
});

test.describe('a new build', () => {
  test.use(LARGE_SCREEN);
  test('takes the stored files as sources, ships the finer ones, and replaces the folder', async ({
    project,
    lab,
    page,
  }) => {
    const released = releasedFolder();
    project.write(released, 'out');
    const sources = Object.entries(released).filter(([name]) => /\.(glb|webp)$/.test(name));
    const style = '<style>body { margin: 0; --scrollstage-fade: 0s }</style>';
    project.write({
      ...Object.fromEntries(sources.map(([name, bytes]) => [`old/${name}`, bytes])),
      'ball.html': htmlOf(
        sceneOf(`old/${BALL}`, ['data-orbit="0 90"'], 'data-shadow="0" data-occlusion="0"'),
        style,
      ),
      'measured.html': htmlOf(
        sceneOf(`old/${JIG}`).replace('</h2>', '</h2><span data-measure="Träger x"></span>'),
      ),
    });
    expect(await project.run('build site --out out --no-posters')).toMatchObject({ status: 0, stderr: '' });
    const pages = Object.keys(project.read('out')).filter((name) => name.endsWith('.html'));
    expect(pages.sort()).toEqual(['ball.html', 'measured.html']);
    expect(project.text('out/measured.html')).toContain('>80 mm</span>');

    const drawn = await watchTriangles(page);
    lab.server.folders['/out/'] = project.path('out');
    await page.goto(`${lab.server.url}out/ball.html`);
    await expect.poll(drawn).toBe(TRIANGLES.large);
    await expect.poll(async () => (await lab.stage()).find(HUES.red).count).toBeGreaterThan(1000);
    expectPlaces('stored and built again', await lab.stage());
    expect(lab.warnings).toEqual([]);
  });
});
