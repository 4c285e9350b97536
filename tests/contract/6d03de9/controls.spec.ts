import { expect, modelScene, test } from '../../browser/lab.ts';
import { BLUE, GREEN, imageOf, RED } from '../../support/media.ts';
import { expectPlaces, FOUR_COLORS, HUES } from './places.ts';

const slider = (what, more = '') =>
  `<label>${what} <input type="range" data-adjust="${what}" ${more}></label>`;

for (const [what, step, more, shown, chosen] of [
  ['time', 'data-clip="Lift" data-time="25%"', 'min="2" max="10"', '4', '9'],
  ['explode', 'data-explode="2 x"', '', '100', '30'],
  ['cut', 'data-cut="x 90%"', '', '90', '50'],
]) {
  test(`data-adjust="${what}" shows the story's value, holds its own, and eases back`, async ({
    lab,
    page,
  }) => {
    await lab.open(modelScene([[`data-orbit="0 90" ${step}`, slider(what, more)], '']));
    const input = page.getByRole('slider', { name: what });
    await expect(input).toHaveValue(shown);
    await input.fill(chosen);
    await lab.settle();
    expectPlaces(`adjust ${what} 0`, await lab.stage());
    // Not `between()`, whose visit to the next step would end the control's hold.
    await lab.go(0.7 * (await lab.rect('#s0')).height);
    expectPlaces(`adjust ${what} 0-1`, await lab.stage());
    await lab.go('#s1');
    expectPlaces(`adjust ${what} 1`, await lab.stage());
    await lab.go('#s0');
    await expect(input).toHaveValue(shown);
  });
}

test('data-adjust="variant" on a select, on radio buttons and on their fieldset', async ({ lab, page }) => {
  const radios = (name, own = '') =>
    ['', 'Sunny'].map((value) => `<input type="radio" name="${name}" value="${value}" ${own}>`).join('');
  await lab.open(
    modelScene([
      ['', '<select data-adjust="variant"><option value="">Plain<option>Sunny</select>'],
      ['data-variant="Sunny"', `<fieldset data-adjust="variant">${radios('a')}</fieldset>`],
      ['data-variant=""', radios('b', 'data-adjust="variant"')],
    ]),
  );
  const expectMiddle = async (name) =>
    expectPlaces(`adjust variant ${name}`, await lab.settle().then(lab.stage), FOUR_COLORS);
  await page.locator('select').selectOption('Sunny');
  await expectMiddle('select');
  await lab.go('#s1');
  await expect(page.locator('[name="a"][value="Sunny"]')).toBeChecked();
  await page.locator('[name="a"][value=""]').check();
  await expectMiddle('fieldset');
  await lab.go('#s2');
  await page.locator('[name="b"][value="Sunny"]').check();
  await expectMiddle('radio');
});

test('data-adjust="speed" starts a clip under reduced motion, and stops it', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open(modelScene([['data-play="Lift"', slider('speed')]]));
  const height = async () => (await lab.stage()).find(HUES.green).y;
  const input = page.getByRole('slider');
  await expect(input).toHaveValue('0');
  const start = await height();
  await input.fill('60');
  await expect.poll(async () => start - (await height())).toBeGreaterThan(15);
  await input.fill('0');
  await lab.settle();
  const stopped = await height();
  await lab.frames(15);
  expect(await height()).toBeCloseTo(stopped, 0);
});

test('data-adjust="time" in a flipbook', async ({ lab, page }) => {
  const files = {};
  for (const [at, color] of [RED, GREEN, BLUE].entries()) files[`${at + 1}.png`] = await imageOf(() => color);
  const steps = `<div data-step>${slider('time')}</div><div data-step></div>`;
  await lab.open(`<section data-scene="flipbook" data-src="{1..3}.png">${steps}</section>`, { files });
  for (const [value, color] of Object.entries({ 50: GREEN, 100: BLUE })) {
    await page.getByRole('slider').fill(value);
    await expect.poll(async () => (await lab.look()).at(600, 100)).toEqual(color);
  }
});
