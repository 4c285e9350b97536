import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { applyEdits, decodeHtml } from '../../../src/node/pages/encoding.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { trio } from '../../support/models.ts';
import { stl } from '../../support/sails.ts';
import { htmlOf, openScratch, sceneOf } from '../../support/sites.ts';
import { attributeIn, digestOf, test } from './scratch.ts';

const model = await exportedModel({ parts: 1, side: 64 });
const simple = { 'm.glb': model, 'index.html': htmlOf(sceneOf('m.glb')) };

test('adds the runtime to pages with scenes, copies the rest, and leaves its input alone', async ({
  site,
}) => {
  const others = {
    'plain.html': Buffer.from('<p>caf\xe9', 'latin1'),
    '.well-known/a': Buffer.of(0, 255),
    'a b/ü.css': Buffer.from('p{}\r\n'),
  };
  site.write({ ...simple, ...others, '.git/config': 'private' });
  const input = site.read('site');
  const out = await site.build({});
  expect(digestOf(site.read('site'))).toEqual(digestOf(input));
  for (const [name, bytes] of Object.entries(others)) expect(out[name]).toEqual(bytes);
  expect(out).not.toHaveProperty(['.git/config']);
  expect(out).not.toHaveProperty(['m.glb']);
  const html = String(out['index.html']);
  for (const [, url] of html.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)) expect(out).toHaveProperty([url]);
  expect(attributeIn(html, 'data-src')).toMatch(/^scrollstage-files\/m-[\da-f]{10}\.glb$/);
  const preloaded = attributeIn(html, 'data-files')
    .split(' ')
    .map((url) => out[url].length);
  expect(preloaded).toHaveLength(2);
  expect(Number(attributeIn(html, 'data-bytes'))).toBe(preloaded[0] + preloaded[1]);
  expect(site.logged()).toMatch(/Before +After.*\nm.glb +\d+ kB +\d+ kB/);
});

test("a model's script is a few files, and holds nothing of the build or the viewfinder", async ({
  site,
}) => {
  const out = await site.build(simple);
  expect([...String(out['index.html']).matchAll(/"[^"]+\.js"/g)].length).toBeLessThan(10);
  const scripts = Object.entries(out).filter(([name]) => name.endsWith('.js'));
  expect(scripts.filter(([, code]) => /viewfinder|parse5|gltf-transform|libvips/i.test(code))).toEqual([]);
});

test('keeps a source that something else links to, or that a scene wants as it is', async ({ site }) => {
  const shown = await site.build({ ...simple, 'code.html': '<code>m.glb</code>' });
  expect(shown).not.toHaveProperty(['m.glb']);
  expect((await site.build({ 'code.html': '<a href="m.glb">Download</a>' }))['m.glb']).toEqual(model);
  const off = await site.build({
    'code.html': '',
    'index.html': htmlOf(sceneOf('m.glb', [''], 'data-optimize="off"')),
  });
  expect(attributeIn(off['index.html'], 'data-src')).toBe('m.glb');
  expect(Object.keys(off).filter((name) => name.endsWith('.glb'))).toEqual(['m.glb']);
});

test('a page whose own script mounts it gets lighter files, and no second runtime', async ({ site }) => {
  const out = await site.build({
    ...simple,
    'index.html': htmlOf(sceneOf('m.glb'), '<script src="own.js" data-mounts></script>'),
  });
  expect(String(out['index.html']).match(/scrollstage-files[^"]+/g)).toEqual([
    expect.stringMatching(/\.glb$/),
  ]);
});

test('minified, nested pages under a base get relative URLs', async ({ site }) => {
  const minified =
    '<!doctype html><title>x</title><ul data-scene=model data-src=/blog/m.glb><li data-step>a<li data-step>b</ul><div data-scene=model data-optimize=off data-src=/blog/parts/a.stl></div>';
  const out = await site.build(
    { 'm.glb': model, 'parts/a.stl': stl, 'posts/one/index.html': minified },
    { base: '/blog/' },
  );
  const html = String(out['posts/one/index.html']);
  expect(html).toMatch(
    /^<!doctype html><title>x<\/title>\n<script async [^>]+><\/script>\n<link rel="stylesheet" href="..\/..\/scrollstage-files\//,
  );
  expect(html).toContain('data-src="../../parts/a.stl"');
  expect(html).not.toContain('/blog/');
  expect(String(out['parts/a.stl'])).toBe(stl);
});

const story = (charset, text) =>
  `<!doctype html>${charset}<title>${text}</title><p>${text}</p>${sceneOf('m.glb')}<p>${text}</p>`;
const bytesWith = (charset, ...bytes) =>
  Buffer.from(story(`<meta charset="${charset}">`, String.fromCharCode(...bytes)), 'latin1');
test.for([
  ['UTF-8 with a mark', 'café 😀', Buffer.from(`\uFEFF${story('', 'café 😀')}`)],
  ['UTF-16LE', 'café 😀', Buffer.from(`\uFEFF${story('', 'café 😀')}`, 'utf16le')],
  ['UTF-16BE', 'café 😀', Buffer.from(`\uFEFF${story('', 'café 😀')}`, 'utf16le').swap16()],
  ['Windows-1252', 'é€', bytesWith('windows-1252', 0xe9, 0x80)],
  ['Shift_JIS', '表示', bytesWith('shift_jis', 0x95, 0x5c, 0x8e, 0xa6)],
])('a page in %s keeps its text', async ([, text, bytes], { site }) => {
  const page = (await site.build({ 'm.glb': model, 'index.html': bytes }))['index.html'];
  const html = decodeHtml(page);
  expect(page.subarray(0, 20)).toEqual(bytes.subarray(0, 20));
  expect(html).toContain(`<title>${text}</title>\n<script`);
  expect(html).toMatch(
    new RegExp(
      `<p>${text}</p><section data-bytes="\\d+" data-scene="model" data-src="scrollstage-files/[\\w-]+.glb" >.*</section><p>${text}</p>$`,
      's',
    ),
  );
});

test('an edit lands between the same characters in any text', () => {
  const texts = fc.string({ unit: 'grapheme' });
  fc.assert(
    fc.property(texts, texts, fc.constantFrom('utf8', 'utf16le'), (before, after, encoding) => {
      const bytes = Buffer.from(`\uFEFF<${before}><${after}>`, encoding);
      const start = before.length + 1;
      expect(decodeHtml(applyEdits(bytes, [{ start, end: start + 2, text: '|' }]))).toBe(
        `<${before}|${after}>`,
      );
    }),
  );
});

test('refuses an --out that would overwrite the input, or files that it did not write', async ({ site }) => {
  site.write(simple);
  symlinkSync(site.path('site'), site.path('link'));
  for (const out of ['site', 'site/dist', '.', 'link', 'link/dist'])
    await expect(site.build({}, { out })).rejects.toThrow(/the site's own folder/);
  site.write({ 'thesis.txt': 'years of work' }, 'papers');
  await expect(site.build({}, { out: 'papers' })).rejects.toThrow(/thesis.txt/);
  await expect(site.build({}, { out: 'papers/thesis.txt' })).rejects.toThrow(/is a file/);
  await site.build({});
  site.write({ CNAME: 'example.com' }, 'out');
  await expect(site.build({})).rejects.toThrow(/CNAME/);
  expect(site.text('papers/thesis.txt')).toBe('years of work');
});

test('a rebuild is the same, does no work again, and drops what is stale', async ({ site }) => {
  const fresh = { ...simple, 'm.glb': await exportedModel({ parts: 1, side: 64, seed: Math.random() }) };
  const first = await site.build(fresh);
  expect(site.logged()).toContain('Optimising m.glb');
  expect(digestOf(await site.build({}))).toEqual(digestOf(first));
  expect(site.logged()).not.toContain('Optimising');
  const changed = await site.build({ 'm.glb': model });
  expect(changed).not.toHaveProperty([attributeIn(first['index.html'], 'data-src')]);
});

test('a build that fails or is killed leaves the previous output whole', async ({ site }) => {
  const before = await site.build(simple);
  await expect(site.build({ 'index.html': htmlOf(sceneOf('gone.glb')) })).rejects.toThrow(/1 mistake/);
  site.write({ ...simple, 'm.glb': await trio() });
  const { child } = await site.startCli(['build', 'site', '--out', 'out'], /Checked/, {
    SCROLLSTAGE_CACHE: site.path('cold'),
  });
  await new Promise((resolve) => child.on('close', resolve).kill('SIGKILL'));
  expect(digestOf(site.read('out'))).toEqual(digestOf(before));

  // As if it had been killed between moving the old output away and the new one in.
  renameSync(site.path('out'), site.path(`.out.scrollstage-old-${child.pid}`));
  mkdirSync(site.path(`.out.scrollstage-new-${child.pid}`));
  await expect(site.build({ 'index.html': htmlOf(sceneOf('gone.glb')) })).rejects.toThrow();
  expect(digestOf(site.read('out'))).toEqual(digestOf(before));
  expect(readdirSync(site.path()).filter((name) => name.startsWith('.out'))).toEqual([]);
});

test('without a browser it warns once and goes on', async ({ site }) => {
  site.write({
    ...simple,
    'two.html': htmlOf(sceneOf('m.glb', [`id="${Math.random()}"`], `class="${Math.random()}"`)),
    'index.html': htmlOf(sceneOf('m.glb', [''], `class="${Math.random()}"`)),
  });
  const env = { PATH: '', SCROLLSTAGE_BROWSER: process.execPath, SCROLLSTAGE_POSTERS: '' };
  const { status, stderr } = await site.cli(['build', 'site', '--out', 'out'], { env });
  expect(stderr.match(/No posters are rendered/g)).toHaveLength(1);
  expect(status).toBe(0);
  expect(existsSync(site.path('out/two.html'))).toBe(true);
});

test('a cache that is copied to another machine, with the project somewhere else, saves all the work', async ({
  site,
}) => {
  const other = openScratch();
  const build = async (scratch) => {
    scratch.write(simple);
    const env = { SCROLLSTAGE_CACHE: scratch.path('cache') };
    return (await scratch.cli(['build', 'site', '--out', 'out', '--no-posters'], { env })).stdout;
  };
  expect(await build(site)).toContain('Optimising m.glb (0 of 1 scenes done)');
  cpSync(site.path('cache'), other.path('cache'), { recursive: true });
  expect(await build(other)).toMatch(/^Checked.*\n\n.*Wrote/s);
  expect(readdirSync(other.path('cache'))).toEqual(readdirSync(site.path('cache')));
  expect(digestOf(other.read('out'))).toEqual(digestOf(site.read('out')));
  other.close();
});
