import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { PHONE } from '../lab.ts';

const TARGETS = {
  '#a2': 'a2',
  '#a1-title': 'a1',
  '#label': 'a3',
  '#%C3%A9t%C3%A9%201.5': 'a2',
  '#old': 'a1',
  './#a': 'a0',
};
const links = [...Object.keys(TARGETS), '#after', '#', '#long0', '#deep'].map(
  (href) => `<a href="${href}">go</a>`,
);
const STORY = `<nav style="position:fixed;z-index:9;bottom:0">${links.join(' ')}</nav>${gap(700)}
${gauge('a', ['', '<a name="old"></a>', '<p id="été 1.5">Summer</p>', '<span data-anchor="x" id="label">Label</span>'])}
<main id="after" tabindex="-1" style="height:900px"><button>Next</button></main>
${gauge('long', [`${LONG_TEXT}<p id="deep">Deep</p>`, ''])}`;
const SMOOTH = 'html { scroll-behavior: smooth }';
const follow = (page, href) => page.locator(`nav a[href="${href}"]`).click();

for (const [name, css, device] of [
  ['', '', {}],
  [', with smooth scrolling in CSS', SMOOTH, {}],
  [', on a phone', '', PHONE],
]) {
  test.describe(`links${name}`, () => {
    test.use(device);

    test('every form of link ends on its step, with its address', async ({ visit, lab, page }) => {
      await visit.open(STORY, { css });
      for (const [href, step] of Object.entries(TARGETS)) {
        await follow(page, href);
        await visit.reads(step);
        expect(page.url()).toBe(new URL(href, lab.server.url).href);
      }
      await follow(page, '#deep');
      await expect(page.locator('#deep')).toBeInViewport();
      await follow(page, '#long0');
      await expect(page.locator('#long0-title')).toBeInViewport();
      await follow(page, '#');
      await visit.restsAt(0);
      expect(await page.locator('html').getAttribute('style')).toBeNull();
    });

    test('the page opens on a hash', async ({ visit, lab, page }) => {
      for (const hash of ['#a2', '#label', '#old']) {
        await page.goto('about:blank');
        await visit.open(STORY, { css, path: hash });
        await visit.reads(TARGETS[hash]);
      }
      await page.goto('about:blank');
      await visit.open(STORY, { css, path: '#after' });
      await expect.poll(async () => (await lab.rect('#after')).top).toBeCloseTo(0, 0);
    });

    test('Back, Forward and reload return to where the visitor was', async ({ visit, lab, page }) => {
      await visit.open(STORY, { css });
      await lab.go(1400);
      const { position } = await visit.frame();
      await follow(page, '#label');
      await visit.reads('a3');
      await page.goBack();
      await visit.restsAt(1400);
      await page.reload();
      await visit.restsAt(1400);
      expect((await visit.frame()).position).toBe(position);
      expect((await lab.rect('[data-stage]')).top).toBeCloseTo(0, 0);
      await page.goto(`${lab.server.url}lab/style.css`);
      await page.goBack();
      await visit.restsAt(1400);
    });
  });
}

test('a skip link moves the focus, and a typed or repeated hash is followed', async ({
  visit,
  lab,
  page,
}) => {
  await visit.open(STORY);
  await page.locator('a[href="#after"]').press('Enter');
  await visit.restsAt(2700);
  await expect(page.locator('#after')).toBeFocused();
  await page.goto(`${lab.server.url}#label`);
  await visit.reads('a3');
  await lab.go(0);
  await follow(page, '#label');
  await visit.reads('a3');
});

test('a link that the host has taken over is left to it', async ({ visit, lab, page }) => {
  await visit.open(STORY, { path: '#a2' });
  await lab.go(100);
  await page.evaluate(() => document.addEventListener('click', (event) => event.preventDefault()));
  await follow(page, '#a2');
  await lab.frames(5);
  await visit.restsAt(100);
});

for (const css of ['', SMOOTH]) {
  test(`a link wins over a glide and over a refresh${css && ', when it is smooth'}`, async ({
    visit,
    page,
  }) => {
    await visit.open(STORY, { css, host: true });
    await page.evaluate(async () => {
      document.body.dispatchEvent(new WheelEvent('wheel', { deltaY: 300, bubbles: true, cancelable: true }));
      await nextFrames(2);
      location.hash = 'after';
      await nextFrames(4);
      ScrollTrigger.refresh();
    });
    await visit.restsAt(2700);
  });
}

test('a story that is mounted late does not pull the visitor back to the hash', async ({ visit, page }) => {
  await visit.open(STORY, { path: '#a2', script: '', wait: false });
  await page.evaluate(() => {
    scrollTo(0, 900);
    window.story = mount(document.body, { scenes });
    return story.settled();
  });
  await visit.restsAt(900);
});
