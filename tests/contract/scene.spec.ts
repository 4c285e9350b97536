import { expect, modelScene, test } from '../browser/lab.ts';
import { hdrOf, imageOf, RED, wavOf } from '../support/media.ts';
import { glbOf } from '../support/models.ts';
import { expectPlaces, HUES } from './places.ts';

const partAt = async (lab, color) => (await lab.stage()).find(HUES[color]);

test('data-env, data-exposure and data-shadow', async ({ lab }) => {
  const files = {
    'grey.glb': await glbOf([{ name: 'Box', color: 'grey' }]),
    'red.hdr': hdrOf(() => RED, 64, 32),
  };
  for (const face of ['px', 'nx', 'py', 'ny', 'pz', 'nz']) files[`${face}.png`] = await imageOf(() => RED);
  async function lookWith(attributes) {
    await lab.open(modelScene(['data-orbit="30 60"'], attributes, 'grey.glb'), { files });
    return lab.stage();
  }
  const plain = await lookWith('');
  expect(HUES.red(...plain.at(240, 270))).toBe(false);
  for (const env of ['red.hdr', '{px,nx,py,ny,pz,nz}.png'])
    expect(HUES.red(...(await lookWith(`data-env="${env}"`)).at(240, 270)), env).toBe(true);
  expect((await lookWith('data-exposure="0.3"')).at(240, 270)[0]).toBeLessThan(plain.at(240, 270)[0] - 20);
  expect((await lookWith('data-shadow="1"')).find('ink').count).toBeGreaterThan(
    plain.find('ink').count + 500,
  );
});

test('data-drag turns by key and by mouse', async ({ lab, page }) => {
  await lab.open(modelScene(['data-orbit="0 60"', ''], 'data-drag'));
  const { y } = await partAt(lab, 'red');
  await page.locator('[data-stage]').press('ArrowLeft');
  await expect.poll(async () => (await partAt(lab, 'red')).y).toBeLessThan(y - 10);
  await page.mouse.move(450, 60);
  await page.mouse.down();
  await page.mouse.move(550, 60, { steps: 4 });
  await expect.poll(async () => (await partAt(lab, 'red')).y).toBeGreaterThan(y + 10);
});

for (const [name, step, scene, color] of [
  ['data-spin', 'data-orbit="0 60"', 'data-spin="40deg"', 'red'],
  ['data-play', 'data-play="Lift"', '', 'green'],
]) {
  test(`${name} moves by itself, with its pause button in data-controls`, async ({ lab, page }) => {
    await lab.open(`${modelScene([step], scene)}<div data-controls></div>`);
    const { y } = await partAt(lab, color);
    await expect.poll(async () => Math.abs((await partAt(lab, color)).y - y)).toBeGreaterThan(15);
    const pause = page.locator('[data-controls]').getByRole('button', { name: 'Pause motion' });
    await pause.click();
    await expect(pause).toHaveAttribute('aria-pressed', 'true');
    await lab.go('#s0');
    const still = await partAt(lab, color);
    await lab.frames(15);
    expect((await partAt(lab, color)).y).toBeCloseTo(still.y, 0);
  });
}

test('data-parallax follows the cursor', async ({ lab, page }) => {
  await lab.open(modelScene([''], 'data-parallax="4"'));
  const before = await partAt(lab, 'red');
  await page.mouse.move(5, 5);
  const moved = ({ x, y }) => Math.hypot(x - before.x, y - before.y);
  await expect.poll(async () => moved(await partAt(lab, 'red'))).toBeGreaterThan(5);
});

test('data-scrub trails the scroll, and data-snap settles on a step', async ({ lab, page }) => {
  const script = `window.seen = new Set();
    window.story = mount(document.body, { scenes: { own: () => ({ update({ position }) { seen.add(position) } }) } })`;
  const scene = (attributes) =>
    `<section data-scene="own" ${attributes}>${'<div data-step>Text</div>'.repeat(3)}</section>`;
  await lab.open(scene('data-scrub="2"'), { script });
  // A jump just after the page has loaded is not trailed, so it jumps to and fro until one is.
  async function posesInAJump() {
    await lab.go(0);
    await page.evaluate(() => seen.clear() ?? scrollTo(0, 500));
    await page.waitForFunction(() => seen.has(1));
    return page.evaluate(() => [...seen].filter((at) => at > 0 && at < 1).length);
  }
  await expect.poll(posesInAJump).toBeGreaterThan(1);

  await lab.open(scene('data-snap'), { script });
  await lab.go(0);
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(500);
});

test('data-sound, on a scene and on a label, waits for the sound button', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    window.loops = 0;
    AudioBufferSourceNode.prototype.start = function (...args) {
      window.loops += Number(this.loop);
      start.apply(this, args);
    };
  });
  const step = ['', '<p data-anchor="Left" data-sound="part.wav">Left</p>'];
  await lab.open(modelScene([step], 'data-sound="room.wav"'), {
    files: { 'room.wav': wavOf(), 'part.wav': wavOf() },
  });
  const fetched = () => ['room.wav', 'part.wav'].map(lab.server.count);
  expect(fetched()).toEqual([0, 0]);
  await page.getByRole('button', { name: 'Sound' }).click();
  await expect.poll(() => page.evaluate(() => loops)).toBe(2);
  expect(fetched()).toEqual([1, 1]);
});

test('data-bytes gives the progress its total, while the poster shows', async ({ lab, page }) => {
  const model = Buffer.concat([lab.server.files['trio.glb'], Buffer.alloc(2_000_000)]);
  async function progressWith(bytes) {
    const files = {
      'slow.glb': (_, response) => response.write(model.subarray(0, 1_000_000)),
      'poster.png': await imageOf(() => RED),
    };
    const stage = '<figure data-stage><img src="poster.png" alt="Red"></figure><div';
    await lab.open(modelScene([''], `data-bytes="${bytes}"`, 'slow.glb').replace('<div', stage), {
      files,
      wait: false,
    });
    await expect(page.locator('#scene')).toHaveAttribute('data-state', 'loading');
    return async () => (await lab.events('progress')).at(-1)?.progress ?? 0;
  }
  await expect.poll(await progressWith(1_100_000)).toBeGreaterThan(0.6);
  expect((await lab.stage()).at(240, 200)).toEqual(RED);
  const progress = await progressWith(20_000_000);
  await expect.poll(progress).toBeGreaterThan(0.03);
  expect(await progress()).toBeLessThan(0.1);
});

test("the stage's poster gives way to the picture; a step's data-poster is for print", async ({
  lab,
  page,
}) => {
  const scene = modelScene([['', '<figure data-poster><img src="poster.png" alt="Step"></figure>']]);
  await lab.open(scene.replace('<div', '<figure data-stage><img src="poster.png" alt="Red"></figure><div'), {
    files: { 'poster.png': await imageOf(() => RED) },
  });
  expectPlaces('after the poster', await lab.stage());
  await expect(page.getByAltText('Step')).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByAltText('Step')).toBeVisible();
});
