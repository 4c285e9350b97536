import { glbOf } from '../../support/models.ts';
import { expect, modelScene, PHONE, test } from '../lab.ts';

const FRONT = 'data-orbit="0 90"';
const isFaint = (r, g, b) => Math.min(r, g, b) > 200 && Math.max(r, g, b) - Math.min(r, g, b) > 10;

test('focus fits a part wherever a clip and an explosion have put it', async ({ lab }) => {
  await lab.open(
    modelScene([
      `${FRONT} data-focus="Right"`,
      'data-explode="2"',
      'data-focus="M*" data-clip="Lift" data-time="100%"',
    ]),
  );
  for (const [step, color] of [
    ['#s0', 'blue'],
    ['#s1', 'blue'],
    ['#s2', 'green'],
  ]) {
    await lab.go(step);
    const { x, y, width } = (await lab.stage()).find(color);
    // A unit cube's sphere fits 480 pixels from 3.82 away, so its face is 3.32 away.
    const fitted = 500 / (2 * 3.32 * Math.tan(Math.PI / 12));
    expect([x, y, width]).toEqual([239.5, 249.5, fitted].map((value) => expect.closeTo(value, -1)));
  }
});

test('an explosion stays in frame, follows its axis, and lets clips play', async ({ lab }) => {
  await lab.open(
    modelScene([
      `${FRONT} data-fov="2" data-clip="Lift" data-time="0"`,
      'data-explode="1"',
      'data-explode="1 y"',
      'data-explode="1 x" data-time="50%"',
    ]),
  );
  const measure = async (step) => {
    await lab.go(step);
    const picture = await lab.stage();
    const [red, green, blue] = ['red', 'green', 'blue'].map((color) => picture.find(color));
    expect(Math.min(red.left, 479 - blue.right)).toBeGreaterThan(5);
    return [(blue.x - green.x) / green.width, (red.y - green.y) / green.width];
  };
  expect(await measure('#s1')).toEqual([expect.closeTo(3, 0.7), expect.closeTo(0, 1)]);
  expect(await measure('#s2')).toEqual([expect.closeTo(1.5, 1), expect.closeTo(0, 1)]);
  expect(await measure('#s3')).toEqual([expect.closeTo(4.05, 0.5), expect.closeTo(1, 1)]);
});

test('highlight and hide tell apart parts that share a material, and a ghost shows one layer', async ({
  lab,
}) => {
  const parts = [-1.5, 0, 1.5].map((x, index) => ({ name: `Box ${index}`, color: 'red', at: [x, 0, 0] }));
  const files = {
    'a.glb': await glbOf([...parts, { name: 'Core', color: 'blue', size: [0.5, 0.5, 0.5], at: [1.5, 0, 0] }]),
  };
  await lab.open(
    modelScene([FRONT, 'data-highlight="Box 0" data-hide="Box 1"', 'data-highlight="Core"'], '', 'a.glb'),
    { files },
  );
  const { links } = await lab.probe();
  await lab.between('#s0', '#s1');
  const [, green] = (await lab.stage()).at(240, 250);
  expect(green).toBeGreaterThan(100);
  expect(green).toBeLessThan(180);
  await lab.go('#s1');
  const picture = await lab.stage();
  expect(picture.find('red').right).toBeLessThan(160);
  expect(picture.at(240, 250)).toEqual([255, 255, 255]);
  expect(isFaint(...picture.at(395, 250))).toBe(true);
  // The ghost of the core does not show through the ghost of its box.
  expect(picture.at(395, 250)[2]).toBeCloseTo(picture.at(395, 205)[2], -0.8);
  await lab.go('#s2');
  expect((await lab.stage()).find('blue').count).toBeGreaterThan(1500);
  expect((await lab.probe()).links).toBe(links);
});

test("a cut has filled faces in each part's own colour", async ({ lab }) => {
  const files = {
    'a.glb': await glbOf([
      { name: 'Block', color: 'red', size: [2, 2, 2] },
      { name: 'Core', color: 'blue', size: [0.8, 0.8, 0.8] },
      { name: 'Front', color: 'green', size: [0.4, 0.4, 0.2], at: [0.6, 0.6, 1] },
    ]),
  };
  await lab.open(
    modelScene([`${FRONT} data-fov="2"`, 'data-cut="z 50%"', 'data-cut="-x 50%"'], '', 'a.glb'),
    { files },
  );
  const whole = await lab.stage();
  expect([whole.find('blue').count, whole.find('green').count > 0]).toEqual([0, true]);
  await lab.go('#s1');
  const cut = await lab.stage();
  const [block, core] = [cut.find('red'), cut.find('blue')];
  expect(cut.find('green').count).toBe(0);
  expect(core.width / block.width).toBeCloseTo(0.4, 1);
  expect((block.count + core.count) / block.width ** 2).toBeGreaterThan(0.97);
  await lab.go('#s2');
  expect((await lab.stage()).find('red').left).toBeCloseTo(240, -0.5);
});

test('a variant fades in over the last one', async ({ lab }) => {
  await lab.open(modelScene([FRONT, 'data-variant="Sunny"']));
  const redAtCentre = async () => (await lab.stage()).at(240, 250)[0];
  const green = await redAtCentre();
  await lab.go('#s1');
  expect((await lab.stage()).find('yellow').count).toBeGreaterThan(5000);
  const yellow = await redAtCentre();
  await lab.between('#s0', '#s1');
  expect(await redAtCentre()).toBeCloseTo((green + yellow) / 2, -1);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('all effects combine, ease, and reverse exactly', async ({ lab }) => {
    const all =
      'data-orbit="40 60" data-explode="1" data-cut="z 60%" data-variant="Sunny" data-highlight="Middle*, Right" data-hide="Left" data-focus="Middle*, Right" data-clip="Lift" data-time="50%"';
    await lab.open(modelScene([FRONT, all], 'data-shadow="1"'));
    const first = await lab.stage();
    await lab.between('#s0', '#s1', 0.4);
    const down = await lab.stage();
    await lab.go('#s1');
    const last = await lab.stage();
    expect([last.find('red').count, last.find('green').count]).toEqual([0, 0]);
    expect(Math.min(last.find('yellow').count, last.find('blue').count)).toBeGreaterThan(1500);
    await lab.between('#s0', '#s1', 0.4);
    expect((await lab.stage()).differenceFrom(down)).toBe(0);
    await lab.between('#s0', '#s1', 0.02);
    expect((await lab.stage()).differenceFrom(first, 40)).toBeLessThan(0.01);
    await lab.go(0);
    expect((await lab.stage()).differenceFrom(first)).toBe(0);
  });
});
