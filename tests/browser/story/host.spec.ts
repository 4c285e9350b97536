import { expect, gap, gauge, test } from '../gauge.ts';
import { modelScene } from '../lab.ts';

const MOUNT = 'window.story = mount(document.body, { scenes });';

test('two stories share the page, and one goes on without the other', async ({ visit, lab, page }) => {
  await visit.open(`<div id="one">${gauge('a')}</div><div id="two">${gauge('b')}</div>`, {
    script: 'window.first = mount(one, { scenes }); window.story = mount(two, { scenes })',
  });
  await lab.go('#a2');
  await visit.wheel(500);
  await visit.reads('a3');
  await lab.go('#b1');
  await page.setViewportSize({ width: 400, height: 700 });
  await visit.reads('b1');
  await expect(page.getByRole('button', { name: 'Pause motion' })).toHaveCount(1);
  await page.evaluate(() => first.destroy());
  await visit.wheel(336);
  await visit.reads('b2');
});

for (const width of [800, 390]) {
  test(`a fixed header has its room at ${width} px`, async ({ visit, lab, page }) => {
    await page.setViewportSize({ width, height: 600 });
    const header =
      '<header style="position:fixed;inset:0 0 auto;height:60px;z-index:9"><a href="#a2">Two</a></header>';
    await visit.open(`${header}${gap(60)}${gauge('a')}`, {
      css: ':root { --scrollstage-top: 60px; scroll-padding-top: 60px }',
    });
    await visit.reads('a0', 60);
    await page.getByText('Two').click();
    await visit.reads('a2', 60);
    await lab.go(1e5);
    await expect(page.locator('#a3')).toHaveAttribute('data-active');
    expect((await lab.probe()).shift).toBe(0);
  });
}

const DRIVEN = 'window.own = new Lenis(); gsap.ticker.add((time) => own.raf(time * 1000));';
const GIVEN = 'window.story = mount(document.body, { scenes, lenis: own });';
for (const [name, script] of [
  ['given, with a loop of its own', DRIVEN + GIVEN],
  [
    'given with no loop, to a second mount',
    `window.own = new Lenis(); ${GIVEN} await nextFrames(6); story.destroy(); ${GIVEN}`,
  ],
  ['found', `window.own = new Lenis({ autoRaf: true }); ${MOUNT}`],
  ['made after the story', MOUNT + DRIVEN],
]) {
  test(`the host's Lenis is shared and kept: ${name}`, async ({ visit, lab, page }) => {
    await visit.open(gauge('a'), { host: true, script: `${script} window.begun = true`, wait: false });
    await page.waitForFunction(() => window.begun);
    await lab.settle();
    await visit.wheel(500);
    await visit.reads('a1');
    await page.evaluate(() => story.scrollTo('#a3'));
    await visit.reads('a3');
    await page.evaluate(() => story.destroy());
    await expect(page.locator('html')).toHaveClass(/lenis/);
    expect(await page.evaluate(() => Lenis.get(document.documentElement) === own)).toBe(true);
  });
}

const PIN = "window.pin = ScrollTrigger.create({ trigger: '#hero', pin: true, end: '+=700' });";
for (const [when, script] of [
  ['before', PIN + MOUNT],
  ['after', MOUNT + PIN],
]) {
  test(`a host's pin made ${when} the story pushes it down, and outlives it`, async ({
    visit,
    lab,
    page,
  }) => {
    await visit.open(`${gap(500, 'hero')}${gauge('a')}`, { host: true, script });
    await page.evaluate(() => scrollTo(0, 1700));
    await visit.reads('a1');
    await page.setViewportSize({ width: 400, height: 700 });
    await visit.reads('a1');
    await page.evaluate(() => ScrollTrigger.refresh());
    await visit.reads('a1');
    await lab.go(300);
    await page.evaluate(() => story.destroy());
    expect(await page.evaluate(() => ScrollTrigger.getAll().map((each) => each === pin))).toEqual([true]);
    expect((await lab.rect('#hero')).top).toBeCloseTo(0, 0);
  });
}

test('mounting twice, with or without a destroy between, gives one story', async ({ visit, page }) => {
  const script = `${MOUNT} story.destroy(); ${MOUNT} mount(document.body, { scenes });`;
  await visit.open(gauge('a'), { host: true, script, path: '#a2-title' });
  await visit.reads('a2');
  await visit.wheel(500);
  await visit.reads('a3');
  await expect(page.locator('[data-picture]')).toHaveCount(1);
  expect(await page.evaluate(() => ScrollTrigger.getAll().length)).toBe(1);
});

test('destroy() leaves the page exactly as it was', async ({ visit, lab, page }) => {
  const label = '<span data-anchor="Left">Left</span><p data-reveal>Text</p>';
  const body = `${gauge('a', 3, 'data-layout="split" data-snap')}${modelScene(['', ['', label], ''], 'data-drag style="color:RED"')}`;
  const script = `window.markup = () => document.documentElement.cloneNode().outerHTML + document.body.outerHTML;
window.written = markup(); ${MOUNT}`;
  await visit.open(body, { script, css: 'html { scroll-behavior: smooth }', host: true });
  await lab.go('#s1');
  await page.setViewportSize({ width: 400, height: 700 });
  await lab.settle();
  const top = await visit.scroll();
  const [before, after, triggers] = await page.evaluate(async () => {
    story.refresh();
    story.destroy();
    story.destroy();
    await nextFrames(5);
    return [written, markup(), ScrollTrigger.getAll().length];
  });
  expect(after).toBe(before);
  expect([triggers, await visit.scroll(), await page.evaluate(() => history.scrollRestoration)]).toEqual([
    0,
    top,
    'auto',
  ]);
});

test('refresh() takes up new steps and scenes, and never shows another pose', async ({
  visit,
  lab,
  page,
}) => {
  await visit.open(gauge('a', 3), { host: true });
  await lab.go('#a1');
  const positions = await page.evaluate(async (scene) => {
    const seen = new Set();
    gsap.ticker.add(() => seen.add(shown.a.position));
    a.insertAdjacentHTML('beforeend', '<div data-step id="a3">New</div>');
    a.insertAdjacentHTML('afterend', scene);
    story.refresh();
    await story.settled();
    return [...seen];
  }, gauge('b'));
  expect(positions).toEqual([1]);
  for (const step of ['a3', 'b1']) {
    await lab.go(`#${step}`);
    await visit.reads(step);
  }
  await page.evaluate(() => [b.remove(), story.refresh()]);
  await visit.reads('a3');
  expect(await page.evaluate(() => ScrollTrigger.getAll().length)).toBe(1);
});
