import { expect, modelScene, PHONE, test } from '../browser/lab.ts';
import { BLUE, GREEN, RED } from '../support/media.ts';

const GAP = '<div style="height:1000px"></div>';
const is = (color) => (r, g, b) => [r, g, b].every((value, at) => Math.abs(value - color[at]) < 30);
const count = async (lab, color) => (await lab.look()).find(is(color)).count;
const near = (value) => expect.closeTo(value, -0.5);

test('data-reveal and data-toggle-actions', async ({ lab, page }) => {
  await lab.open(
    `${GAP}<h2 data-reveal style="color:#f00; font-size:60px">Heading</h2><p id="once" data-reveal>Once</p>
    <p id="again" data-reveal data-toggle-actions="play none none reverse">Again</p>${GAP}`,
  );
  await expect(page.locator('#once')).toHaveCSS('opacity', '0');
  await lab.go(900);
  for (const id of ['#once', '#again']) await expect(page.locator(id)).toHaveCSS('opacity', '1');
  await expect.poll(() => count(lab, RED)).toBeGreaterThan(1000);
  await expect(page.getByRole('heading', { name: 'Heading' })).toBeVisible();
  await lab.go(0);
  await expect(page.locator('#again')).toHaveCSS('opacity', '0');
  await expect(page.locator('#once')).toHaveCSS('opacity', '1');
});

test('data-draw', async ({ lab }) => {
  await lab.open(
    `${GAP}<svg data-draw width="600" height="100"><path d="M0 10H600V90H0z" stroke="#f00" stroke-width="8" fill="#00f"/></svg>${GAP}`,
  );
  await lab.go(555);
  await expect.poll(() => count(lab, RED)).toBe(0);
  await lab.go(630);
  const begun = await count(lab, RED);
  expect([begun > 0, await count(lab, BLUE)]).toEqual([true, 0]);
  await lab.go(850);
  expect(await count(lab, RED)).toBeGreaterThan(1.3 * begun);
  expect(await count(lab, BLUE)).toBeGreaterThan(40_000);
});

test('the custom properties of the layout, and --scrollstage-progress', async ({ lab, page }) => {
  await lab.open(modelScene(['', '', '']) + GAP, {
    css: `body { --scrollstage-top: 60px; --scrollstage-text-width: 50%; --scrollstage-step-height: 700px;
      --scrollstage-gutter: 33px; --scrollstage-measure: 150px }
      [data-stage] { order: calc(var(--scrollstage-progress) * 100) }`,
  });
  for (const [index, progress] of ['0', '50', '100'].entries()) {
    await lab.go(`#s${index}`);
    await expect(page.locator('[data-stage]')).toHaveCSS('order', progress);
  }
  await lab.go('#s1');
  const stage = { x: near(400), y: near(60), width: near(400), height: near(440) };
  expect(await lab.rect('[data-stage]')).toMatchObject(stage);
  expect(await lab.rect('#s1')).toMatchObject({ width: near(400), height: near(700) });
  expect(await lab.rect('#s1 h2')).toMatchObject({ x: near(33), width: near(150) });
});

test('the custom properties of labels and text', async ({ lab, page }) => {
  const label = '<span data-anchor="Left">Label</span>';
  await lab.open(modelScene([['', label]], 'data-layout="overlay"'), {
    css: `body { --scrollstage-label-background: #010203; --scrollstage-label-color: #040506;
      --scrollstage-halo: #070809; --scrollstage-accent: #f0f }`,
  });
  await expect(page.getByText('Label')).toHaveCSS('background-color', 'rgb(1, 2, 3)');
  await expect(page.getByText('Label')).toHaveCSS('color', 'rgb(4, 5, 6)');
  await expect(page.locator('h2')).toHaveCSS('text-shadow', /rgb\(7, 8, 9\)/);
  await expect.poll(() => count(lab, [255, 0, 255])).toBeGreaterThan(5);
});

test('the custom properties of the progress bar and the fade', async ({ lab, page }) => {
  const model = lab.server.files['trio.glb'];
  let finish = null;
  function slow(_, response) {
    response.writeHead(200, { 'content-length': model.length }).write(model.subarray(0, 2000));
    finish = () => response.end(model.subarray(2000));
  }
  await lab.open(modelScene([''], '', 'slow.glb'), {
    files: { 'slow.glb': slow },
    wait: false,
    css: `body { --scrollstage-accent: #f00; --scrollstage-progress-track: #00f; --scrollstage-fade: 77s }
      [data-scene] [data-status] progress { height: 20px }`,
  });
  await expect(page.getByRole('progressbar', { name: 'Loading' })).toHaveCSS('height', '20px');
  for (const color of [RED, BLUE]) await expect.poll(() => count(lab, color)).toBeGreaterThan(40);
  await expect.poll(() => finish).not.toBeNull();
  finish();
  const durations = () => document.getAnimations().map(({ effect }) => effect.getTiming().duration);
  await expect.poll(() => page.evaluate(durations)).toContain(77_000);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('the custom properties of a stacked stage', async ({ lab }) => {
    await lab.open(modelScene(['', '']), {
      css: 'body { --scrollstage-stacked-height: 200px; --scrollstage-background: #0f0 }',
    });
    await lab.go('#s1');
    expect(await lab.rect('[data-stage]')).toMatchObject({ y: near(0), width: near(390), height: near(200) });
    expect((await lab.look()).at(5, 5)).toEqual(GREEN);
  });
});
