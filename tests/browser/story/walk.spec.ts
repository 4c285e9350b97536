import fc from 'fast-check';
import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { modelScene } from '../lab.ts';

const MODEL = modelScene(
  [
    'data-orbit="0 80" data-orbit-mobile="40 60"',
    ['data-orbit="120 60" data-explode="1"', '<span data-anchor="Left">Left</span>'],
    ['data-focus="Right" data-clip="Lift"', LONG_TEXT],
    'data-focus="" data-explode="0"',
  ],
  'data-scrub="0.3"',
);
const BODY = `${gap(200)}${MODEL}${gauge('a', 3, 'data-layout="split" data-snap')}${gap(300)}`;

const move = fc.oneof(
  fc.tuple(fc.constant('jump'), fc.integer({ min: 0, max: 4500 })),
  fc.tuple(fc.constant('wheel'), fc.integer({ min: -900, max: 900 })),
  fc.tuple(fc.constant('key'), fc.constantFrom('Space', 'PageDown', 'PageUp', 'ArrowDown', 'Home', 'End')),
  fc.tuple(fc.constant('resize'), fc.constantFrom([800, 500], [360, 600], [600, 340])),
  fc.tuple(fc.constant('hash'), fc.constantFrom('s1', 's2', 'a1-title')),
  fc.tuple(fc.constantFrom('reload', 'refresh', 'frames')),
);
const walks = fc.sample(fc.array(move, { minLength: 12, maxLength: 12 }), {
  seed: 7,
  numRuns: 3,
  unbiased: true,
});

walks.forEach((walk, index) => {
  test(`random walk ${index + 1} ends on the picture of a fresh load`, async ({ visit, lab, page }) => {
    const css = '[data-scrollstage-controls] { display: none }';
    await visit.open(BODY, { css });
    const moves = {
      jump: (top) => page.evaluate((top) => scrollTo(0, top), top),
      wheel: visit.wheel,
      key: (key) => page.keyboard.press(key),
      resize: ([width, height]) => page.setViewportSize({ width, height }),
      hash: (hash) => page.evaluate((hash) => Object.assign(location, { hash }).hash, hash),
      reload: () => page.reload(),
      refresh: () => page.evaluate(() => story.refresh()),
      frames: () => lab.frames(5),
    };
    // No move waits for the one before to end.
    for (const [name, value] of walk) await moves[name](value);
    await lab.frames(20);
    await lab.settle();
    const [top, walked] = [await visit.scroll(), await lab.look()];

    await page.goto('about:blank');
    await visit.open(BODY, { css, wait: false });
    await lab.go(top);
    expect(await visit.scroll(), JSON.stringify(walk)).toBe(top);
    expect((await lab.look()).differenceFrom(walked, 2), JSON.stringify(walk)).toBe(0);
  });
});
