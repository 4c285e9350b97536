import { BLUE, imageOf, RED } from '../../support/media.ts';
import { glbOf } from '../../support/models.ts';
import { expect, modelScene, PHONE, test } from '../lab.ts';

const FRONT = 'data-orbit="0 90"';
const box = (color) => glbOf([{ name: 'Box', color }]);

/** From now on, notes what the stage shows in every frame: the colour at its middle, and whether anything shows at all. */
const watchStage = (page) =>
  page.evaluate(() => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    window.seen = [];
    const look = () => {
      pen.clearRect(0, 0, 1, 1);
      for (const canvas of document.querySelectorAll('#scene [data-stage] canvas')) {
        pen.globalAlpha = getComputedStyle(canvas.parentNode).opacity;
        pen.drawImage(canvas, canvas.width / 2, canvas.height / 2, 1, 1, 0, 0, 1, 1);
      }
      seen.push([...pen.getImageData(0, 0, 1, 1).data]);
      // After the frame's own work.
      requestAnimationFrame(() => setTimeout(look));
    };
    look();
  });
const blankFrames = (page) => page.evaluate(() => seen.filter(([, , , alpha]) => alpha < 250).length);

test('a changed step eases to its value, with no call, no blank frame and no second load', async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([FRONT, '']));
  await watchStage(page);
  await lab.after(() => s0.setAttribute('data-tint', 'Middle*: #f00'));
  const seen = await page.evaluate(() => seen);
  expect([seen[0][0] < 60, seen.at(-1)[1] < 60]).toEqual([true, true]);
  expect(seen.some(([r, g]) => r > 80 && g > 80)).toBe(true);
  expect([await blankFrames(page), lab.server.count('trio.glb'), (await lab.events('ready')).length]).toEqual(
    [0, 1, 1],
  );
});

test("a visitor's choice stays while a change eases in, and the pause button follows what plays", async ({
  lab,
  page,
}) => {
  const choice = '<select data-adjust="variant"><option value="">Own</option><option>Sunny</option></select>';
  await lab.open(modelScene([[FRONT, choice], '']));
  await page.getByRole('combobox').selectOption('Sunny');
  await lab.settle();
  await watchStage(page);
  expect((await lab.after(() => s0.setAttribute('data-hide', 'Left'))).find('red').count).toBe(0);
  expect(await page.evaluate(() => seen.filter(([r]) => r < 150))).toEqual([]);

  const pause = page.getByRole('button', { name: 'Pause motion' });
  await page.evaluate(() => s1.setAttribute('data-play', 'Lift'));
  await expect(pause).toBeVisible();
  await page.evaluate(() => s1.removeAttribute('data-play'));
  await expect(pause).toBeHidden();
});

const CHANGES = {
  'the camera, a clip and an explosion':
    'data-orbit="30 60" data-clip="Lift" data-time="50%" data-explode="0.5" data-pieces="Left"',
  'a cut, a highlight and a variant':
    'data-orbit="40 70" data-cut="z 50%" data-highlight="Middle*" data-variant="Sunny"',
  'a move, a scale, a region and a tight fit':
    'data-move="Left: 0 1 0" data-scale="Right: 0.5" data-highlight="@0 0 0 1" data-fit="tight"',
};
for (const [name, attributes] of Object.entries(CHANGES)) {
  test(`with every default on, ${name} can be added and taken away, as if the page had been written so`, async ({
    lab,
  }) => {
    const open = (step) => lab.open(modelScene([step, ''], 'data-shadow="1" data-occlusion="1"'));
    const write = (attributes) => {
      const { content } = Object.assign(document.createElement('template'), {
        innerHTML: `<p id="s0" data-step ${attributes}>`,
      });
      for (const { name } of [...s0.attributes])
        if (!content.firstChild.hasAttribute(name) && name !== 'data-active') s0.removeAttribute(name);
      for (const { name, value } of content.firstChild.attributes)
        if (s0.getAttribute(name) !== value) s0.setAttribute(name, value);
    };
    await open(attributes);
    const written = await lab.stage();
    await open('');
    const plain = await lab.stage();
    expect(written.differenceFrom(plain, 8)).toBeGreaterThan(0.02);
    expect((await lab.after(write, attributes)).differenceFrom(written, 2)).toBe(0);
    expect((await lab.after(write, '')).differenceFrom(plain, 2)).toBe(0);
    expect(await lab.events('ready')).toHaveLength(1);
  });
}

test('steps, labels and scenes come and go', async ({ lab, page }) => {
  await lab.open(modelScene([FRONT]));
  await page.evaluate(() =>
    scene.insertAdjacentHTML(
      'beforeend',
      '<div data-step id="s1" data-hide="Left"><b id="label" data-anchor="Right">Blue</b></div>',
    ),
  );
  await lab.go('#s1');
  expect((await lab.stage()).find('red').count).toBe(0);
  await expect(page.locator('#label')).toHaveCSS('opacity', '1');
  const pointX = async () =>
    Number(/L(\S+)/.exec(await page.locator('[data-leaders] path').getAttribute('d'))[1]);
  expect(await pointX()).toBeGreaterThan(330);
  await lab.after(() => label.setAttribute('data-anchor', 'Middle*'));
  expect(await pointX()).toBeLessThan(300);
  expect((await lab.after(() => s1.remove())).find('red').count).toBeGreaterThan(1000);
  await expect(page.locator('[data-leaders] path')).toHaveCount(0);
  expect(await lab.events('ready')).toHaveLength(1);

  await page.evaluate(
    (html) => {
      window.old = scene;
      scene.outerHTML = html;
    },
    modelScene([`${FRONT} data-hide="Right"`]),
  );
  await lab.settle();
  expect([(await lab.stage()).find('blue').count, lab.server.count('trio.glb')]).toEqual([0, 1]);
  expect(await page.evaluate(() => [old.dataset.state, old.querySelector('[data-stage]')])).toEqual([
    undefined,
    null,
  ]);
  expect(await lab.events('mount')).toHaveLength(2);
});

test('a changed data-src keeps the old model running until the new one is ready', async ({ lab, page }) => {
  const held = [];
  const files = { 'red.glb': await box('red'), 'blue.glb': (_, response) => held.push(response) };
  await lab.open(modelScene([FRONT, 'data-orbit="0 90 200%"'], '', 'red.glb'), { files });
  const { width } = (await lab.stage()).find('red');
  await watchStage(page);
  await page.evaluate(() => scene.setAttribute('data-src', 'blue.glb'));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.evaluate(() => story.scrollTo('#s1', { immediate: true }));
  await expect.poll(async () => (await lab.stage()).find('red').width).toBeLessThan(0.6 * width);
  held[0].end(await box('blue'));
  await lab.settle();
  const picture = await lab.stage();
  expect([picture.find('red').count, picture.find('blue').count > 1000]).toEqual([0, true]);
  expect([await blankFrames(page), held.length]).toEqual([0, 1]);
  await expect(page.locator('[data-held], progress')).toHaveCount(0);
});

test('a data-src that is taken back is dropped, one that fails is reported, and a good one mends the scene', async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([FRONT], '', 'red.glb'), {
    files: { 'red.glb': await box('red'), 'slow.glb': () => {} },
  });
  await page.evaluate(() => scene.setAttribute('data-src', 'slow.glb'));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await lab.after(() => scene.setAttribute('data-src', 'red.glb'));
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  expect(await lab.events('ready')).toHaveLength(1);

  await lab.after(() => scene.setAttribute('data-src', 'none.glb'));
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'failed');
  expect(lab.errors()).toEqual([expect.stringContaining('none.glb')]);
  expect(
    (await lab.after(() => scene.setAttribute('data-src', 'trio.glb'))).find('green').count,
  ).toBeGreaterThan(1000);
});

test("a scene's own attribute, another kind's step and refresh() never blank the stage", async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([FRONT]));
  await watchStage(page);
  const dark = await lab.after(() => {
    scene.dataset.exposure = '0.1';
    story.refresh();
  });
  expect([dark.at(240, 250)[1] < 120, await blankFrames(page), lab.server.count('trio.glb')]).toEqual([
    true,
    0,
    1,
  ]);

  const film = modelScene(['data-time="0%"', ''], 'data-layout="split"', '{1..2}.png').replace(
    '"model"',
    '"flipbook"',
  );
  await lab.open(film, { files: { '1.png': await imageOf(() => RED), '2.png': await imageOf(() => BLUE) } });
  await watchStage(page);
  expect((await lab.after(() => s0.setAttribute('data-time', '100%'))).at(240, 250)).toEqual([0, 0, 255]);
  expect(await blankFrames(page)).toBe(0);
});

test('a page that mutates all the time has nothing read again, and a changed step only its own scene', async ({
  lab,
  page,
}) => {
  await lab.open(
    `${modelScene([FRONT, ''])}<aside id="busy" style="position: fixed">${'<p><img></p>'.repeat(500)}</aside>`,
  );
  const readsDuring = (script) =>
    page.evaluate(async (script) => {
      const { get } = Object.getOwnPropertyDescriptor(Element.prototype, 'attributes');
      let reads = 0;
      Object.defineProperty(Element.prototype, 'attributes', {
        configurable: true,
        get() {
          reads++;
          return get.call(this);
        },
      });
      for (let frame = 0; frame < 10; frame++) await nextFrames(1, new Function('frame', script)(frame));
      await story.settled();
      Object.defineProperty(Element.prototype, 'attributes', { get });
      return reads;
    }, script);
  expect(
    await readsDuring(`for (const image of busy.querySelectorAll('img')) image.id = image.className = image.dataset.src = image.dataset.step = frame;
    busy.append(busy.firstChild); s0.firstChild.textContent = frame`),
  ).toBe(0);
  const own = await page.evaluate(() => scene.querySelectorAll('*').length + 1);
  const reads = await readsDuring('for (let at = 0; at < 50; at++) s0.dataset.orbit = frame + " " + at');
  expect([reads > 0, reads <= 10 * own]).toEqual([true, true]);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test("a new data-src wins over the build's lighter copy of the old one", async ({ lab }) => {
    const files = { 'light.glb': await box('red'), 'blue.glb': await box('blue') };
    await lab.open(modelScene([FRONT], 'data-src-phone="light.glb"', 'heavy.glb'), { files });
    expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
    expect(
      (await lab.after(() => scene.setAttribute('data-src', 'blue.glb'))).find('blue').count,
    ).toBeGreaterThan(1000);
  });
});
