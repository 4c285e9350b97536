import { expect, gap, gauge, test } from '../gauge.ts';
import { expectGreenStep, TRIO } from '../hosts.ts';
import { PHONE } from '../lab.ts';

const SHELL =
  'body { display: grid; grid-template: 60px 1fr / 120px 1fr; height: 100vh } main { grid-area: 2 / 2; overflow: auto; padding: 10px }';
const BOXES = {
  'a body of full height': ['html, body { height: 100%; overflow-x: hidden }', (html) => html, 'body'],
  'an app shell': [SHELL, (html) => `<main>${html}</main>`, 'main'],
  'a box in a page that scrolls too': [
    'main { height: 360px; margin: 70px 40px 900px; border: 5px solid; overflow-y: scroll }',
    (html) => `<main>${html}</main>`,
    'main',
  ],
  'a wrapper in a box': [
    'main { height: 100vh; overflow: auto }',
    (html) => `<main><div style="overflow:hidden">${html}</div></main>`,
    'main',
  ],
};

for (const [name, [css, wrap, frame]] of Object.entries(BOXES)) {
  test(`a story runs in ${name}: wheel, link, pointing, effects and reload`, async ({ visit, lab, page }) => {
    const link = '<a href="#s1" id="link" style="position:fixed;top:0;right:0;z-index:9">Go</a>';
    const after = `${gap(300)}<p data-reveal>After</p>`;
    await lab.open(link + wrap(gap(200) + TRIO + after), { css });
    await lab.go('#s0');
    await visit.wheel((await lab.rect('#s0')).height, [500, 300]);
    await expect(page.locator('[data-active]')).toHaveId('s1');
    await expectGreenStep({ lab, page }, frame);
    const { left, top, width, height } = await lab.rect('[data-stage]');
    await page.mouse.move(left + width / 2 - 20, top + height / 2 + 20);
    await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Middle 3.5');
    await page.reload();
    await expectGreenStep({ lab, page }, frame);
    await expect(page.locator('[data-reveal]')).toHaveCSS('opacity', '0');
    await lab.go(1e5);
    await expect(page.locator('[data-reveal]')).toHaveCSS('opacity', '1');
    await page.click('#link');
    await expectGreenStep({ lab, page }, frame);
    expect(lab.warnings).toEqual([]);
  });
}

test("a box's labels go with it as the page scrolls, and at its end the wheel moves the page", async ({
  visit,
  lab,
  page,
}) => {
  await lab.open(`${gap(100)}<main style="height:300px;overflow:auto">${TRIO}</main>${gap(900)}`);
  await lab.go('#s1');
  await page.evaluate(() => scrollTo(0, 80));
  await expectGreenStep({ lab, page }, 'main');
  await lab.go(1e5);
  await visit.wheel(200, [100, 150]);
  await visit.restsAt(280);
});

test('a box far down the page fetches nothing before its turn, and snaps', async ({ visit, lab, page }) => {
  const box = `<main style="height:300px;overflow:auto">${gauge('d', 3, 'data-layout="split" data-snap')}</main>`;
  await visit.open(gauge('a') + gauge('b') + gauge('c') + box);
  await expect(page.locator('#d')).toHaveAttribute('data-state', 'idle');
  await lab.go('#d0');
  await visit.wheel(60, [100, 400]);
  await expect.poll(() => page.locator('main').evaluate(({ scrollTop }) => scrollTop)).toBe(300);
  await expect(page.locator('[data-active]')).toHaveId('d1');
});

test('a shell that scrolls only on a wide window keeps the step', async ({ visit, lab, page }) => {
  await visit.open(`<main>${gauge('a')}</main>`, {
    css: '@media (min-width: 700px) { main { height: 100vh; overflow: auto } }',
  });
  await lab.go('#a2');
  for (const width of [400, 900]) {
    await page.setViewportSize({ width, height: 600 });
    await visit.reads('a2');
  }
});

test('at the ends of a story in a frame, the wheel moves the outer page', async ({ visit, lab, page }) => {
  await visit.open(gauge('a', 2), {
    files: {
      'outer.html': `<body style="margin:0">${gap(100)}<iframe src="/" width="700" height="300"></iframe>${gap(2000)}`,
    },
  });
  await page.goto(`${lab.server.url}outer.html`);
  const inner = page.frames()[1];
  await inner.evaluate(() => story.settled());
  await visit.wheel(900);
  await expect.poll(() => inner.evaluate(() => scrollY)).toBe(300);
  await inner.evaluate(() => story.settled());
  expect(await visit.scroll()).toBe(0);
  await expect.poll(() => visit.wheel(20).then(visit.scroll), { intervals: [600] }).toBeGreaterThan(0);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a swipe on the stage scrolls a body of full height, and the browser itself holds the stage', async ({
    visit,
    lab,
    page,
  }) => {
    await visit.open(gauge('a'), { css: 'html, body { height: 100%; overflow-x: hidden }' });
    await visit.swipe([200, 290], 250, () =>
      expect.poll(() => page.evaluate(() => document.body.scrollTop)).toBeGreaterThan(180),
    );
    await lab.settle();
    const topBeforeAnyFrame = await page.evaluate(() => {
      document.body.scrollTop = 900;
      return document.querySelector('[data-stage]').getBoundingClientRect().top;
    });
    expect(topBeforeAnyFrame).toBeCloseTo(0, 0);
  });
});
