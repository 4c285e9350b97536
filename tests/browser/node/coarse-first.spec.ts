import { glb } from '../../support/models.ts';
import { scanOf } from '../../support/scan.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { ssim } from '../../support/ssim.ts';
import { expect, PLAIN, test } from '../built.ts';
import { installProbe } from '../probe.ts';
import { slowTheGpu } from '../slow-gpu.ts';

test.use({ reducedMotion: 'reduce' });

const LABEL = '<span data-anchor="#0">Boulder</span></div>';

/** Builds a story of a scan, and gives the requests for its later model files, which are held back. */
async function openHeld(site, page, source) {
  const html = (off) =>
    htmlOf(
      sceneOf('m.glb', ['data-fit="tight"', 'data-orbit="70deg 60deg 60%"'], off).replace('</div>', LABEL),
      PLAIN,
    );
  await site.build({ 'm.glb': source, 'index.html': html(''), 'source.html': html('data-optimize="off"') });
  const first = /data-src="([^"]+)"/.exec(site.text('out/index.html'))[1];
  const later = [];
  const asked = new Promise((resolve) =>
    page.route(/scrollstage-files.*\.glb$/, (route) =>
      route.request().url().endsWith(first) ? route.continue() : resolve(later.push(route)),
    ),
  );
  await site.open();
  await asked;
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  await expect(page.locator('[data-anchor]')).toHaveCSS('opacity', '1');
  return later;
}

const isStone = (r, _, b) => r > b + 15;

for (const [where, at] of Object.entries({ 'at the origin': 0, 'in map coordinates': 20_000 })) {
  test(`a scan ${where} shows coarse, and sharpens to its source with no jump`, async ({ site, page }) => {
    const document = await scanOf(70_000);
    const position = document.getRoot().listMeshes()[0].listPrimitives()[0].getAttribute('POSITION');
    position.setArray(position.getArray().map((value, index) => value + (index % 3 ? 0 : at)));
    const later = await openHeld(site, page, await glb(document));
    const see = async () => ({
      picture: await site.look(),
      label: await page.locator('[data-anchor]').boundingBox(),
    });
    const coarse = await see();
    await later[0].continue();
    await site.go('#s0');
    const fine = await see();
    await site.go('#s1');
    const close = await site.look();
    expect(later.length).toBe(1);

    expect(fine.label).toEqual(coarse.label);
    const [before, after] = [coarse, fine].map(({ picture }) => picture.find(isStone));
    for (const side of ['left', 'right', 'top', 'bottom', 'x', 'y'])
      expect(Math.abs(after[side] - before[side])).toBeLessThanOrEqual(1);
    await site.open('source.html');
    await site.go('#s0');
    const source = await site.look();
    const [wasOff, isOff] = [coarse, fine].map(({ picture }) => picture.differenceFrom(source, 4));
    expect(wasOff - isOff).toBeGreaterThan(0.001);
    await site.go('#s1');
    expect(ssim(close, await site.look())).toBeGreaterThanOrEqual(0.98);
  });
}

test('a scan whose finer geometry is missing stays coarse, and says so', async ({ site, page }) => {
  const [later] = await openHeld(site, page, await glb(await scanOf(70_000)));
  await later.fulfill({ body: 'glTF, or so it says' });
  await site.go('#s1');
  expect((await site.look()).find(isStone).count).toBeGreaterThan(20_000);
  expect(site.complaints.splice(0)).toEqual([expect.stringMatching(/shown coarse: .*\.glb: /)]);
});

test.describe('with motion', () => {
  test.use({ reducedMotion: 'no-preference' });

  test('a slow GPU gets the coarse copy while the page moves, and the very same picture at rest', async ({
    site,
    page,
  }) => {
    const scene = sceneOf('m.glb', ['', 'data-orbit="70deg 60deg"'], 'data-occlusion="0"');
    await site.build({ 'm.glb': await glb(await scanOf(70_000)), 'index.html': htmlOf(scene, PLAIN) });
    await page.addInitScript(installProbe);
    await site.open();
    await site.go(0);
    const first = await site.look();
    await page.evaluate(slowTheGpu);
    const { counts, links } = await page.evaluate(async () => {
      const [counts, { links }] = [[], probe];
      spy(WebGL2RenderingContext.prototype, 'drawElements', ([, count]) => count > 600 && counts.push(count));
      while (!(counts.at(-1) < counts[0]) && scrollY < 450) await nextFrames(1, scrollBy(0, 2));
      return { counts, links: probe.links - links };
    });
    expect([counts.at(-1) < counts[0] / 2, links]).toEqual([true, 0]);
    await site.go(0);
    expect((await site.look()).differenceFrom(first)).toBe(0);
  });
});
