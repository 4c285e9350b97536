import { exampleIn } from '../../support/docs.ts';
import { trio } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { expect, PLAIN, test } from '../built.ts';

const SCRIPT = '<script type="module" src="../ball.js"></script>';
const files = {
  'story/index.html': htmlOf(sceneOf('../trio.glb', [''], 'data-shadow="0"') + SCRIPT, PLAIN),
  'ball.js': exampleIn('embedding.md', 'Your own three.js', 'js'),
  'trio.glb': await trio(),
};

async function expectBall(site) {
  await expect.poll(async () => (await site.look()).find('yellow').count).toBeGreaterThan(500);
  const picture = await site.look();
  expect(picture.find('yellow').y).toBeLessThan(picture.find('green').y);
}

test("a built page's own script adds a mesh with its own shader, even if it comes late", async ({
  site,
  page,
}) => {
  await site.build(files);
  await site.open('story/index.html');
  await expectBall(site);

  const late = {};
  const gate = new Promise((resolve) => Object.assign(late, { resolve }));
  await page.route('**/three-*.js', (route) => gate.then(() => route.continue()));
  await page.reload({ waitUntil: 'commit' });
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
  expect((await site.look()).find('yellow').count).toBe(0);
  late.resolve();
  await expectBall(site);
});

test('dev serves that page too', async ({ site, page }) => {
  site.write(files);
  const { match } = await site.startCli(['dev', 'site', '--port', '0'], /http:\/\/127\.0\.0\.1:\d+\//);
  await page.goto(`${match}story/`);
  await expectBall(site);
});
