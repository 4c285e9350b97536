import { glbOf } from '../../support/models.ts';
import { expect, modelScene, PHONE, test } from '../lab.ts';

const FRONT = 'data-orbit="0deg 90deg"';

test('the stage is pinned beside the text, and the page shows through it', async ({ lab, page }) => {
  await lab.open(
    `<div style="height:300px"></div>${modelScene([FRONT, '', ''])}<div style="height:900px"></div>`,
    {
      css: 'body { background: rgb(250 240 200) }',
    },
  );
  expect(await lab.rect('[data-stage]')).toMatchObject({ left: 320, top: 300, width: 480, height: 500 });
  for (const step of ['#s0', '#s1', '#s2']) {
    await lab.go(step);
    expect(await lab.rect('[data-stage]')).toMatchObject({ left: 320, top: 0, width: 480, height: 500 });
    await expect(page.locator('[data-active]')).toHaveId(step.slice(1));
  }
  expect((await lab.stage()).at(5, 5)).toEqual([250, 240, 200]);
  await lab.go(1500);
  expect((await lab.rect('[data-stage]')).top).toBeCloseTo(-200, 0);
  expect((await lab.events('step')).map(({ index }) => index)).toEqual([0, 1, 2]);
  expect((await lab.probe()).shift).toBe(0);
});

test('split-reverse and overlay place the stage', async ({ lab }) => {
  await lab.open(modelScene([FRONT], 'data-layout="Split-Reverse"'));
  expect(await lab.rect('[data-stage]')).toMatchObject({ left: 0, width: 480 });
  expect((await lab.rect('#s0')).left).toBe(480);
  await lab.open(modelScene([FRONT], 'data-layout="overlay"'));
  expect(await lab.rect('[data-stage]')).toMatchObject({ left: 0, width: 800 });
  expect((await lab.stage()).find('green').x).toBeCloseTo(399.5, 0);
});

test('the camera swings around the model, and the top gives the first picture again', async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([FRONT, 'data-orbit="0.5TURN, 90"']));
  const first = await lab.stage();
  expect(first.find('red').x).toBeLessThan(first.find('blue').x);
  await lab.between('#s0', '#s1');
  // Side on, the blue box hides the others, and is whole: the camera is neither in it nor past it.
  const side = await lab.stage();
  expect([side.find('red').count, side.find('green').count]).toEqual([0, 0]);
  expect(side.find('blue').width).toBeLessThan(200);
  await lab.go('#s1');
  const back = await lab.stage();
  expect(back.find('red').x).toBeGreaterThan(back.find('blue').x);
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, -900);
  await page.waitForFunction(() => scrollY === 0);
  await lab.settle();
  expect((await lab.stage()).differenceFrom(first)).toBe(0);
});

test('a resting scene, and one out of view, make no draw calls', async ({ lab }) => {
  await lab.open(
    `${modelScene([FRONT, 'data-orbit="40deg"'], 'data-shadow="1"')}<div style="height:3000px"></div>`,
  );
  const resting = await lab.probe();
  expect(resting.draws).toBeGreaterThan(0);
  await lab.frames(30);
  expect((await lab.probe()).draws).toBe(resting.draws);
  await lab.go(1500);
  await lab.go(2500);
  expect((await lab.probe()).draws).toBe(resting.draws);
});

for (const [name, size, at] of [
  ['millimetres', 1e-3, 0],
  ['kilometres far from the origin', 1e4, 3e6],
]) {
  test(`a model in ${name} is fitted, lit, and has a shadow`, async ({ lab }) => {
    const files = {
      'box.glb': await glbOf([{ name: 'Box', color: 'red', size: [size, size, size], at: [at, at, 0] }]),
    };
    await lab.open(modelScene(['data-orbit="30deg 65deg"'], 'data-shadow="1"', 'box.glb'), { files });
    const picture = await lab.stage();
    const box = picture.find('red');
    expect(box.width).toBeGreaterThan(300);
    expect(Math.min(box.left, box.top, 480 - box.right, 500 - box.bottom)).toBeGreaterThan(10);
    expect(picture.at(box.x, box.top + 40)[0]).toBeGreaterThan(170);
    expect(picture.find((r, g, b) => r === g && g === b && r < 245, { top: 250 }).count).toBeGreaterThan(
      2000,
    );
  });
}

test('an explicit camera and a stored one', async ({ lab }) => {
  const explicit = 'data-position="-1.5, 0,  4" data-target="-1.5 0 0" data-fov="30"';
  await lab.open(modelScene([explicit, 'data-roll="45deg"', 'data-camera="On blue"', FRONT]));
  const straight = (await lab.stage()).find('red');
  // A face 1 wide, 3.5 away, in a view 500 pixels and 30 degrees high.
  expect(straight.height).toBeCloseTo(500 / (7 * Math.tan(Math.PI / 12)), -0.5);
  expect(straight.x).toBeCloseTo(239.5, 0);
  await lab.go('#s1');
  expect((await lab.stage()).find('red').height / straight.height).toBeCloseTo(Math.SQRT2, 1);
  await lab.go('#s2');
  expect((await lab.stage()).find('blue').x).toBeCloseTo(239.5, 0);
  await lab.go('#s3');
  expect((await lab.stage()).find('green').x).toBeCloseTo(239.5, 0);
});

async function liftAt(lab) {
  const picture = await lab.stage();
  return (picture.find('red').y - picture.find('green').y) / picture.find('green').width;
}
const FAR = 'data-orbit="0 90" data-fov="2"';

test('a clip follows data-time, holds its end, and does not care how it was reached', async ({ lab }) => {
  await lab.open(
    modelScene([`${FAR} data-clip="Lift" data-time="0"`, 'data-time="500ms"', 'data-time="100%"']),
  );
  for (const [step, lift] of [
    ['#s2', 2],
    ['#s0', 0],
    ['#s1', 0.5],
    ['#s2', 2],
    ['#s1', 0.5],
  ]) {
    await lab.go(step);
    expect(await liftAt(lab)).toBeCloseTo(lift, 1);
  }
});

test('a clip with no time runs from the first step to the last', async ({ lab }) => {
  await lab.open(modelScene([`${FAR} data-clip="Lift"`, '', '']));
  await lab.between('#s0', '#s1');
  expect(await liftAt(lab)).toBeCloseTo(0.5, 1);
  await lab.go('#s2');
  expect(await liftAt(lab)).toBeCloseTo(2, 1);
});

test('data-ease shapes the way into a step', async ({ lab }) => {
  await lab.open(
    modelScene([`${FAR} data-clip="Lift" data-time="0"`, 'data-time="100%" data-ease="POWER2.IN"']),
  );
  await lab.between('#s0', '#s1');
  expect(await liftAt(lab)).toBeCloseTo(2 * 0.5 ** 3, 1);
});

test('data-play loops in real time, and only in its steps', async ({ lab }) => {
  await lab.open(modelScene([`${FAR} data-play="Lift"`, 'data-play=""']));
  await expect.poll(() => liftAt(lab)).toBeGreaterThan(1);
  await expect.poll(() => liftAt(lab)).toBeLessThan(0.9);
  await lab.go('#s1');
  expect(await liftAt(lab)).toBeCloseTo(0, 1);
  await lab.frames(20);
  const { draws } = await lab.probe();
  await lab.frames(20);
  expect((await lab.probe()).draws).toBe(draws);
});

test('two stages in view share one context, and each shows its own picture', async ({ lab, page }) => {
  const second = modelScene(['data-orbit="180 90"'], 'data-layout="overlay"').replaceAll(
    'id="s',
    'id="other-s',
  );
  await lab.open(`${modelScene([FRONT])}${second}`);
  await lab.go(250);
  const picture = await lab.look();
  const [upper, lower] = [{ bottom: 250 }, { top: 250 }];
  expect(picture.find('red', upper).x).toBeLessThan(picture.find('blue', upper).x);
  expect(picture.find('red', lower).x).toBeGreaterThan(picture.find('blue', lower).x);
  expect(picture.find('green', upper).x).toBeCloseTo(559.5, 0);
  expect(picture.find('green', lower).x).toBeCloseTo(399.5, 0);
  await expect(page.locator('[data-stage] canvas')).toHaveCount(2);
  expect((await lab.probe()).contexts).toBe(1);
});

test.describe('on a phone', () => {
  test.use({ ...PHONE, deviceScaleFactor: 3 });

  test('the stage sits on top, -mobile values win, and the pixel ratio is capped', async ({ lab, page }) => {
    await lab.open(modelScene([FRONT, `${FRONT} data-orbit-mobile="180deg 90deg"`]));
    await lab.go('#s1');
    const stage = await lab.rect('[data-stage]');
    expect(stage).toMatchObject({ left: 0, top: expect.closeTo(0), width: 390, height: 364 });
    const step = await lab.rect('#s1');
    expect(step.top + step.height / 2).toBeCloseTo((364 + 700) / 2, 0);
    const picture = await lab.stage();
    expect(picture.find('red').x).toBeGreaterThan(picture.find('blue').x);
    expect(picture.find('ink').left).toBeGreaterThan(10);
    expect(await page.locator('canvas').evaluate(({ width, height }) => [width, height])).toEqual([780, 728]);
    // Text that has passed goes under the stage, not through the model.
    await lab.between('#s0', '#s1', 0.9);
    expect((await lab.rect('#s0 h2')).bottom).toBeLessThan(260);
    const isBlack = (...channels) => Math.max(...channels) < 30;
    expect((await lab.stage()).find(isBlack).count).toBe(0);
    expect((await lab.look()).find(isBlack).count).toBeGreaterThan(100);
  });
});
