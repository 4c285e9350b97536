import { glbOf } from '../../support/models.ts';
import { expect, PHONE, test } from '../lab.ts';

const NEST = `<nav data-scene="nest" data-src="doll.glb" data-lid="Hat" data-shadow="0">
  <a id="a" href="#one">One</a><a id="b" href="#two">Two</a><a id="c" href="#three">Three</a></nav>`;
const files = {
  'doll.glb': await glbOf([
    { name: 'Hat', color: 'red', size: [1, 0.7, 1], at: [0, 0.7, 0] },
    { name: 'Boots', color: 'blue', size: [1, 0.7, 1] },
  ]),
};

/** Stricter than blue, which the fringes of a label's letters can be. */
const isBoots = (r, g, b) => r < 25 && g < 25 && b > 90;

/** The runs of columns in which a colour shows, left to right. */
function columnsOf(picture, color) {
  const runs = [];
  for (let x = 0; x < picture.width; x++) {
    if (picture.find(color, { left: x, right: x + 1 }).count === 0) continue;
    if (runs.at(-1)?.right === x - 1) runs.at(-1).right = x;
    else runs.push({ left: x, right: x });
  }
  return runs.map(({ left, right }) => ({
    x: (left + right) / 2,
    ...picture.find(color, { left, right: right + 1 }),
  }));
}

test('each lid lifts in turn, and each doll is a link', async ({ lab, page }) => {
  await lab.open(NEST, { files });
  const closed = await lab.look();
  expect(columnsOf(closed, isBoots)).toHaveLength(1);
  await expect(page.locator('#b [data-label]')).toHaveCSS('opacity', '0');
  await lab.between('#a', '#b', 0.25);
  const open = await lab.look();
  expect(open.find('blue').y - open.find('red').top).toBeGreaterThan(
    1.5 * (closed.find('blue').y - closed.find('red').top),
  );

  await lab.go('#c');
  const picture = await lab.look();
  const dolls = columnsOf(picture, isBoots);
  expect(dolls).toHaveLength(3);
  const heightOf = ({ x }) => picture.find(isBoots, { left: x, right: x + 1 }).height;
  expect(heightOf(dolls[2]) / heightOf(dolls[0])).toBeCloseTo(0.82 ** 2, 1);
  for (const [index, id] of ['#a', '#b', '#c'].entries()) {
    const { left, right, top } = await lab.rect(`${id} [data-label]`);
    expect(Math.abs((left + right) / 2 - dolls[index].x)).toBeLessThan(25);
    expect(top).toBeGreaterThan(dolls[index].y);
  }
  expect(lab.server.count('doll.glb')).toBe(1);
  await page.mouse.click(dolls[1].x, dolls[1].y);
  await expect(page).toHaveURL(/#two$/);
});

test('Tab brings out the next doll, and Enter follows it', async ({ lab, page }) => {
  await lab.open(NEST, { files });
  for (let press = 0; press < 3; press++) await page.keyboard.press('Tab');
  await lab.settle();
  await expect(page.locator('#c [data-label]')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('#c [data-label]')).toHaveCSS('outline-style', 'solid');
  expect(columnsOf(await lab.look(), isBoots)).toHaveLength(3);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/#three$/);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('the whole row is in view, and a tap on a label follows it', async ({ lab, page }) => {
    await lab.open(NEST, { files });
    await lab.go('#c');
    const row = (await lab.look()).find('ink');
    expect(Math.min(row.left, row.top, 389 - row.right, 699 - row.bottom)).toBeGreaterThan(0);
    await page.locator('#a [data-label]').tap();
    await expect(page).toHaveURL(/#one$/);
  });
});

test('without WebGL it is a plain list of links', async ({ lab, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await lab.open(NEST, { files });
  for (const name of ['One', 'Two', 'Three'])
    await expect(page.getByRole('link', { name })).toBeInViewport({ ratio: 1 });
  await page.getByRole('link', { name: 'Two' }).click();
  await expect(page).toHaveURL(/#two$/);
  expect(lab.errors().filter((error) => !/WebGL/.test(error))).toEqual([]);
});
