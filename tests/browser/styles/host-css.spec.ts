import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { modelScene } from '../lab.ts';

for (const anchoring of ['auto', 'none']) {
  test(`late changes of height keep steps and poses aligned (overflow-anchor: ${anchoring})`, async ({
    visit,
    lab,
    page,
  }) => {
    const css = `html, body { height: 100%; overflow-anchor: ${anchoring} }`;
    const details = `<details><summary>More</summary>${LONG_TEXT}</details>`;
    await visit.open(`${details}${gauge('a', ['', details, '', ''])}${gap(600)}`, { css, host: true });
    const changes = [
      () => document.querySelector('details').toggleAttribute('open'),
      () => document.querySelector('#a1 details').toggleAttribute('open'),
      () => document.body.insertAdjacentHTML('afterbegin', '<div style="height:333px"></div>'),
    ];
    for (const change of changes) {
      await lab.go('#a2');
      await lab.go((await visit.scroll()) + 50);
      await page.waitForFunction(() => !ScrollTrigger.isScrolling());
      await page.evaluate(change);
      await lab.settle();
      if (anchoring === 'auto') expect((await visit.frame()).position).toBeCloseTo(2.1, 1);
      await page.locator('#a3').evaluate((step) => step.scrollIntoView());
      await visit.reads('a3');
    }
  });
}

for (const css of [
  'transform: translateZ(0)',
  'filter: blur(0)',
  'contain: paint',
  'overflow: hidden',
  'overflow-x: hidden',
  'clip-path: inset(0)',
]) {
  test(`a stage pins inside an ancestor with ${css}`, async ({ visit, lab }) => {
    await visit.open(`${gap(300)}<div style="${css}">${gauge('a')}</div>${gap(600)}`);
    await lab.go('#a1');
    await visit.wheel(500);
    await visit.reads('a2');
    expect((await lab.look()).find('red')).toMatchObject({ left: 320, top: 0, height: 250 });
    expect(lab.warnings).toEqual([]);
  });
}

test('labels keep to their parts inside a transformed ancestor', async ({ lab }) => {
  const scene = modelScene(['', ['', '<span data-anchor="Left">Left</span>'], '']);
  const places = [];
  for (const css of ['', 'transform: translateZ(0); overflow: hidden']) {
    await lab.open(`${gap(300)}<div style="${css}">${scene}</div>`);
    await lab.go(840);
    places.push(await lab.rect('[data-anchor]'));
  }
  expect(places[0].left).toBeGreaterThan(320);
  expect(places[1]).toEqual(places[0]);
});
