import { violationsOf } from '../axe.ts';
import { expect, modelScene, PHONE, test } from '../lab.ts';

const FRONT = 'data-position="0 0 30" data-target="0 0 0" data-fov="14deg"';
const UNIT = 500 / (60 * Math.tan((7 * Math.PI) / 180));
const slider = (what, more = '') =>
  `<label>${what} <input type="range" id="${what}" data-adjust="${what}" ${more}></label>`;
const liftOf = async (lab) => (250 - (await lab.stage()).find('green').y) / UNIT;

test("a slider shows the story's time, holds its own while its step is current, and lets go", async ({
  lab,
  page,
}) => {
  const steps = [
    [`${FRONT} data-clip="Lift" data-time="25%"`, slider('time', 'max="8"')],
    'data-time="50%"',
    '',
  ];
  await lab.open(`<main><h1>Title</h1>${modelScene(steps)}</main>`);
  await lab.go('#s0');
  const input = page.getByRole('slider', { name: 'time' });
  await expect(input).toHaveValue('2');
  await expect(input).toHaveAttribute('aria-valuetext', '25%');
  expect(await violationsOf(page)).toEqual([]);
  await input.press('End');
  await lab.settle();
  expect(await liftOf(lab)).toBeCloseTo(2, 0.8);
  const top = await page.evaluate(() => scrollY);
  await lab.go(top + 225);
  expect(await liftOf(lab)).toBeCloseTo(2, 0.8);
  await lab.go(top + 375);
  expect(await liftOf(lab)).toBeCloseTo(1.48, 0.8);
  await lab.go('#s1');
  await lab.go('#s0');
  expect(await liftOf(lab)).toBeCloseTo(0.5, 0.8);
  await expect(input).toHaveValue('2');
});

test('explosion, cut and variant follow their controls, with no new shader', async ({ lab, page }) => {
  const select =
    '<select aria-label="Finish" data-adjust="variant"><option value="">Plain<option>Sunny</select>';
  const radios =
    '<fieldset data-adjust="variant"><input type="radio" name="v" id="plain" value=""><input type="radio" name="v" id="sunny" value="Sunny"></fieldset>';
  await lab.open(
    modelScene([
      [FRONT, slider('explode') + select],
      ['data-cut="x 100%" data-variant="Sunny"', slider('cut') + radios],
    ]),
  );
  const { links } = await lab.probe();
  const see = async (color) => (await lab.settle().then(lab.stage)).find(color);
  const before = await see('blue');
  await page.locator('#explode').fill('50');
  expect((await see('blue')).x - before.x).toBeCloseTo(0.75 * UNIT, -0.8);
  await page.locator('select').selectOption('Sunny');
  expect((await see('yellow')).count).toBeGreaterThan(3000);
  await lab.go('#s1');
  await expect(page.locator('#sunny')).toBeChecked();
  await page.locator('#plain').check();
  await page.locator('#cut').fill('50');
  expect([(await see('green')).width, (await see('blue')).count]).toEqual([
    expect.closeTo(UNIT / 2, -0.8),
    0,
  ]);
  expect((await lab.probe()).links).toBe(links);
});

test('a speed of 0 stops a playing clip where it is, and under reduced motion only the hand starts it', async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([[`${FRONT} data-play="Lift"`, slider('speed')], '']));
  await expect(page.locator('#speed')).toHaveValue('100');
  await expect.poll(() => liftOf(lab), { intervals: [130] }).toBeGreaterThan(0.3);
  await page.locator('#speed').fill('0');
  await lab.frames(10);
  const stopped = await liftOf(lab);
  await lab.frames(20);
  expect(await liftOf(lab)).toBeCloseTo(stopped, 1.5);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  await lab.settle();
  await expect(page.locator('#speed')).toHaveValue('0');
  await page.locator('#speed').fill('50');
  await expect.poll(() => liftOf(lab), { intervals: [130] }).toBeGreaterThan(0.5);
});

test('in the article, controls are hidden with their labels', async ({ lab, page }) => {
  await lab.open(modelScene([['', `${slider('explode')}<p>Text</p>`]]));
  await expect(page.locator('label')).toBeVisible();
  await page.emulateMedia({ forcedColors: 'active' });
  await expect(page.locator('label')).toBeHidden();
  await page.emulateMedia({ forcedColors: 'none' });
  await page.locator('#scene').evaluate((scene) => scene.setAttribute('data-article', ''));
  await expect(page.locator('label')).toBeHidden();
  await expect(page.getByText('Text')).toBeVisible();
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a finger moves a slider', async ({ lab, page }) => {
    await lab.open(modelScene([[FRONT, slider('explode')], '']));
    const before = (await lab.stage()).find('blue').x;
    const { right, top, height } = await lab.rect('#explode');
    await page.touchscreen.tap(right - 50, top + height / 2);
    await lab.settle();
    expect((await lab.stage()).find('blue').x).toBeGreaterThan(before + 30);
  });
});
