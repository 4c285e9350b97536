import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect, modelScene } from '../../browser/lab.ts';
import { trio } from '../../support/models.ts';
import { serve, TYPES } from '../../support/server.ts';
import { CHECKOUT, htmlOf, sceneOf } from '../../support/sites.ts';
import { test } from '../project.ts';
import { expectPlaces } from './places.ts';

const READY_FOLDER = join(CHECKOUT, 'lib/browser');
const STYLE = '<style>body { margin: 0; --scrollstage-fade: 0s }</style>';
const tagsFor = (folder) =>
  `<link rel="stylesheet" href="${folder}scrollstage.css"><script type="module" src="${folder}scrollstage.js"></script>`;

test('scrollstage/auto does nothing on a server, and html-data.json lists the attributes', async ({
  project,
}) => {
  const program = `import { readFileSync } from 'node:fs';
    import { story } from 'scrollstage/auto';
    story.scrollTo(0), story.refresh(), await story.settled(), story.destroy();
    console.log(readFileSync(new URL(import.meta.resolve('scrollstage/html-data.json')), 'utf8'));`;
  project.write({ 'main.js': program }, '');
  const { status, stdout } = await project.node(['main.js']);
  expect(status).toBe(0);
  const data = JSON.parse(stdout);
  // Editors' settings name the file by its path.
  expect(JSON.parse(project.text('node_modules/scrollstage/lib/html-data.json'))).toEqual(data);
  expect(data.version).toBe(1.1);
  const names =
    'scene step orbit up file-unit lights occlusion edges materials detail fit pieces move turn tint measure unit adjust';
  expect(data.globalAttributes.map(({ name }) => name)).toEqual(
    expect.arrayContaining(names.split(' ').map((name) => `data-${name}`)),
  );
});

test('a bundler keeps a bare import of scrollstage/auto, which starts the story', async ({
  project,
  lab,
  page,
}) => {
  project.write({
    'index.html': htmlOf(
      sceneOf('trio.glb', [''], 'data-shadow="0"'),
      '<script type="module" src="main.js"></script>',
    ),
    'main.js': "import 'scrollstage/auto'; import 'scrollstage/style.css';",
    'public/trio.glb': await trio(),
  });
  project.write(
    { 'build.js': "import { build } from 'vite'; await build({ root: 'site', base: './' });" },
    '',
  );
  expect(await project.node(['build.js'])).toMatchObject({ status: 0 });
  lab.server.folders['/dist/'] = project.path('site/dist');
  await page.goto(`${lab.server.url}dist/`);
  await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
});

test('the ready folder on another host: one script tag, its JSON options and its story', async ({
  lab,
  page,
}) => {
  const names = readdirSync(READY_FOLDER);
  expect(names).toEqual(expect.arrayContaining(['scrollstage.js', 'scrollstage.css', 'LICENSES.md']));
  const send = (name) => (_, response) =>
    response
      .writeHead(200, {
        'access-control-allow-origin': '*',
        'content-type': TYPES[extname(name)] ?? 'application/octet-stream',
      })
      .end(readFileSync(join(READY_FOLDER, name)));
  const host = await serve(Object.fromEntries(names.map((name) => [`any/${name}`, send(name)])));
  try {
    const options = {
      assets: { aliases: { boxes: 'trio.glb' } },
      words: { drag: 'Drehen' },
      limits: { parts: 50 },
      lenis: false,
    };
    const head = `${tagsFor(`${host.url}any/`)}<script type="application/json" data-scrollstage>${JSON.stringify(options)}</script>${STYLE}`;
    const scene = modelScene(['', 'data-orbit="40 60" data-move="Left: 0 1 0"'], 'data-drag', 'boxes');
    lab.server.files['index.html'] = htmlOf(scene, head);
    await page.goto(lab.server.url);
    await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
    await expect(page.locator('[data-stage]')).toHaveAttribute('aria-description', 'Drehen');
    await expect(page.locator('html')).not.toHaveClass(/lenis/);
    await page.evaluate(async (url) => {
      window.story = (await import(url)).story;
    }, `${host.url}any/scrollstage.js`);
    await lab.go('#s1');
    expectPlaces('ready folder', await lab.stage());

    // As a router would.
    await page.evaluate(
      (html) => {
        document.body.innerHTML = html;
      },
      modelScene(['data-hide="Left"']).replace('id="scene"', 'id="next"'),
    );
    await expect(page.locator('#next')).toHaveAttribute('data-state', 'ready');
    await lab.go('#s0');
    expectPlaces('ready folder, next page', await lab.stage());
    await page.evaluate(() => story.refresh() ?? story.destroy());
    await expect(page.locator('#next')).not.toHaveAttribute('data-state');
  } finally {
    await host.close();
  }
});

test('a build adds no second runtime to a page that links the ready folder, or has data-mounts', async ({
  project,
}) => {
  project.write({
    'index.html': htmlOf(sceneOf('trio.glb'), tagsFor('scrollstage/')),
    'marked.html': htmlOf(sceneOf('trio.glb'), '<script type="application/json" data-mounts></script>'),
    'trio.glb': await trio(),
    ...Object.fromEntries(
      readdirSync(READY_FOLDER).map((name) => [
        `scrollstage/${name}`,
        readFileSync(join(READY_FOLDER, name)),
      ]),
    ),
  });
  expect(await project.run('build site --out out --no-posters')).toMatchObject({ status: 0 });
  const scriptsOf = (name) =>
    [...project.text(`out/${name}`).matchAll(/<script[^>]* type="module"[^>]* src="(.+?)"/g)].map(
      ([, url]) => url,
    );
  expect([scriptsOf('index.html'), scriptsOf('marked.html')]).toEqual([['scrollstage/scrollstage.js'], []]);
});

test('limits.parts refuses a model with more', async ({ lab, page }) => {
  await lab.open(modelScene(['']), {
    script: 'window.story = mount(document.body, { limits: { parts: 2 } })',
  });
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'failed');
  expect(await lab.events('error')).toMatchObject([{ code: 'too-large' }]);
  expect(lab.errors()).toEqual([expect.stringContaining('limits.parts')]);
});

test("script(), of a kind's context and of a loader's file, gives a chunk or gives up on it", async ({
  lab,
  page,
}) => {
  const own = `async ({ script, load }) => {
    window.got = [(await script(import('/chunk.js'))).word, await load('data', 'a.vox', { format: 'vox' })];
    await script(new Promise(() => {}));
  }`;
  const vox = "async (file) => (await file.script(import('/chunk.js'))).word";
  await lab.open('<section data-scene="own"><p data-step></p></section>', {
    files: { 'chunk.js': "export const word = 'here';", 'a.vox': 'box' },
    script: `window.story = mount(document.body, { scenes: { own: ${own} }, loaders: { vox: ${vox} }, assets: { stallSeconds: 2 } })`,
  });
  expect(await page.evaluate(() => got)).toEqual(['here', 'here']);
  expect(await lab.events('error')).toMatchObject([{ code: 'stalled' }]);
  expect(lab.errors()).toHaveLength(1);
});
