import { existsSync, statSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { createElement as h, Suspense, use } from 'react';
import { renderToPipeableStream } from 'react-dom/server';
import { expect, onTestFinished } from 'vitest';
import { localUrl } from '../../../src/node/prepare/local-server.ts';
import { prepare } from '../../../src/node/prepare/prepare.ts';
import { withoutStreaming } from '../../../src/node/prepare/streaming.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { serve } from '../../support/server.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { watchModel } from '../../support/watch-model.ts';
import { digestOf, test } from './scratch.ts';

const OUT = 'public/scrollstage';
const pageOf = (...scene) => htmlOf(sceneOf(...scene));

/** Prepares the scratch folder's `site/`, or some URLs, and gives the index. */
async function prepared(site, { sources = [site.path('site')], out = OUT, ...options } = {}) {
  await prepare(sources, { out: site.path(out), posters: false, ...options }, site.log);
  return JSON.parse(site.text(`${out}/index.json`));
}

async function host(...given) {
  const server = await serve(...given);
  onTestFinished(server.close);
  return server;
}

test("writes the build's own files and an index, and changes no page", async ({ site }) => {
  const built = await site.build({
    'watch.glb': await watchModel(),
    'sky.png': await imageOf(redOverBlue),
    'index.html': pageOf('/watch.glb', [''], 'data-env="sky.png"'),
  });
  const before = digestOf(site.read('site'));
  site.logged();
  const { url, scenes } = await prepared(site);
  expect(site.logged()).not.toMatch(/Optimising|Filtering/);
  expect(digestOf(site.read('site'))).toEqual(before);

  expect(url).toBe('/scrollstage/');
  const [{ substitutes, originals, sizes }] = scenes;
  expect(substitutes.map(({ attribute, source }) => [attribute, source])).toEqual([
    ['data-src', '/watch.glb'],
    ['data-env', '/sky.png'],
  ]);
  const out = site.read(OUT);
  for (const { name } of substitutes) expect(out[name].equals(built[`scrollstage-files/${name}`])).toBe(true);
  expect(Object.keys(out)).toHaveLength(4);
  expect(originals[0]).toMatchObject({
    url: '/watch.glb',
    bytes: statSync(site.path('site/watch.glb')).size,
  });
  expect(String(built['index.html'])).toContain(`data-bytes="${sizes['data-bytes']}"`);
});

test('a second run touches only what has changed, and removes what is no longer used', async ({ site }) => {
  site.write({
    'a.glb': await watchModel(),
    'b.glb': await watchModel('blue'),
    'index.html': htmlOf(sceneOf('a.glb') + sceneOf('b.glb')),
  });
  const dates = () =>
    Object.fromEntries(
      Object.keys(site.read(OUT)).map((name) => [name, statSync(site.path(`${OUT}/${name}`)).mtimeMs]),
    );
  const [a, b] = (await prepared(site)).scenes.map(({ substitutes }) => substitutes[0].name);
  const first = dates();
  await prepared(site);
  expect(site.logged()).toContain('is up to date');
  expect(dates()).toEqual(first);

  site.write({ 'b.glb': await watchModel('yellow') });
  await prepared(site);
  expect(site.logged()).toContain('Wrote 2 files');
  expect([dates()[a], dates()[b]]).toEqual([first[a], undefined]);
});

test('a scene is known by its values and files, not by its spelling, its words or its page', async ({
  site,
}) => {
  const steps = 'data-orbit="30deg 70deg" data-tint="Case: red"';
  const pages = {
    same: pageOf('../watch.glb', ['data-tint="Case: red" class="a" data-orbit="30 70"']).replace(
      'Step 0',
      'Hi',
    ),
    tinted: pageOf('/watch.glb', [steps.replace('red', 'blue')]),
    nearer: pageOf('/watch.glb', [steps.replace('70deg', '70deg 20%')]),
    other: pageOf('watch.glb', [steps]),
  };
  const model = await watchModel();
  site.write({ 'watch.glb': model, 'in/watch.glb': model, 'in/page.html': pageOf('/watch.glb', [steps]) });
  const [usual] = (await prepared(site)).scenes;
  const agreement = {};
  for (const [name, html] of Object.entries(pages)) {
    site.write({ 'in/page.html': html });
    const [scene] = (await prepared(site)).scenes;
    agreement[name] = ['filesKey', 'postersKey'].filter((key) => scene[key] === usual[key]);
  }
  expect(agreement).toEqual({
    same: ['filesKey', 'postersKey'],
    tinted: ['filesKey'],
    nearer: [],
    other: [],
  });
});

test('the URL of the output follows its place, --base and --url', async ({ site }) => {
  site.write({ 'watch.glb': await watchModel(), 'index.html': pageOf('watch.glb') });
  const urlOf = async (...flags) => {
    expect(await site.cli(['prepare', 'site', '--no-posters', '--out', ...flags])).toMatchObject({
      status: 0,
    });
    return JSON.parse(site.text(`${flags[0]}/index.json`)).url;
  };
  expect(await urlOf('app/static/3d/files', '--base', '/shop/')).toBe('/shop/3d/files/');
  expect(await urlOf('site/made/here')).toBe('/made/here/');
  expect(await urlOf('elsewhere', '--url', 'https://cdn.example.com/3d')).toBe('https://cdn.example.com/3d/');
});

test('a mistake, a site without scenes and a folder with other files lose nothing', async ({ site }) => {
  site.write({ 'watch.glb': await watchModel(), 'index.html': pageOf('watch.glb') });
  await prepared(site);
  await site.build({});
  const before = ['public', 'out', 'site'].map((folder) => digestOf(site.read(folder)));
  await expect(prepared(site, { out: 'public' })).rejects.toThrow(
    /that prepare did not write.*a folder of its own/,
  );
  await expect(prepared(site, { out: 'out' })).rejects.toThrow('that prepare did not write');
  await expect(prepared(site, { out: 'site' })).rejects.toThrow('that prepare did not write');
  await expect(prepared(site, { out: 'site/watch.glb' })).rejects.toThrow('is a file');
  await expect(site.build({}, { out: OUT })).rejects.toThrow('that no build wrote');
  site.write({ 'index.html': pageOf('../site/watch.glb'), 'other.html': htmlOf('') }, 'broken');
  await expect(prepared(site, { sources: [site.path('broken')] })).rejects.toThrow(
    /index\.html:4:\d+: error/,
  );
  site.write({ 'index.html': htmlOf('<div id="app"></div>') }, 'empty');
  await expect(prepared(site, { sources: [site.path('empty')] })).rejects.toThrow("server's HTML");
  expect(['public', 'out', 'site'].map((folder) => digestOf(site.read(folder)))).toEqual(before);
});

test('--empty writes an index once, and the command asks for what it lacks', async ({ site }) => {
  const run = (...words) => site.cli(['prepare', ...words]);
  expect((await run('site')).stderr).toContain('--out public/scrollstage');
  expect((await run('--out', OUT)).stderr).toContain('Name the rendered pages');
  expect((await run('site', '--empty', '--out', OUT)).stderr).toContain('--empty reads no pages');
  expect(existsSync(site.path('public'))).toBe(false);
  expect(await run('--empty', '--out', OUT)).toMatchObject({ status: 0 });
  expect(JSON.parse(site.text(`${OUT}/index.json`))).toMatchObject({ scenes: [], css: '' });

  site.write({ 'watch.glb': await watchModel(), 'index.html': pageOf('watch.glb') });
  const index = await prepared(site);
  expect((await run('--empty', '--out', OUT)).stdout).toContain('is there already');
  expect(JSON.parse(site.text(`${OUT}/index.json`))).toEqual(index);
});

test("from a server: it follows links and a model's own files, and gives what the folder gives", async ({
  site,
}) => {
  const elsewhere = await host();
  const links = ['deep/', 'deep/#top', '/shop/?page=2', '/blog/', 'moved', 'away', 'gone', elsewhere.url];
  site.write({
    'index.html': htmlOf(sceneOf('watch.glb') + links.map((href) => `<a href="${href}">Link</a>`).join('')),
    'deep/index.html': pageOf('my%20tile.obj', [''], 'data-format="obj"'),
    'watch.glb': await watchModel(),
    'deep/my tile.obj': `mtllib tile.mtl\nusemtl Paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n${'f 1/1 2/1 3/1\n'.repeat(2000)}`,
    'deep/tile.mtl': 'newmtl Paint\nmap_Kd paint.png\n',
    'deep/paint.png': await imageOf(redOverBlue),
  });
  const redirect = (location) => (_, response) => response.writeHead(308, { location }).end();
  const server = await host(
    { 'shop/moved': redirect('/shop/deep/'), 'shop/away': redirect(elsewhere.url) },
    { '/shop/': site.path('site') },
  );
  const { scenes } = await prepared(site, { sources: [`${server.url}shop/`], base: '/shop/' });
  expect(site.logged()).toContain('shop/gone answered 404');
  expect(scenes[1].originals.map(({ url }) => url)).toEqual(
    ['my%20tile.obj', 'tile.mtl', 'paint.png'].map((name) => `/shop/deep/${name}`),
  );
  expect(scenes[1].substitutes[0].formats).toEqual(['data-format']);
  expect([server.count('shop/'), server.count('shop/watch.glb'), server.count('blog/')]).toEqual([1, 1, 0]);
  expect(elsewhere.requests).toEqual([]);
  expect((await prepared(site, { base: '/shop/' })).scenes.toReversed()).toEqual(scenes);
});

test('from a server: what is wrong is named by its URL', async ({ site }) => {
  const models = { red: await watchModel(), blue: await watchModel('blue') };
  const server = await host({
    'missing.html': pageOf('/nothing.glb'),
    'failing.html': pageOf('/failing.glb'),
    'failing.glb': (_, response) => response.writeHead(500).end(),
    'queries.html': htmlOf(sceneOf('/by.glb?red') + sceneOf('/by.glb?blue')),
    'by.glb': (request, response) => response.end(models[request.url.split('?')[1]]),
    'watch.glb': models.red,
  });
  const from = (...sources) => expect(prepared(site, { sources })).rejects;
  await from(`${server.url}missing.html`).toThrow(`${server.url}missing.html:4:`);
  await from(`${server.url}failing.html`).toThrow('failing.glb answered 500');
  await from(`${server.url}queries.html`).toThrow('a different file for each query');
  await from(`${server.url}none`).toThrow('answered 404');
  await from(`${server.url}watch.glb`).toThrow('is no HTML page');
  await from(server.url, 'site').toThrow('Name one folder, or URLs of one server');
  await server.close();
  await from(server.url).toThrow(/did not answer.*Start the app's server/);
  expect(existsSync(site.path('public'))).toBe(false);
});

test('only a URL on loopback counts as local', () => {
  for (const url of [
    'localhost:3000',
    'https://shop.localhost/',
    'http://127.0.0.1:1/',
    'http://[::1]:5173/a',
  ])
    expect(localUrl(url).href).toContain(url);
  for (const url of ['http://shop.invalid/', 'http://localhost.invalid/', 'ftp://localhost/', 'http://'])
    expect(() => localUrl(url)).toThrow('is not a server on this machine');
});

const Late = ({ gate, children }) => use(gate.opened) ?? children;

test('what React has streamed is read in its place, without its fallback', async () => {
  const gates = [0, 1].map(() => {
    const gate = {};
    return Object.assign(gate, { opened: new Promise((open) => Object.assign(gate, { open })) });
  });
  const late = (gate, fallback, ...children) => h(Suspense, { fallback }, h(Late, { gate }, ...children));
  const scene = h('section', null, late(gates[1], h('i', null, 'No step yet'), h('p', null, 'Step')));
  const fallback = h(Suspense, null, h('i', null, 'No scene yet'));
  const stream = new PassThrough();
  const rendering = renderToPipeableStream(h('main', null, late(gates[0], fallback, scene), h('hr')), {
    onShellReady: () => rendering.pipe(stream),
  });
  let html = '';
  for await (const chunk of stream) {
    html += chunk;
    gates[html.includes('No step yet') ? 1 : 0].open();
  }
  expect(html).toContain('<div hidden');
  const { bytes } = withoutStreaming({ path: '', name: '', bytes: Buffer.from(html) });
  expect(String(bytes).replace(/<!--.*?-->/g, '')).toContain(
    '<main><section><p>Step</p></section><hr></main>',
  );
});
