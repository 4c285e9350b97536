import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrange } from '../../../src/model/labels/arrange.ts';
import { createParallax } from '../../../src/model/parallax.ts';
import { createSpins } from '../../../src/scenes/backdrop/spins.ts';
import { trace } from '../../../src/scenes/backdrop/trace.ts';
import { coarseToFine } from '../../../src/scenes/flipbook/frames.ts';
import { choreograph } from '../../../src/scenes/nest/choreography.ts';

describe('parallax', () => {
  const followed = (seconds, frames) => {
    const parallax = createParallax();
    for (let frame = 0; frame < frames; frame++)
      parallax.follow({ cursor: { x: 1, y: 0.5 }, delta: seconds / frames, reduced: false });
    return parallax;
  };

  test.each([30, 60, 144])('takes the same path at %i Hz', (hertz) => {
    expect(followed(0.5, hertz / 2)).toMatchObject({
      x: expect.closeTo(1 - Math.exp(-2.5), 9),
      y: expect.closeTo(-0.459, 3),
    });
  });

  test('never overshoots in a long frame', () => {
    expect(followed(60, 1)).toMatchObject({ x: 1, y: -0.5 });
  });
});

describe('spins', () => {
  test('one takes 1.5 s, on power2.inOut', () => {
    const spins = createSpins();
    spins.start(10);
    expect([9, 10.375, 10.75, 11.5].map(spins.turnsAt)).toEqual([0, 0.0625, 0.5, 0]);
  });

  test('however they overlap, the object only ever turns on, without a jump', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(120), { minLength: 1, maxLength: 6 }), (starts) => {
        const spins = createSpins();
        let [last, total] = [0, 0];
        for (let frame = 0; frame < 240; frame++) {
          if (starts.includes(frame)) spins.start(frame / 60);
          const turns = spins.turnsAt(frame / 60);
          const advance = turns - last - Math.round(turns - last);
          expect(advance).toBeGreaterThanOrEqual(-1e-9);
          [last, total] = [turns, total + advance];
        }
        expect(total).toBeCloseTo(starts.length);
      }),
      { seed: 5, numRuns: 30 },
    );
  });
});

test('labels stay inside the stage and off each other', () => {
  const side = fc.constantFrom(-0.8, 0, 0.8);
  const box = fc.record({
    width: fc.integer({ min: 30, max: 170 }),
    height: fc.integer({ min: 20, max: 40 }),
    pointX: fc.nat(390),
    pointY: fc.nat(380),
    way: fc.record({ x: side, y: side }),
  });
  fc.assert(
    fc.property(fc.array(box, { maxLength: 6 }), (boxes) => {
      arrange(boxes, 390, 380);
      for (const a of boxes) {
        expect(
          Math.min(a.left, a.top, 390 - a.left - a.width, 380 - a.top - a.height),
        ).toBeGreaterThanOrEqual(0);
        const covers = (b) =>
          b !== a &&
          a.left < b.left + b.width &&
          b.left < a.left + a.width &&
          a.top < b.top + b.height &&
          b.top < a.top + a.height;
        expect(boxes.filter(covers)).toEqual([]);
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('frames come coarse to fine, each once', () => {
  expect(coarseToFine(9)).toEqual([0, 8, 4, 2, 6, 1, 3, 5, 7]);
  for (const count of [1, 2, 3, 48, 1000])
    expect(coarseToFine(count).sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
});

test('a doll leaves its parent only over the rim and under the lid', () => {
  const dolls = [{}, {}];
  for (let position = 0; position <= 1; position += 0.01) {
    choreograph(dolls, 0.8, position);
    const [outer, inner] = dolls;
    const isInside = inner.x < (1 - 0.8) / 2;
    const isBeside = inner.x > (1 + 0.8) / 2;
    // The rim is halfway up a doll.
    if (!isInside && !isBeside) expect(inner.y).toBeGreaterThan(0.5);
    if (!isBeside) expect(inner.y + 0.8).toBeLessThan(outer.lid + (isInside ? 1 : 0.5));
  }
});

test('a ring is traced as two outlines that lie on its edges', () => {
  const coverage = (x, y) => 255 * Math.min(1, Math.max(0, 5.5 - Math.abs(Math.hypot(x - 25, y - 25) - 15)));
  const radii = trace(coverage, 50, 50).map((outline) => [
    ...new Set(outline.map(([x, y]) => Math.round(Math.hypot(x - 25, y - 25)))),
  ]);
  expect(radii).toEqual([[20], [10]]);
});
