// `released/site` is an output folder of the release, without its runtime: see write-released.ts.
import { expect, PHONE } from '../browser/lab.ts';
import { htmlOf, sceneOf } from '../support/sites.ts';
import { expectPlaces, HUES } from './places.ts';
import { test } from './project.ts';
import { storedSite } from './stored-site.ts';

const { named, releasedFolder } = storedSite('site');

async function open(lab, page, name) {
  Object.assign(lab.server.files, releasedFolder());
  await page.goto(lab.server.url + name);
  // The stage in which a phone's places were recorded.
  await page.addStyleTag({ content: 'body { --scrollstage-stacked-height: 46vh }' });
  await lab.frames(5);
  await lab.go('#s0');
}

for (const [device, options, attribute] of [
  ['desktop', {}, 'data-src'],
  ['phone', PHONE, 'data-src-mobile'],
]) {
  test.describe(device, () => {
    test.use(options);
    test(`the optimised model in ${attribute} opens, and gets its deferred texture`, async ({
      lab,
      page,
    }) => {
      await open(lab, page, 'index.html');
      const models = new Set(lab.server.requests.filter((path) => path.endsWith('.glb')));
      expect([...models]).toEqual([`/${named('index.html', new RegExp(`${attribute}="(.+?)"`))}`]);
      // Only the full texture has red and blue apart.
      await expect.poll(async () => (await lab.stage()).find(HUES.red).count).toBeGreaterThan(1000);
      expectPlaces(`stored ${device} 0`, await lab.stage());
      await lab.go('#s1');
      expectPlaces(`stored ${device} 1`, await lab.stage(), ['red', 'green', 'yellow']);
      await expect(page.locator('#s1 [data-poster]')).toBeHidden();
      await page.emulateMedia({ media: 'print' });
      await expect(page.locator('#s1 [data-poster]')).toBeVisible();
    });
  });
}

test('the .lighting file lights a ball red from above and blue from below', async ({ lab, page }) => {
  expect(named('lit.html', /data-env="(.+?)"/)).toMatch(/\.lighting$/);
  await open(lab, page, 'lit.html');
  const picture = await lab.stage();
  expect([HUES.red(...picture.at(240, 110)), HUES.blue(...picture.at(240, 390))]).toEqual([true, true]);
});

test('a new build takes the stored files as sources, and replaces the folder', async ({ project }) => {
  const released = releasedFolder();
  project.write(released, 'out');
  const [model, lighting] = [named('index.html', /data-src="(.+?)"/), named('lit.html', /data-env="(.+?)"/)];
  const sources = Object.entries(released).filter(
    ([name]) => /\.(glb|webp)$/.test(name) || name === lighting,
  );
  project.write({
    ...Object.fromEntries(sources.map(([name, bytes]) => [`old/${name}`, bytes])),
    'new.html': htmlOf(sceneOf(`old/${model}`, ['data-focus="Knob"'], `data-env="old/${lighting}"`)),
  });
  expect(await project.run('build site --out out --no-posters')).toMatchObject({ status: 0, stderr: '' });
  const pages = Object.keys(project.read('out')).filter((name) => name.endsWith('.html'));
  expect(pages).toEqual(['new.html']);
});
