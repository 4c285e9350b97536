import { glbOf } from '../../support/models.ts';
import { expect, gap, gauge, test } from '../gauge.ts';
import { expectGreenStep, fromNpm, TRIO } from '../hosts.ts';
import { modelScene } from '../lab.ts';

const FILES = {
  'gsap.js': fromNpm('gsap/dist/gsap.min.js'),
  'trigger.js': fromNpm('gsap/dist/ScrollTrigger.min.js'),
  'lenis.js': fromNpm('lenis/dist/lenis.min.js'),
};

test("a page's own GSAP and globals are left alone, and the stage stays pinned through the breakpoint", async ({
  visit,
  lab,
  page,
}) => {
  const tags = `<script src="gsap.js"></script><script src="trigger.js"></script><script>
    window.lenis = 'mine';
    window.pin = ScrollTrigger.create({ trigger: 'body > div', pin: true, end: '+=300' });
    window.globals = () => [gsap, ScrollTrigger, gsap.core.globals().ScrollTrigger, lenis, gsapVersions.length,
      Object.keys(window).filter((key) => !/^(before|story|mount|shown|scenes|__)/.test(key)).join()];
    window.before = globals();</script>`;
  const effects = '<p data-reveal>Text</p><svg data-draw><path d="M0 0H9" stroke="red"/></svg>';
  await visit.open(`${gap(200)}${gauge('a')}${effects}${tags}`, { files: FILES });
  await lab.go('#a2');
  for (const width of [400, 900]) {
    await page.setViewportSize({ width, height: 500 });
    await visit.reads('a2');
  }
  expect(await page.evaluate(() => globals().filter((value, at) => value !== before[at]))).toEqual([]);
  expect(await page.evaluate(() => ScrollTrigger.getAll().length)).toBe(1);
});

test('a Lenis from another copy, started later, is the one smoother', async ({ visit, lab, page }) => {
  await visit.open(`<script src="lenis.js"></script>${gauge('a')}`, { files: FILES });
  await page.evaluate(() => Object.assign(window, { own: new Lenis({ autoRaf: true }) }).own.stop());
  await visit.wheel(500);
  await lab.frames(20);
  await visit.restsAt(0);
  await page.evaluate(() => own.start());
  await visit.wheel(500);
  await visit.reads('a1');
  await page.evaluate(() => own.destroy());
  await visit.wheel(500);
  await visit.reads('a2');
});

test('a wheel that the page has taken for itself scrolls nothing', async ({ visit, lab, page }) => {
  await visit.open(gauge('a'));
  await page.evaluate(() => a.addEventListener('wheel', (event) => event.preventDefault()));
  await visit.wheel(500);
  await lab.frames(10);
  await visit.restsAt(0);
});

for (const [name, css, lock] of [
  ['a fixed body', '', 'position: fixed; top: -700px; width: 100%'],
  [
    'a fixed body that clips',
    'html { overflow-y: scroll }',
    'position: fixed; top: -700px; width: 100%; overflow: hidden',
  ],
  ['hidden overflow', 'html { overflow-x: hidden }', 'overflow: hidden; padding-right: 16px'],
]) {
  test(`the picture stays with its text while ${name} locks the page`, async ({ lab, page }) => {
    await lab.open(gap(200) + TRIO + gap(300), { css });
    await lab.go(700);
    await page.evaluate((lock) => document.body.setAttribute('style', lock), lock);
    await expectGreenStep({ lab, page });
    await page.evaluate(() => [document.body.removeAttribute('style'), scrollTo(0, 700)]);
    await expectGreenStep({ lab, page });
    expect((await lab.events('step')).at(-1).id).toBe('s1');
  });
}

for (const css of [
  'html { zoom: 0.8 }',
  'main { zoom: 1.25 }',
  'main { transform: scale(0.8); transform-origin: top }',
  'main { overflow: hidden; zoom: 0.75 }',
  '#scene { display: grid }',
]) {
  test(`the picture stays with its text under ${css}`, async ({ lab, page }) => {
    await lab.open(`<main>${gap(200)}${TRIO}</main>${gap(600)}`, { css });
    await lab.go('#s1');
    await expectGreenStep({ lab, page });
  });
}

test('the picture stays with its text when a drawer slides and shrinks the page, or a script scrolls by transform', async ({
  lab,
  page,
}) => {
  await lab.open(`<main style="transition: 0.2s; transform-origin: 50% 750px">${TRIO}</main>`);
  await lab.go('#s1');
  const restyle = async (css) => {
    await page.locator('main').evaluate(async (main, css) => {
      main.style.cssText += css;
      await Promise.all(main.getAnimations().map(({ finished }) => finished));
    }, css);
    await expectGreenStep({ lab, page });
  };
  await restyle('transform: translateX(-60px) scale(0.8)');
  await restyle('transition: none; position: fixed; top: 0; width: 100%; transform: translateY(-500px)');
});

test('a stage that comes after a heading, or in a wrapper, is pinned all the same', async ({ lab, page }) => {
  for (const stage of [
    '<h1>Title</h1><figure data-stage></figure>',
    '<div><figure data-stage></figure></div>',
  ]) {
    await lab.open(gap(100) + TRIO.replace('<div data-step', `${stage}<div data-step`));
    await lab.go('#s1');
    await expectGreenStep({ lab, page });
  }
});

test("the page's nodes stay its own, and a translation of them holds", async ({ lab, page }) => {
  const doll = await glbOf([
    { name: 'Body', color: 'red' },
    { name: 'Lid', color: 'blue', at: [0, 1, 0] },
  ]);
  const nest =
    '<nav data-scene="nest" data-src="doll.glb"><figure data-stage></figure><a id="one" href="#1"><b>One</b> more</a><a href="#2">Two</a></nav>';
  const script = `const walker = document.createTreeWalker(document.body); window.nodes = [];
    while (walker.nextNode()) nodes.push([walker.currentNode, walker.currentNode.parentNode]); window.story = mount()`;
  await lab.open(
    `${gap(600)}<h2 data-reveal style="width:90px">A <em>long</em> heading</h2>${gap(600)}${nest}`,
    { script, files: { 'doll.glb': doll } },
  );
  const moved = () =>
    page.evaluate(() => nodes.filter(([node, parent]) => node.parentNode !== parent).length);
  await lab.go(300);
  expect(await moved()).toBe(0);
  await lab.go('#one');
  expect(await moved()).toBe(0);
  await page.evaluate(() =>
    one
      .querySelector('b')
      .firstChild.replaceWith(Object.assign(document.createElement('font'), { textContent: 'Eins' })),
  );
  await expect(page.locator('#one [data-label]')).toHaveText('Eins more');
  await expect(page.getByRole('link', { name: 'Eins more', exact: true })).toHaveCount(1);
  await page.evaluate(() => Object.assign(one, { textContent: 'Un' }));
  await expect(page.locator('#one [data-label]')).toHaveText('Un');
});

test('a script of ours that never arrives times out as a file does', async ({ lab, page }) => {
  await page.route(
    /\/(model|gltf)-[^/]*\.js$/,
    (route) => /gltf-/.test(route.request().url()) || route.continue(),
  );
  await lab.open(modelScene(['']), {
    script: 'window.story = mount(document.body, { assets: { stallSeconds: 1 } })',
  });
  expect(await lab.events('error')).toMatchObject([{ code: 'stalled' }]);
  expect(lab.errors()).toEqual([expect.stringContaining('a script did not arrive')]);
  await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();
});

test('a story runs where AbortSignal.any is missing, and its sound outlasts a silent switch', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    delete AbortSignal.any;
    navigator.audioSession = { type: 'auto' };
  });
  await lab.open(modelScene([''], 'data-sound="a.wav"'), { files: { 'a.wav': () => {} } });
  expect((await lab.stage()).find('green').count).toBeGreaterThan(1000);
  for (const type of ['playback', 'auto']) {
    await page.getByRole('button', { name: 'Sound' }).click();
    expect(await page.evaluate(() => navigator.audioSession.type)).toBe(type);
  }
});

test("a custom kind's sound gets its button", async ({ lab, page }) => {
  const script =
    "window.story = mount(document.body, { scenes: { hum: ({ sound }) => sound('a.wav') && { update() {} } } })";
  await lab.open('<section data-scene="hum"></section>', { script });
  await expect(page.getByRole('button', { name: 'Sound' })).toBeVisible();
});

test('text that a jump or slow frames have brought into a scene is whole in its first frame', async ({
  visit,
  page,
}) => {
  await visit.open(
    gauge(
      'a',
      [1, 2, 3, 4].map((at) => `<p data-reveal id="p${at}">Text</p>`),
    ),
  );
  await expect(page.locator('#p2')).toHaveCSS('opacity', '0');
  const opacities = await page.evaluate(async () => {
    const opacity = (element) => getComputedStyle(element).opacity;
    await nextFrames(1, scrollTo(0, 500));
    const afterJump = opacity(p2);
    const now = performance.now.bind(performance);
    let lateMs = 0;
    performance.now = () => now() + lateMs;
    while (p3.getBoundingClientRect().top > innerHeight - 5) {
      lateMs += 400;
      await nextFrames(1, scrollBy(0, 60));
    }
    return [afterJump, opacity(p3), opacity(p4)];
  });
  expect(opacities).toEqual(['1', '1', '0']);
});
