import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from '../lab.ts';

const flipbook = (src, attributes = '', steps = ['', '', '']) =>
  `<section data-scene="flipbook" data-layout="split" data-src="${src}" ${attributes}>${steps.map((own, index) => `<div data-step id="s${index}" ${own}></div>`).join('')}</section>`;
const png = (width, height, body) =>
  sharp(Buffer.from(`<svg width="${width}" height="${height}">${body}</svg>`))
    .png()
    .toBuffer();
const box = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

/** Numbered frames, each of which has its number as its red. */
async function numbered(count) {
  const entries = Array.from({ length: count }, async (_, index) => [
    `f/${String(index + 1).padStart(3, '0')}.png`,
    await png(64, 64, box(0, 0, 64, 64, `rgb(${index + 1},0,0)`)),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
const frameShown = async (lab) => (await lab.stage()).at(240, 250)[0];

test('it scrubs within its memory budget, with no WebGL and no three.js', async ({ lab, page }) => {
  await page.addInitScript(() => {
    window.bitmaps = { live: 0, peak: 0 };
    spy(window, 'createImageBitmap', () =>
      Object.assign(bitmaps, { peak: Math.max(bitmaps.peak, ++bitmaps.live) }),
    );
    spy(ImageBitmap.prototype, 'close', () => bitmaps.live--);
  });
  const script = 'window.story = mount(document.body, { limits: { frameBytes: 5 * 64 * 64 * 4 } })';
  await lab.open(flipbook('f/{001..101}.png'), { files: await numbered(101), script });
  for (const [step, frame] of [
    ['#s2', 101],
    ['#s1', 51],
    ['#s0', 1],
  ]) {
    await lab.go(step);
    expect(await frameShown(lab)).toBe(frame);
  }
  await lab.between('#s0', '#s1');
  expect(await frameShown(lab)).toBe(26);
  expect(await page.evaluate(() => bitmaps.peak)).toBe(5);
  expect((await lab.probe()).contexts).toBe(0);
  const scripts = lab.server.requests.filter((path) => path.endsWith('.js'));
  expect(
    scripts.filter((path) =>
      readFileSync(join(process.env.SCROLLSTAGE_LAB, path.slice(5)), 'utf8').includes('THREE.'),
    ),
  ).toEqual([]);
});

test('frames arrive coarse to fine, and the nearest that has come shows', async ({ lab, page }) => {
  const files = await numbered(17);
  const held = [];
  for (const [name, bytes] of Object.entries(files)) {
    if (!/001|009|017/.test(name)) files[name] = (_, response) => held.push(() => response.end(bytes));
  }
  await lab.open(flipbook('f/{001..017}.png', '', ['', 'data-time="43.75%"']), { files });
  await expect.poll(() => held.length).toBe(4);
  const asked = lab.server.requests
    .filter((path) => path.startsWith('/f/'))
    .map((path) => Number(path.slice(3, 6)));
  expect(asked.sort((a, b) => a - b)).toEqual([1, 3, 5, 7, 9, 13, 17]);
  await page.evaluate(() => story.scrollTo('#s1', { immediate: true }));
  await expect.poll(() => frameShown(lab)).toBe(9);
  await expect
    .poll(() => {
      for (const release of held.splice(0)) release();
      return frameShown(lab);
    })
    .toBe(8);
});

test('a missing frame is one error, and its neighbour stands in', async ({ lab }) => {
  const { 'f/003.png': _third, 'f/004.png': _fourth, ...files } = await numbered(5);
  await lab.open(flipbook('f/{001..005}.png'), { files });
  await lab.go('#s1');
  await expect.poll(() => frameShown(lab)).toBe(2);
  expect(lab.errors()).toEqual([expect.stringMatching(/00[34]\.png.*404/)]);
});

for (const form of ['hash', 'array']) {
  test(`a TexturePacker ${form}: trimmed, rotated, scaled, multi-pack, with animations`, async ({ lab }) => {
    // Every frame is a bar, red then blue, that covers x 20 to 60 and y 10 to 30 of an 80 by 80 picture.
    const entry = (filename, scale, frame, rotated = false) => ({
      filename,
      rotated,
      frame: { ...frame, w: 40 * scale, h: 20 * scale },
      spriteSourceSize: { x: 20 * scale, y: 10 * scale, w: 40 * scale, h: 20 * scale },
      sourceSize: { w: 80 * scale, h: 80 * scale },
    });
    const sheet = (frames, rest) =>
      JSON.stringify({
        frames:
          form === 'array'
            ? frames
            : Object.fromEntries(frames.map(({ filename, ...own }) => [filename, own])),
        ...rest,
      });
    const files = {
      'art/one.png': await png(
        100,
        50,
        box(0, 0, 20, 20, 'red') +
          box(20, 0, 20, 20, 'blue') +
          box(50, 0, 20, 20, 'red') +
          box(50, 20, 20, 20, 'blue') +
          box(0, 25, 40, 20, 'lime'),
      ),
      'art/two.png': await png(80, 40, box(0, 0, 40, 40, 'red') + box(40, 0, 40, 40, 'blue')),
      'art/one.json': `\ufeff${sheet(
        [
          entry('aside', 1, { x: 0, y: 25 }),
          entry('plain', 1, { x: 0, y: 0 }),
          entry('turned', 1, { x: 50, y: 0 }, true),
        ],
        {
          animations: { walk: ['plain', 'turned', 'large'] },
          meta: { image: 'one.png', scale: '1', related_multi_packs: ['two.json'] },
        },
      )}`,
      'art/two.json': sheet([entry('large', 2, { x: 0, y: 0 })], { meta: { image: 'two.png', scale: 2 } }),
    };
    await lab.open(flipbook('art/one.json', 'data-clip="walk"'), { files });
    for (const step of ['#s0', '#s1', '#s2']) {
      await lab.go(step);
      const picture = await lab.stage();
      const [red, blue] = [picture.find('red'), picture.find('blue')];
      expect([red.x, red.y, blue.x, blue.y, blue.height]).toEqual(
        [180, 130, 300, 130, 120].map((value) => expect.closeTo(value, -0.9)),
      );
    }
    expect(lab.server.count('art/two.png')).toBe(1);
  });
}

test('a slider turns the frames while its step is current, with no three.js', async ({ lab, page }) => {
  const controls =
    '<input type="range" aria-label="Frame" data-adjust="time" max="20"><input type="range" data-adjust="cut">';
  const html = flipbook('f/{001..021}.png').replace('id="s1" >', `$&${controls}`);
  await lab.open(html, { files: await numbered(21) });
  await lab.go('#s1');
  const slider = page.getByRole('slider', { name: 'Frame' });
  await expect(slider).toHaveValue('10');
  await slider.fill('3');
  await expect.poll(() => frameShown(lab)).toBe(4);
  await lab.go('#s2');
  expect(await frameShown(lab)).toBe(21);
  await lab.go('#s1');
  expect(await frameShown(lab)).toBe(11);
  expect(lab.errors()).toEqual([expect.stringContaining('a flipbook has only its time to adjust')]);
  const scripts = lab.server.requests.filter((path) => path.endsWith('.js'));
  const read = (path) => readFileSync(join(process.env.SCROLLSTAGE_LAB, path.slice(5)), 'utf8');
  expect(scripts.filter((path) => read(path).includes('THREE.'))).toEqual([]);
});
