import { expect, test } from './story.ts';

test('backdrop: shapes, colours, text, a model and cards, each opposite its text', async ({ story }) => {
  await story.open('plain/backdrop.html');
  await story.clickOn('[data-control="pause"]');
  await story.waitFor(() => document.querySelector('[data-control="pause"][aria-pressed="true"]') !== null);
  const at = (step) => story.go(step).then(() => story.colors());

  const { blue: sphere } = await at('#sphere');
  expect(sphere.left).toBeGreaterThan(400);
  expect(sphere.count / (sphere.width * sphere.height)).toBeCloseTo(Math.PI / 4, 1);

  const { green: torus } = await at('#torus');
  expect(torus.count).toBeGreaterThan(2000);
  expect(torus.right).toBeLessThan(400);

  const { red: text } = await at('#text');
  expect(text.count).toBeGreaterThan(500);
  expect(text.width).toBeGreaterThan(2 * text.height);

  const model = await at('#model');
  expect(model.red.y).toBeLessThan(model.green.y);
  const card = await at('#card');
  expect(card.red.y).toBeLessThan(card.blue.y);
  expect((await at('#format')).green.count).toBeGreaterThan(2000);
});

test('nest: a second doll comes out of the first, and is a link', async ({ story }) => {
  await story.open('plain/nest.html');
  const closed = await story.colors();
  expect(closed.red.y).toBeLessThan(closed.green.y);
  await story.go('#second');
  const { green, picture } = await story.colors();
  expect(green.width).toBeGreaterThan(1.7 * closed.green.width);
  await story.click(picture.find('green', { left: green.right - green.width / 4 }));
  await expect.poll(() => story.run(() => location.hash)).toBe('#two');
});

test('flipbook: each step shows the frame at its time, the right way up', async ({ story }) => {
  await story.open('plain/flipbook.html');
  const at = (step) => story.go(step).then(() => story.colors());
  const start = await at('#start');
  expect(start.blue.y - start.red.y).toBeGreaterThan(100);
  const end = await at('#end');
  expect(end.blue.x - end.red.x).toBeGreaterThan(100);
  const { green, ink } = await at('#middle');
  expect(green.count / ink.count).toBeCloseTo(1, 1);
});
