import { expect, gap, test } from '../gauge.ts';
import { expectGreenStep, fromNpm, TRIO, TRIO_STEPS } from '../hosts.ts';
import { modelScene } from '../lab.ts';

/** The markup, what shows it, and what then scrolls it. */
const WAYS = {
  'the hidden attribute': [modelScene(TRIO_STEPS, 'hidden'), 'scene.hidden = false'],
  'a hidden wrapper': [`<div id="w" hidden>${TRIO}</div>`, 'w.hidden = false'],
  'hidden until found': [`<div id="w" hidden="until-found">${TRIO}</div>`, 'w.hidden = false'],
  'a closed details': [`<details id="w"><summary></summary>${TRIO}</details>`, 'w.open = true'],
  'a folded accordion': [
    `<div id="w" style="height:0;overflow:hidden">${TRIO}</div>`,
    "w.style.height = 'auto'",
  ],
  'tabs of pure CSS': [
    `<input id="w" type="radio" hidden><div class="tab">${TRIO}</div>`,
    'w.checked = true',
  ],
  'a closed dialog': [
    `<dialog id="w" style="width:700px;height:400px">${TRIO}</dialog>`,
    'w.showModal()',
    '#w',
  ],
};

for (const [name, [html, show, frame]] of Object.entries(WAYS)) {
  test(`a scene behind ${name} takes no room and fetches nothing, until it is shown`, async ({
    lab,
    page,
  }) => {
    await lab.open(`${gap(100)}${html}`, { css: 'input:not(:checked) + .tab { display: none }' });
    await lab.frames(5);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(500);
    expect(lab.server.count('trio.glb')).toBe(0);
    await page.evaluate(show);
    await lab.settle();
    await lab.go('#s1');
    await expectGreenStep({ lab, page }, frame);
  });
}

test('an invisible scene fetches nothing, and one that is hidden again gives back its buttons', async ({
  lab,
  page,
}) => {
  await lab.open(`<div id="w" style="visibility:hidden">${modelScene(TRIO_STEPS, 'data-spin')}</div>`);
  expect(lab.server.count('trio.glb')).toBe(0);
  await page.evaluate(() => w.removeAttribute('style'));
  await expect(page.getByRole('button', { name: 'Pause motion' })).toBeVisible();
  await page.evaluate(() => w.toggleAttribute('hidden'));
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'idle');
  await expect(page.getByRole('button', { name: 'Pause motion' })).toBeHidden();
});

test('a hidden step is passed over, and takes its place once it is shown', async ({ lab, page }) => {
  const [first, [second, label], third] = TRIO_STEPS;
  await lab.open(modelScene([first, [`${second} hidden`, label], third]));
  await lab.go(500);
  expect((await lab.stage()).find('blue').x).toBeCloseTo(240, -1);
  expect((await lab.events('step')).map(({ id, index }) => [id, index])).toEqual([
    ['s0', 0],
    ['s2', 2],
  ]);
  await page.evaluate(() => s1.removeAttribute('hidden'));
  await lab.settle();
  await lab.go('#s1');
  await expectGreenStep({ lab, page });
  expect(lab.server.count('trio.glb')).toBe(1);
});

test("a backdrop's hidden step fetches nothing, even under a class in an earlier layer", async ({ lab }) => {
  await lab.open(
    '<section data-scene="backdrop"><div data-step>A</div><div data-step class="hidden" data-src="trio.glb">B</div></section>',
    {
      script: `document.head.insertAdjacentHTML('afterbegin', '<style>@layer utilities { .hidden { display: none } }</style>'); window.story = mount()`,
    },
  );
  expect([lab.server.count('trio.glb'), (await lab.rect('section')).height]).toEqual([0, 500]);
});

test("a story runs in Bootstrap's tab, accordion and modal", async ({ lab, page }) => {
  const files = { 'bootstrap.js': fromNpm('bootstrap/dist/js/bootstrap.bundle.min.js') };
  const css = fromNpm('bootstrap/dist/css/bootstrap.min.css');
  const opener = (kind) =>
    `<nav class="nav" role="tablist"><button id="open" data-bs-toggle="${kind}" data-bs-target="#w">Open</button></nav>`;
  for (const [html, isOpen, frame] of [
    [
      `${opener('tab')}<div class="tab-content"><div id="w" class="tab-pane fade">${TRIO}</div></div>`,
      '.show',
    ],
    [`${opener('collapse')}<div id="w" class="collapse">${TRIO}</div>`, '.show'],
    [
      `${opener('modal')}<div id="w" class="modal fade"><div class="modal-dialog modal-xl"><div class="modal-content">${TRIO}</div></div></div>`,
      '.show',
      '#w',
    ],
  ]) {
    await lab.open(`<script src="bootstrap.js"></script>${html}`, { css, files });
    await page.click('#open');
    await page.locator(`#w${isOpen}`).waitFor();
    await page.waitForFunction(() => document.getAnimations().length === 0);
    await lab.settle();
    await lab.go('#s1');
    await expectGreenStep({ lab, page }, frame);
  }
});
