// The docs' scripts for a page that does not call mount().
import { readyFolder } from '../../../src/node/runtime/ready-folder.ts';
import { exampleIn } from '../../support/docs.ts';
import { docsWatch } from '../../support/models.ts';
import { htmlOf } from '../../support/sites.ts';
import { expect, PLAIN, test } from '../built.ts';

const SCENE = exampleIn('api.md', 'The handle', 'html');
const TWEEN = exampleIn('api.md', 'Without `mount\\(\\)`', 'js').replace(
  /\);\n}/,
  ").from('#open h2', { autoAlpha: 0 }, 0);\n}",
);
const MESH = exampleIn('api.md', 'Objects of your own', 'js');
const moduleOf = (code) => `<script type="module">${code}</script>`;

async function expectTweens(site, page) {
  const ball = async () => (await site.look()).find((r, g, b) => r + g + b === 255 && b === 255);
  await expect.poll(async () => (await ball()).count).toBeGreaterThan(1000);
  await expect(page.locator('#open h2')).toBeHidden();
  const closed = (await site.look()).find('red');
  await page.evaluate(() => document.querySelector('#open').scrollIntoView({ block: 'center' }));
  await expect(page.locator('#open h2')).toHaveCSS('opacity', '1');
  await expect.poll(async () => (await site.look()).find('yellow').count).toBeGreaterThan(1000);
  const open = (await site.look()).find('red');
  expect(open.bottom).toBeLessThan(closed.top + 0.2 * closed.height);
}

test('the handle in a built site, from a script that runs before the library', async ({ site, page }) => {
  const body = `${SCENE}<script>${TWEEN}</script>${moduleOf(MESH)}`;
  await site.build({ 'index.html': htmlOf(body, PLAIN), 'watch.glb': await docsWatch() });
  await site.open();
  await expectTweens(site, page);
});

test('the handle with the script tag, from a script that runs after it', async ({ site, page }) => {
  const tags =
    '<link rel="stylesheet" href="lib/scrollstage.css"><script type="module" src="lib/scrollstage.js"></script>';
  const scripts = moduleOf(TWEEN) + moduleOf(MESH.replace('scrollstage/three', './lib/three.js'));
  site.write(Object.fromEntries(await readyFolder()), 'out/lib');
  site.write({ 'index.html': htmlOf(SCENE + scripts, PLAIN + tags), 'watch.glb': await docsWatch() }, 'out');
  await site.open();
  await expectTweens(site, page);
});
