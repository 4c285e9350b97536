import { Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { pointsAt, sectionIn, turnsIn } from './clip-gauges.ts';
import { centreOf, gap, measureTeeth, spread } from './watch-gauges.ts';

const TOP_MM = -5.1;
const TOOTH_S = 1 / 56;
const flat = ({ x, y }) => new Vector2(x, y);

describe('winding', () => {
  test('takes eight clockwise turns of the crown for four of the arbor, the way that the barrel runs', () => {
    expect([measureTeeth('Ratchet wheel', TOP_MM).count, measureTeeth('Crown wheel', TOP_MM).count]).toEqual([
      56, 32,
    ]);
    for (const name of ['Crown', 'Stem']) expect(turnsIn('Wind', name, 'y')).toBeCloseTo(-8, 4);
    expect(turnsIn('Wind', 'Crown wheel')).toBeCloseTo(-7, 4);
    for (const name of ['Ratchet wheel', 'Barrel arbor']) expect(turnsIn('Wind', name)).toBeCloseTo(4, 4);
    expect(turnsIn('Run barrel', 'Barrel drum')).toBeCloseTo(1, 4);
  });

  test('joins the crown to the stem', () => {
    const heights = (name) => pointsAt(name, 'Wind', 0).map(({ y }) => y);
    expect(Math.max(...heights('Stem')) - Math.min(...heights('Crown'))).toBeGreaterThan(1);
  });

  test.each([
    ['Winding pinion', 'Crown wheel', 19.12, 'y'],
    ['Winding pinion', 'Crown wheel', 19.46, 'y'],
    ['Crown wheel', 'Ratchet wheel', TOP_MM, 'z'],
  ])('keeps %s and %s in mesh at %f mm along %s', (driver, driven, level, axis) => {
    const [one, other] = [driver, driven].map((name) => sectionIn('Wind', name, level, axis));
    for (const time of [...spread(8, 0, 2 * TOOTH_S), ...spread(5, 0, 4)])
      expect(gap(one(time), other(time)), `at ${time} s`).toSatisfy((mm) => mm > 0 && mm < 0.11);
  });

  test.each([
    ['Winding pinion', 'Main plate', 0.6],
    ['Winding pinion', 'Main plate', 0.1],
    ['Winding pinion', 'Barrel bridge foot', -0.95],
    ['Stem', 'Barrel bridge foot', -0.95],
    ['Stem', 'Barrel drum', -0.8],
    ['Clutch', 'Barrel drum', -0.8],
    ['Crown wheel', 'Barrel bridge foot', -3.7],
    ['Crown wheel', 'Barrel bridge', -4.2],
  ])('leaves %s clear of %s at %f mm', (moving, still, z) => {
    const [one, other] = [moving, still].map((name) => sectionIn('Wind', name, z)(0.013));
    expect(Math.min(one.length, other.length)).toBeGreaterThan(0);
    expect(gap(one, other)).toBeGreaterThan(0.005);
  });
});

describe('the click', () => {
  const [ratchet, click, spring] = ['Ratchet wheel', 'Click', 'Click spring'].map((name) =>
    sectionIn('Turn crown', name, TOP_MM),
  );
  const depth = (time) => Math.min(...click(time).map(([end]) => end.distanceTo(centreOf('Ratchet wheel'))));

  test('rides over each tooth under its spring, and drops behind it', () => {
    const times = spread(40, 9 * TOOTH_S, 10 * TOOTH_S);
    for (const time of times) {
      expect(gap(click(time), ratchet(time)), `at ${time} s`).toSatisfy((mm) => mm > 0 && mm < 0.08);
      expect(gap(spring(time), click(time)), `at ${time} s`).toSatisfy((mm) => mm > 0 && mm < 0.03);
    }
    expect(Math.max(...times.map(depth)) - depth(0)).toBeGreaterThan(0.35);
    expect(depth(10 * TOOTH_S)).toBeCloseTo(depth(0), 2);
  });

  test('jams a wheel that runs back, however far it is lifted among the teeth', () => {
    const back = ratchet(0.8 * TOOTH_S);
    for (const time of spread(5, 0, 0.35 * TOOTH_S)) expect(gap(click(time), back)).toBe(0);
  });
});

/** A spring's middle line from its inner end, as far as it lies outside a hub, about the axis of `centre`. */
function ribbon(points, centre, hub) {
  const rings = new Map();
  for (const point of points.map(flat)) {
    const angle = point.clone().sub(centre).angle();
    const key = Math.round(angle * 200) % 1257;
    rings.set(key, [...(rings.get(key) ?? []), point.distanceTo(centre)]);
  }
  return [...rings.values()].map((radii) => radii.filter((radius) => radius > hub).sort((a, b) => a - b));
}

/** Along each radius a ribbon has four vertices to a coil. Their mean radii, times the angle, add up to its length. */
const lengthOf = (spokes) => ((spokes.flat().reduce((a, b) => a + b) / 4) * 2 * Math.PI) / spokes.length;
const coilsOf = (spokes) => spokes.flat().length / 4 / spokes.length;

describe('the mainspring', () => {
  const at = (clip, time) => ribbon(pointsAt('Mainspring', clip, time), centreOf('Barrel'), 2.2);

  test('gains a coil for each turn of the arbor, and keeps its 38 cm', () => {
    const slack = coilsOf(at('Wind', 0));
    for (const time of [0, ...spread(9, 0, 4), 4]) {
      const spokes = at('Wind', time);
      expect(coilsOf(spokes) - slack, `at ${time} s`).toBeCloseTo(time, 1);
      expect(Math.abs(lengthOf(spokes) / 380 - 1), `at ${time} s`).toBeLessThan(0.025);
      expect(Math.max(...spokes.flat())).toBeCloseTo(7.95, 2);
    }
  });

  test('runs down by turning the barrel and the centre wheel for 32 hours, while the arbor stands', () => {
    const turns = ['Barrel drum', 'Mainspring', 'Centre wheel', 'Barrel arbor'].map((name) =>
      turnsIn('Unwind', name),
    );
    expect(turns).toEqual([4, 4, -32, 0].map((count) => expect.closeTo(count, 3)));
    for (const time of [0, 1, 3, 4])
      expect(coilsOf(at('Unwind', time))).toBeCloseTo(coilsOf(at('Wind', 4 - time)), 1);
  });
});

describe('the regulator', () => {
  test('slides its pins along the hairspring without touching it, wherever the balance is', () => {
    const pins = sectionIn('Regulate', 'Curb pins', -4.7);
    const spring = sectionIn('Regulate', 'Hairspring', -4.82 + 0.1)(0);
    for (const time of [0, 0.3, 0.5, 1])
      expect(gap(pins(time), spring)).toSatisfy((mm) => mm > 0 && mm < 0.02);
    const centre = centreOf('Balance');
    const arc = (time) =>
      pointsAt('Hairspring', 'Run balance', time)
        .map((point) => flat(point).sub(centre))
        .filter((point) => point.length() > 3.9 && Math.abs(Math.atan2(point.y, point.x) + 0.17) < 0.2);
    expect(arc(0).length).toBeGreaterThan(10);
    expect(arc(0.2).map((point) => point.length())).toEqual(
      arc(0).map((point) => expect.closeTo(point.length(), 4)),
    );
  });

  test('gains about half a minute a day for a tenth of a millimetre, by drawing away from the stud', () => {
    const length = lengthOf(ribbon(pointsAt('Hairspring', 'Run balance', 0.1), centreOf('Balance'), 0.85));
    // The period goes as the square root of the free length.
    expect((86_400 * 0.1) / length / 2).toBeCloseTo(30, -0.7);
    const fromStud = (time) =>
      flat(pointsAt('Curb pins', 'Regulate', time)[0]).distanceTo(centreOf('Hairspring stud'));
    expect(fromStud(0) - fromStud(1)).toBeGreaterThan(1);
  });
});

test('the motion works turn the hour hand once for twelve turns of the minute hand, in mesh throughout', () => {
  const turns = ['Centre wheel', 'Minute hand', 'Minute wheel', 'Hour hand'].map((name) =>
    turnsIn('Twelve hours', name),
  );
  expect(turns).toEqual([-12, -12, 4, -1].map((count) => expect.closeTo(count, 3)));
  for (const [wheel, pinion, z] of [
    ['Minute wheel', 'Cannon pinion', 1.71],
    ['Hour wheel', 'Minute pinion', 2.26],
  ]) {
    const [one, other] = [wheel, pinion].map((name) => sectionIn('Twelve hours', name, z));
    for (const time of spread(7, 0, 12))
      expect(gap(one(time), other(time))).toSatisfy((mm) => mm > 0 && mm < 0.1);
  }
});
