import { fromNpm, TRIO, TRIO_STEPS } from '../hosts.ts';
import { expect, modelScene, test } from '../lab.ts';

const RESET = '* { margin: 0; padding: 0 }';
const PREFLIGHT = fromNpm('tailwindcss/preflight.css');
const THEMES = {
  'a two-line reset': RESET,
  Bootstrap: fromNpm('bootstrap/dist/css/bootstrap.min.css'),
  "Tailwind's preflight": PREFLIGHT,
  "Tailwind's preflight in its layer": `@layer theme, base, utilities; @layer base { ${PREFLIGHT} }`,
  'a reset in a layer of any name': `@layer mine { ${RESET} }`,
  Pico: fromNpm('@picocss/pico/css/pico.classless.min.css'),
  'rules for tags': `body main section { display: flex; padding: 3rem; overflow: hidden } section div { margin: 1rem; max-width: 9rem }
    main figure { margin: 2rem; padding: 1rem; border: 4px solid } span { position: relative } canvas, svg { height: auto }`,
};
/** The page's own frame and type are its own business. */
const FRAME = `body > main { margin: 0 !important; padding: 0 !important; max-width: none !important }
  html, body, h2, #label a { margin: 0; font: 16px/1.4 sans-serif !important; background: none }`;
const SCENE = `<main>${modelScene(TRIO_STEPS, 'data-layout="split-reverse" data-spin="0.001"')}</main>`;

/** Runs in the page. */
const boxes = () =>
  ['[data-stage]', 'canvas', '#s1', '#s1 h2', '#label', '[data-control=pause]'].map((selector) => {
    const { left, top, width, height } = document.querySelector(selector).getBoundingClientRect();
    return [selector, ...[left, top, width, height].map(Math.round)].join(' ');
  });

test('resets, frameworks and themes leave the layout as it is, on a desktop and a phone', async ({
  lab,
  page,
}) => {
  async function layoutWith(css) {
    await lab.open(SCENE, { css: css + FRAME });
    const seen = [];
    for (const width of [800, 390]) {
      await page.setViewportSize({ width, height: 500 });
      await lab.settle();
      await lab.go('#s1');
      seen.push(await page.evaluate(boxes));
    }
    return seen;
  }
  const plain = await layoutWith('');
  for (const [name, css] of Object.entries(THEMES))
    expect(await layoutWith(css.replace(/@charset.*?;/, '')), name).toEqual(plain);
});

test('rules aimed at our attributes win: before our stylesheet, after it, and in a layer', async ({
  lab,
  page,
}) => {
  await lab.open(TRIO, {
    css: `${RESET} @layer mine { [data-anchor] { padding: 3px } } [data-stage] { width: 200px; inset-inline-end: 30px }`,
  });
  await page.evaluate(() =>
    document.head.insertAdjacentHTML('afterbegin', '<style>[data-step] { padding: 7px }</style>'),
  );
  await lab.go('#s1');
  await expect(page.locator('#s1')).toHaveCSS('padding', '7px');
  await expect(page.locator('#label')).toHaveCSS('padding', '3px');
  expect(await lab.rect('[data-stage]')).toMatchObject({ left: 570, top: 0, width: 200 });
});

test('the stylesheet selects only what is marked as ours', async ({ lab, page }) => {
  await lab.open(TRIO);
  const selectors = await page.evaluate(() => {
    const of = (rule) =>
      rule instanceof CSSKeyframesRule ? [] : (rule.selectorText ?? [...(rule.cssRules ?? [])].flatMap(of));
    return [document.styleSheets[0], ...document.adoptedStyleSheets].flatMap(of);
  });
  expect(selectors.length).toBeGreaterThan(30);
  expect(selectors.filter((selector) => !selector.includes('[data-'))).toEqual([]);
});

test('nothing unseen takes a pointer', async ({ lab, page }) => {
  const home = '<a id="home" href="#went" style="display:inline-block;padding:6px">Home</a>';
  const unseen =
    '<p data-reveal data-toggle-actions="none none none none"><a id="unseen" href="#no">Unseen</a></p>';
  await lab.open(`${home}${TRIO}${unseen}`, {
    css: 'a, span { pointer-events: auto }',
    script: '',
    wait: false,
  });
  const hit = (id) =>
    page.evaluate((id) => {
      const { left, top } = document.getElementById(id).getBoundingClientRect();
      return document.elementFromPoint(left + 12, top + 10).id;
    }, id);
  expect(await hit('home')).toBe('home');
  await page.evaluate(() => Object.assign(window, { story: mount() }).story.settled());
  expect(await hit('home')).toBe('home');
  await lab.go('#s1');
  await page.locator('#label a').click({ trial: true });
  await expect(page.locator('[data-reveal]')).toHaveCSS('opacity', '0');
  await lab.go(1e5);
  expect(await hit('unseen')).not.toBe('unseen');
});

test('a stacked stage follows the colour of a wrapper, through a transition too', async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  const css =
    '#app { background: #fff; transition: background 0.2s } #app.dark { background: #111 } [data-theme=sea] #app { background: #024 }';
  await lab.open(`<div id="outer"><div id="app">${TRIO}</div></div>`, { css });
  await page.evaluate(() => app.classList.add('dark'));
  await expect(page.locator('[data-stage]')).toHaveCSS('background-color', 'rgb(17, 17, 17)');
  await page.evaluate(() => outer.setAttribute('data-theme', 'sea'));
  await expect(page.locator('[data-stage]')).toHaveCSS('background-color', 'rgb(0, 34, 68)');
});
