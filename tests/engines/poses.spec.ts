import { STEP_RULES } from '../support/model-scene.ts';
import { PAGES } from './site.ts';
import { expect, test } from './story.ts';

const middleOf = ({ left, right }) => (left + right) / 2;
const isSolid = ({ count, width, height }) => count > 500 && count > 0.85 * width * height;
/** How far the green box stands above the red one, in its own widths. */
const liftOf = ({ red, green }) => (red.y - green.y) / green.width;

/** How bright the green box is, where the front view has it. */
const greenOf = (picture, { green }) => picture.at(green.x, green.y)[1];

/** What each step of `poses.html` shows. `seen` has the steps before it. From the front: red, green, blue. */
const CHECKS = {
  front({ red, green, blue, area, picture }) {
    expect([red, green, blue].map(isSolid)).toEqual([true, true, true]);
    expect(red.right).toBeLessThan(green.left);
    expect(green.right).toBeLessThan(blue.left);
    expect(green.x).toBeCloseTo(middleOf(area), -1);
    expect(picture.at(area.left + 5, area.top + 5)).toEqual([255, 255, 255]);
  },
  orbit: ({ red }, { front }) => expect(red.x).toBeCloseTo(front.blue.x, -1),
  focus({ blue, area }, { front }) {
    expect(blue.x).toBeCloseTo(middleOf(area), -1);
    expect(blue.height).toBeGreaterThan(2 * front.blue.height);
  },
  position({ red, green, blue, area }) {
    expect(blue.x).toBeLessThan(red.x);
    // A face 1 high and 11.5 away, in a view of 30 degrees.
    expect(green.height).toBeCloseTo(area.height / (23 * Math.tan(Math.PI / 12)), -1);
  },
  target: ({ red, area }) => expect(red.x).toBeCloseTo(middleOf(area), -1),
  roll({ red, blue }) {
    expect(red.x).toBeCloseTo(blue.x, -1);
    expect(Math.abs(red.y - blue.y)).toBeGreaterThan(2 * red.width);
  },
  fov: ({ green, area }) => expect(green.height).toBeCloseTo(area.height / (23 * Math.tan(Math.PI / 6)), -1),
  camera({ blue, area }) {
    expect(blue.x).toBeCloseTo(middleOf(area), -1);
    // The camera's square view is fitted to the stage's shorter side.
    expect(blue.height).toBeCloseTo(area.width / (5 * Math.tan(0.3)), -1);
  },
  clip: (colors) => expect(liftOf(colors)).toBeCloseTo(2, 0.5),
  time: (colors) => expect(liftOf(colors)).toBeCloseTo(0.5, 0.5),
  explode({ green, blue }, { front }) {
    const gap = (front.blue.x - front.green.x) / front.green.width;
    expect((blue.x - green.x) / green.width).toBeGreaterThan(1.3 * gap);
  },
  highlight({ blue, picture }, { front }) {
    expect(blue.count / front.blue.count).toBeCloseTo(1, 1);
    const [solid, ghost] = [front.picture, picture].map((each) =>
      Math.min(...each.at(front.red.x, front.red.y)),
    );
    expect(ghost).toBeGreaterThan((solid + 255) / 2);
    expect(ghost).toBeLessThan(255);
  },
  hide({ ink, green }, { front }) {
    expect(green.x).toBeCloseTo(front.green.x, -1);
    expect(ink.left).toBeCloseTo(green.left, -1);
  },
  // From the right, the blue box is gone, and the green one's cut face hides all but the top of the red.
  cut({ red, green, blue }) {
    expect([isSolid(green), blue.count]).toEqual([true, 0]);
    expect(red.count).toBeLessThan(green.count / 5);
  },
  variant({ green, yellow }, { front }) {
    expect(green.count).toBe(0);
    expect(yellow.count / front.green.count).toBeCloseTo(1, 1);
  },
  fit: ({ green, area }) => expect(green.width / area.width).toBeCloseTo(0.88, 1),
  move: (colors) => expect(liftOf(colors)).toBeCloseTo(1.5, 0.5),
  turn: ({ green, red }) => expect(green.height / red.height).toBeCloseTo(Math.SQRT2, 0.5),
  scale: ({ red, green, blue }) =>
    expect([red.count, green.height / blue.height]).toEqual([0, expect.closeTo(0.5, 0.8)]),
  pieces({ red, green, blue }) {
    expect(red.y).toBeCloseTo(blue.y, -1);
    expect(green.y).toBeLessThan(red.y - 10);
  },
  tint({ red, yellow }, { front }) {
    expect(red.count).toBe(0);
    expect(yellow.x).toBeCloseTo(front.red.x, -1);
  },
  exposure: ({ picture }, { front }) =>
    expect(greenOf(picture, front)).toBeLessThan(0.75 * greenOf(front.picture, front)),
  'env-turn': ({ picture }, { front }) =>
    expect(greenOf(picture, front)).toBeLessThan(greenOf(front.picture, front) - 10),
  shadow({ picture, green }) {
    const [r, g, b] = picture.at(green.x, green.bottom + 4);
    expect([r < 235, Math.abs(g - r) + Math.abs(b - r) < 6]).toEqual([true, true]);
  },
  region({ blue, picture }, { front }) {
    expect(picture.at(blue.x, blue.y)).toEqual(front.picture.at(blue.x, blue.y));
    expect(Math.min(...picture.at(front.red.x, front.red.y))).toBeGreaterThan(170);
  },
};

test('every step attribute has a step in this suite', () => {
  const markup = Object.values(PAGES).join();
  expect(Object.keys(STEP_RULES).filter((name) => !new RegExp(`data-${name}="[^"]`).test(markup))).toEqual(
    [],
  );
});

test('model: each step attribute changes the picture as it says', async ({ story }) => {
  await story.open('plain/poses.html');
  const seen = {};
  for (const [name, check] of Object.entries(CHECKS)) {
    await test.step(name, async () => {
      await story.go(`#${name}`);
      seen[name] = await story.colors();
      check(seen[name], seen);
    });
  }

  await test.step('ease', async () => {
    await story.go('#time');
    await story.run(() => scrollBy(0, document.querySelector('#time').offsetHeight / 2));
    await story.rest();
    // Half way from 0.5 to 2, where the default ease would be at 1.25.
    expect(liftOf(await story.colors())).toBeCloseTo(0.5 + 1.5 * 0.5 ** 5, 0.5);
  });

  await test.step('play', async () => {
    await story.go('#play');
    // An uneven interval, so that no beat with the clip's loop can hide a part of it.
    const lift = () => expect.poll(async () => liftOf(await story.colors()), { intervals: [130] });
    await lift().toBeGreaterThan(1.1);
    await lift().toBeLessThan(0.9);
  });
});

test('model: occlusion, edges and the rim are laid over the picture', async ({ story }) => {
  await story.open('plain/overlay.html');
  const { green, blue, yellow, red, picture } = await story.colors();
  expect(yellow.count).toBeGreaterThan(blue.height);
  expect(red.right).toBeGreaterThan(blue.right);
  // The green box is darker where it goes behind the blue one.
  const [open, shaded] = [green.left + 4, green.right - 3].map((x) => picture.at(x, green.y)[1]);
  expect(shaded).toBeLessThan(0.93 * open);
});
