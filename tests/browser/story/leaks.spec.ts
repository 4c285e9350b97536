import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { KEEP_MS } from '../../../src/common/shelf.ts';
import { gallery, SMALL } from '../../support/gallery.ts';
import { installLedger } from '../../support/ledger.ts';
import { imageOf, ktx2Of, redOverBlue } from '../../support/media.ts';
import { glb } from '../../support/models.ts';
import { compressed, sailOf, threeMf } from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

test.use(SMALL);
test.beforeEach(({ lab: _probed, page }) => page.addInitScript(installLedger));

/** The listeners on what outlives a story, as the browser's own tools list them. */
async function listeners(devtools) {
  const expression = `[window, document, document.documentElement, ...document.querySelectorAll('body, body *')]
    .flatMap((target) => Object.values(getEventListeners(target)).flat().map(({ type }) => type)).sort()`;
  return (
    await devtools.send('Runtime.evaluate', { expression, includeCommandLineAPI: true, returnByValue: true })
  ).result.value;
}

test('twenty rounds of mount and destroy leave nothing behind', async ({ lab, page }) => {
  await page.clock.install();
  const png = await imageOf(redOverBlue);
  const instanced = sailOf(png);
  const offsets = instanced.getRoot().listAccessors()[0].clone();
  const batch = instanced
    .createExtension(EXTMeshGPUInstancing)
    .createInstancedMesh()
    .setAttribute('TRANSLATION', offsets);
  instanced.getRoot().listNodes()[0].setExtension('EXT_mesh_gpu_instancing', batch);
  const files = {
    'a.glb': await glb(instanced),
    'b.glb': await compressed(sailOf(ktx2Of(redOverBlue), 'ktx2'), 'draco'),
    'c.3mf': threeMf(png),
  };
  await lab.open(gallery([['a.glb', 'data-drag data-shadow="1"']]), {
    files,
    host: true,
    script: '',
    wait: false,
  });
  const devtools = await page.context().newCDPSession(page);

  /** Odd rounds are cut short, each a frame later than the one before. */
  const rounds = (from, to) =>
    page.evaluate(
      async ([from, to, names]) => {
        for (let round = from; round < to; round++) {
          document.querySelector('section').dataset.src = names[round % names.length];
          const story = mount();
          await (round % 2 ? nextFrames((round + 1) / 2) : story.settled());
          story.destroy();
        }
      },
      [from, to, Object.keys(files)],
    );
  const leftovers = async () => ({
    listeners: await listeners(devtools),
    ...(await page.evaluate(() => ({
      triggers: ScrollTrigger.getAll().length,
      tickers: gsap.ticker._listeners.length,
      elements: document.querySelectorAll('*').length - document.head.children.length,
    }))),
  });
  await rounds(0, 1);
  const before = await leftovers();
  await rounds(1, 20);
  expect(await leftovers()).toEqual({ ...before, triggers: 0 });
  expect(await page.evaluate(() => [...ledger.made])).toEqual(
    expect.arrayContaining(['Buffer', 'ImageBitmap', 'Worker']),
  );
  await page.clock.fastForward(KEEP_MS);
  // three.js never deletes a renderer's few placeholders. They go with their context.
  await expect
    .poll(() => page.evaluate(() => Object.keys(ledger.held()).sort()))
    .toEqual(['Framebuffer', 'Texture']);
  const { contexts } = await lab.probe();
  const left = await page.evaluate(() => ledger.held());
  expect(left.Texture).toBeLessThanOrEqual(contexts * 4);
  expect(left.Framebuffer).toBeLessThanOrEqual(contexts * 3);
  await page.evaluate(() => ledger.forget());
  await expect
    .poll(async () => {
      await page.requestGC();
      return page.evaluate(() => ledger.contexts.filter((context) => context.deref()).length);
    })
    .toBe(0);
});

test('scrolling through 30 models takes at most 1.5 times the GPU memory of 3', async ({ lab, page }) => {
  const model = await glb(sailOf(await imageOf(redOverBlue, 'png', 1024)));
  async function peakOf(count) {
    const names = Array.from({ length: count }, (_, at) => `${at}.glb`);
    await lab.open(gallery(names), { files: Object.fromEntries(names.map((name) => [name, model])) });
    const down = [...names.keys()];
    for (const index of [...down, ...down.toReversed().slice(0, 5)]) await lab.go(`#c${index} [data-step]`);
    expect(new Set((await lab.events('ready')).map(({ id }) => id)).size).toBe(count);
    return page.evaluate(() => ledger.peakBytes);
  }
  const [few, many] = [await peakOf(3), await peakOf(30)];
  expect(few).toBeGreaterThan(3 * 4 * 1024 ** 2);
  expect(many / few).toBeLessThanOrEqual(1.5);
});
