import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';

const PROSE = '<p>A wheel of eighty teeth drives a pinion: Uhrmacherwerkzeugkastenschlüsselanhänger.</p>';
const STORY = [
  gauge('a', [PROSE, PROSE, PROSE]),
  gauge('b', [PROSE, PROSE], 'data-layout="split-reverse"'),
  gauge('c', [PROSE, PROSE], 'data-layout="overlay"'),
  gauge('d', [`${LONG_TEXT}`, PROSE]),
].join('');

/** Whether an element lies in the viewport, holds its text, and is on top at its corners. */
const isReadable = (element) => {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const corners = [
    [left + 1, top + 1],
    [right - 1, bottom - 1],
  ];
  const cropped = element.scrollWidth > element.clientWidth;
  return !cropped && corners.every(([x, y]) => document.elementFromPoint(x, y) === element);
};

for (const [name, width, height, options] of [
  ['320 px', 320, 568],
  ['4K', 3840, 2160],
  ['a phone on its side', 667, 320],
  ['400 % zoom', 320, 256],
  ['200 % text', 390, 700, { css: 'html { font-size: 200% } body { font-size: 1rem }' }],
  ['right to left', 900, 500, { html: 'dir="rtl"' }],
]) {
  test(`${name}: no sideways scroll, and no text cropped or covered`, async ({ visit, lab, page }) => {
    await page.setViewportSize({ width, height });
    await visit.open(STORY, options);
    for (const step of ['a0', 'a2', 'b1', 'c1', 'd1']) {
      await lab.go(`#${step}`);
      await visit.reads(step);
      await lab.go(`#${step}-title`);
      expect(await page.locator(`#${step}-title`).evaluate(isReadable), step).toBe(true);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
    for (const line of ['.line0', '.line29']) {
      await lab.go(line);
      expect(await page.locator(line).evaluate(isReadable), line).toBe(true);
    }
    expect((await lab.probe()).shift).toBe(0);
  });
}

test('right to left, the stage and the text change sides', async ({ visit, lab }) => {
  await visit.open(STORY, { html: 'dir="rtl"' });
  await lab.go('#a1');
  expect(await lab.rect('#a [data-stage]')).toMatchObject({ left: 0, width: 480 });
  await lab.go(1700);
  expect(await lab.rect('#b [data-stage]')).toMatchObject({ left: 320, width: 480 });
});

test('the same step stays current through the breakpoint and a turn of the phone', async ({
  visit,
  lab,
  page,
}) => {
  const body = `${gap(300)}${gauge('a', ['', LONG_TEXT, '', ''])}<p id="between" style="height:600px">Between</p>${gauge('b', 4, 'data-layout="split" data-scrub="1"')}`;
  await visit.open(body, { host: true });
  const resize = async (width, height) => {
    await page.setViewportSize({ width, height });
    await lab.settle();
  };
  for (const step of ['a2', 'b3']) {
    await lab.go(`#${step}`);
    for (const size of [
      [390, 700],
      [700, 390],
      [1200, 800],
      [800, 500],
    ]) {
      await resize(...size);
      await visit.reads(step);
    }
  }
  await lab.go('#between');
  await resize(390, 900);
  await expect(page.locator('#between')).toBeInViewport({ ratio: 0.9 });
  expect(await page.evaluate(() => ScrollTrigger.getAll().length)).toBe(2);
});

test('a stacked stage takes the colour of the page, through a change of theme', async ({
  visit,
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await visit.open(gauge('a'), { css: '.dark body { background: linear-gradient(rgb(10 20 30), black) }' });
  await lab.go(300);
  expect((await lab.look()).at(380, 300)).toEqual([255, 255, 255]);
  await page.evaluate(() => document.documentElement.classList.add('dark'));
  expect((await lab.look()).at(380, 300)).toEqual([10, 20, 30]);
});

test('text over the picture clears room around its letters', async ({ visit, lab }) => {
  await visit.open(gauge('a', 2, 'data-layout="overlay"'), { css: '[data-picture] { background: blue }' });
  const pale = (r, g) => r > 100 && g > 100;
  expect((await lab.look('#a0-title')).find(pale).count).toBeGreaterThan(200);
});
