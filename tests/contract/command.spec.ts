import { expect } from '../browser/lab.ts';
import { exportedModel } from '../support/exported-model.ts';
import { trio } from '../support/models.ts';
import { serve } from '../support/server.ts';
import { htmlOf, sceneOf } from '../support/sites.ts';
import { expectPlaces } from './places.ts';
import { PACKAGE, test } from './project.ts';

const OK = { status: 0 };
const FLAGS = '--base /blog/ --kind globe,map --kind=chart --format vox';
/** A site that has a mistake without any one of those flags. */
const flagged = async () => ({
  'index.html': htmlOf(
    sceneOf('/blog/trio.glb') +
      sceneOf('a.vox', [''], 'data-format="vox"') +
      ['globe', 'map', 'chart'].map((kind) => `<div data-scene="${kind}"></div>`).join(''),
  ),
  'trio.glb': await trio(),
  'a.vox': 'box',
});

test('--help, --version, inspect, and init with and without --model', async ({ project }) => {
  project.write({ 'trio.glb': await trio() }, '');
  expect((await project.run('--version')).stdout).toContain(PACKAGE.version);
  const { stdout: help } = await project.run('--help');
  for (const command of ['init', 'dev', 'build', 'check', 'inspect']) expect(help).toContain(command);
  const { stdout: outline } = await project.run('inspect trio.glb');
  for (const name of ['Middle 3.5', 'Lift', 'Sunny', 'On blue']) expect(outline).toContain(name);
  for (const line of ['init starter', 'check starter', 'init draft --model trio.glb', 'check draft'])
    expect(await project.run(line), line).toMatchObject(OK);
  expect(project.text('starter/index.html')).toContain('data-scene');
  expect(project.text('draft/index.html')).toContain('Lift');
});

test('check, with --json, --base, --kind and --format', async ({ project }) => {
  project.write(await flagged());
  expect(await project.run(`check site ${FLAGS}`)).toMatchObject(OK);
  const bare = await project.run('check site --json');
  expect(bare.status).toBe(1);
  for (const name of ['/blog/', 'globe', 'map', 'chart', 'vox']) expect(bare.stdout).toContain(name);

  project.write({ 'index.html': htmlOf(sceneOf('trio.glb', ['data-focus="Lefft"'])) });
  const { status, stderr } = await project.run('check site');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/site.index\.html:5:24: error: .*Lefft/)]);
  const place = { file: expect.stringMatching(/^site.index\.html$/), line: 5, column: 24 };
  expect(JSON.parse((await project.run('check site --json')).stdout)).toMatchObject({
    problems: [
      { ...place, severity: 'error', code: 'unknown-name', message: expect.stringContaining('Lefft') },
    ],
  });
});

test('dev, with --port and the flags of a site', async ({ project, request }) => {
  project.write(await flagged());
  const free = await serve();
  await free.close();
  const { match } = await project.serve(`dev site --port ${new URL(free.url).port} ${FLAGS}`, /http:\S+\s/);
  expect(match).toContain(free.url);
  const html = await (await request.get(`${free.url}blog/`)).text();
  expect(html).toMatch(/<script[^>]* type="module"/);
  expect(html).toContain('data-scene="globe"');
  expect(html).not.toContain('unknown-kind');
  expect(await (await request.get(`${free.url}blog/trio.glb`)).body()).toEqual(await trio());
});

test("build: posters, the page's JSON options, and the added script's story", async ({
  project,
  lab,
  page,
}) => {
  const options = { assets: { aliases: { boxes: 'trio.glb' } }, words: { stage: 'Bild' }, lenis: false };
  const head = `<script type="application/json" data-scrollstage>${JSON.stringify(options)}</script>
    <style>body { margin: 0; --scrollstage-fade: 0s }</style>`;
  const steps = ['', 'data-orbit="40 60"'];
  project.write({
    'index.html': htmlOf(sceneOf('boxes', steps, 'data-shadow="0"'), head),
    'trio.glb': await trio(),
  });
  expect(await project.run('build site --out out')).toMatchObject(OK);
  lab.server.folders['/any/where/'] = project.path('out');
  await page.goto(`${lab.server.url}any/where/`);
  await page.evaluate(async () => {
    window.story = (await import(document.querySelector('script[type="module"][src]').src)).story;
  });
  await lab.go('#s1');
  expectPlaces('built site', await lab.stage());
  await expect(page.locator('[data-stage] img')).toBeAttached();
  await expect(page.locator('[data-step] [data-poster]')).toHaveCount(2);
  await expect(page.locator('html')).not.toHaveClass(/lenis/);
});

test('build: --no-posters, the flags of a site, data-optimize and data-mounts', async ({ project }) => {
  const model = await exportedModel({ parts: 1, side: 64 });
  project.write({
    ...(await flagged()),
    'm.glb': model,
    'on.html': htmlOf(sceneOf('m.glb')),
    'off.html': htmlOf(sceneOf('m.glb', [''], 'data-optimize="off"')),
    'custom.html': htmlOf('<div data-scene="globe" data-src="m.glb" data-optimize="on"></div>'),
    'own.html': htmlOf(sceneOf('m.glb'), '<script type="module" src="own.js" data-mounts></script>'),
    'own.js': '',
  });
  expect(await project.run(`build site --out out --no-posters ${FLAGS}`)).toMatchObject(OK);
  const out = project.read('out');
  const modelIn = (name) => out[/data-src="(.+?)"/.exec(out[name])[1]];
  for (const name of ['on.html', 'custom.html']) expect(modelIn(name).length).toBeLessThan(model.length);
  expect(modelIn('off.html').equals(model)).toBe(true);
  expect(String(out['on.html'])).toMatch(/data-bytes="\d+"/);
  expect(String(out['on.html'])).not.toContain('data-poster');
  expect(String(out['own.html']).match(/<script[^>]* src=/g)).toHaveLength(1);
});

test('SCROLLSTAGE_POSTERS, SCROLLSTAGE_CACHE and SCROLLSTAGE_BROWSER', async ({ project }) => {
  project.write({ 'index.html': htmlOf(sceneOf('trio.glb')), 'trio.glb': await trio() });
  const env = { SCROLLSTAGE_CACHE: project.path('cache'), SCROLLSTAGE_BROWSER: project.path('no-browser') };
  expect(await project.run('build site --out out', { ...env, SCROLLSTAGE_POSTERS: 'off' })).toMatchObject(OK);
  expect(project.text('out/index.html')).not.toContain('data-poster');
  expect(Object.keys(project.read('cache'))).not.toEqual([]);
  expect((await project.run('build site --out out', env)).stderr).toContain(env.SCROLLSTAGE_BROWSER);
});
