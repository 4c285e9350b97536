import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approach } from '../../../src/common/math.ts';
import { positionAt, scrollAt, snapTarget } from '../../../src/scroll/stops.ts';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 500 });
const between = (min, max) => fc.double({ min, max, noNaN: true });
const whole = (min, max) => fc.integer({ min, max });

/** Stops with at least 200 pixels between the places where the page may rest. */
const stops = fc
  .array(fc.tuple(whole(200, 1200), fc.oneof(fc.constant(0), whole(30, 900))), { minLength: 2, maxLength: 8 })
  .map((steps) => {
    let edge = 0;
    return steps.map(([gap, slack]) => {
      edge += gap + 2 * slack;
      return { mark: edge - slack, slack };
    });
  });
const plain = (marks) => marks.map((mark) => ({ mark, slack: 0 }));
const scroll = whole(-100, 12_000);

test('a position never falls as the page goes down, and stays among the steps', () => {
  check(stops, scroll, whole(0, 3000), (stops, top, more) => {
    expect(positionAt(stops, top)).toBeGreaterThanOrEqual(0);
    expect(positionAt(stops, top + more)).toBeGreaterThanOrEqual(positionAt(stops, top));
    expect(positionAt(stops, top + more)).toBeLessThanOrEqual(stops.length - 1);
  });
});

test('a step holds exactly at the whole pixel nearest to its mark, and all through a long text', () => {
  check(stops, between(0, 1), between(-1, 1), (stops, fraction, share) => {
    const shifted = stops.map(({ mark, slack }) => ({ mark: mark + fraction, slack }));
    const positions = shifted.map(({ mark, slack }) => positionAt(shifted, Math.round(mark + share * slack)));
    expect(positions).toEqual([...stops.keys()]);
  });
});

test('a position leads back to its scroll position', () => {
  check(stops, between(0, 1), (stops, share) => {
    const marks = stops.map(({ mark }) => mark);
    const top = marks[0] + share * (marks.at(-1) - marks[0]);
    expect(Math.abs(scrollAt(marks, positionAt(plain(marks), top)) - top)).toBeLessThan(1.001);
  });
});

test('marks that the end of the page has pushed together still give a number', () => {
  expect([0, 100, 101, 900].map((top) => positionAt(plain([0, 100, 100, 101]), top))).toEqual([0, 1, 1, 3]);
  expect(positionAt([], 50)).toBe(0);
});

test('approach takes the same path at 30, 60 and 144 Hz', () => {
  check(between(-100, 100), between(-100, 100), between(0.1, 20), whole(1, 6), (from, to, rate, sixths) => {
    const after = (hertz) =>
      Array((hertz * sixths) / 6)
        .fill(0)
        .reduce((value) => approach(value, to, rate, 1 / hertz), from);
    expect(after(30)).toBeCloseTo(after(144), 8);
    expect(after(60)).toBeCloseTo(after(144), 8);
  });
});

test('approach never overshoots, however long the frame', () => {
  check(whole(-100, 100), whole(-100, 100), between(0, 50), between(0, 600), (from, to, rate, seconds) => {
    const value = approach(from, to, rate, seconds);
    expect(value).toBeGreaterThanOrEqual(Math.min(from, to));
    expect(value).toBeLessThanOrEqual(Math.max(from, to));
  });
});

test('a snap ends where the page may rest, and the page is free there and outside the stops', () => {
  check(stops, scroll, scroll, (stops, end, start) => {
    const rests = (top) => stops.some(({ mark, slack }) => Math.abs(top - mark) <= slack);
    const outside = end < stops[0].mark || end > stops.at(-1).mark;
    const target = snapTarget(stops, end, start);
    expect(target === undefined).toBe(outside || rests(end));
    if (target === undefined) return;
    expect(rests(target)).toBe(true);
    expect(snapTarget(stops, target)).toBeUndefined();
  });
});

test('equal gestures move one step, down or up', () => {
  check(stops, whole(25, 199), (stops, by) => {
    const [above, below] = [stops[0].mark + stops[0].slack, stops[1].mark - stops[1].slack];
    expect(snapTarget(stops, above + by, above)).toBe(below);
    expect(snapTarget(stops, below - by, below)).toBe(above);
  });
});

test('a tremor is undone, a jump goes to the nearest, and a long text is read to its end first', () => {
  const stops = [
    { mark: 0, slack: 0 },
    { mark: 1000, slack: 300 },
    { mark: 2000, slack: 0 },
  ];
  expect(snapTarget(stops, 10, 0)).toBe(0);
  expect([snapTarget(stops, 300), snapTarget(stops, 400)]).toEqual([0, 700]);
  expect([snapTarget(stops, 1900, 1000), snapTarget(stops, 100, 1000)]).toEqual([1300, 700]);
});
