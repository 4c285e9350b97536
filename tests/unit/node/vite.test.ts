import { build, createServer } from 'vite';
import { expect } from 'vitest';
import scrollstage from '../../../src/node/vite.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { mtl, obj } from '../../support/sails.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { jig } from '../../support/step.ts';
import { attributeIn, digestOf, test } from './scratch.ts';

const model = await exportedModel({ parts: 1, side: 64 });

async function viteBuild(site, files, { base = './', ...options } = {}) {
  site.write(files);
  const plugins = [scrollstage({ posters: false, ...options })];
  await build({ root: site.path('site'), configFile: false, logLevel: 'silent', base, plugins });
  return site.read('site/dist');
}
const hasCode = (out, pattern) =>
  Object.entries(out).some(([name, code]) => name.endsWith('.js') && pattern.test(code));

test('adds the runtime, optimises public models, ships files beside the page, and keeps the last good build', async ({
  site,
}) => {
  const beside = { 'parts/a.obj': obj('a.mtl'), 'parts/a.mtl': mtl('a.png'), 'parts/a.png': 'x' };
  const html = htmlOf(sceneOf('/sub/m.glb') + sceneOf('parts/a.obj'));
  const out = await viteBuild(
    site,
    { 'public/m.glb': model, ...beside, 'index.html': html },
    { base: '/sub/' },
  );
  const page = String(out['index.html']);
  expect(out).toHaveProperty([attributeIn(page, 'data-src')]);
  expect(out).not.toHaveProperty(['m.glb']);
  for (const name of Object.keys(beside)) expect(out).toHaveProperty([name]);
  expect(page).toMatch(/<link rel="stylesheet"/);
  expect(page).toMatch(/modulepreload" href="assets\/gltf-/);
  expect(page).toMatch(/data-files="[^"]+assets\/studio-[^>]+><\/script>\s*<link rel="stylesheet"/);
  expect([hasCode(out, /script\[data-scrollstage\]/), hasCode(out, /viewfinder/i)]).toEqual([true, false]);

  const broken = viteBuild(site, { 'index.html': htmlOf(sceneOf('m.glb', ['data-focus="Knit 0"'])) });
  await expect(broken).rejects.toThrow(/index.html:5:24: error: .*Did you mean "Knot 0"/);
  expect(digestOf(site.read('site/dist'))).toEqual(digestOf(out));
});

test('adds no runtime to a page that mounts for itself, and takes its custom kinds', async ({ site }) => {
  const files = {
    'public/m.glb': model,
    'main.js': "import './story.js';",
    'story.js':
      "import { mount } from 'scrollstage'; mount(document.body, { scenes: { globe: () => ({ update() {} }) } });",
    'index.html': htmlOf(
      `${sceneOf('m.glb')}<div data-scene="globe"></div>`,
      '<script type="module" src="/main.js"></script>',
    ),
  };
  const out = await viteBuild(site, files, { kinds: ['globe'] });
  expect([hasCode(out, /globe/), hasCode(out, /script\[data-scrollstage\]/)]).toEqual([true, false]);
  expect(String(out['index.html'])).toMatch(/modulepreload" href="assets\/render-/);
});

test.for([
  ['imports scrollstage/auto', '/main.js', 1],
  ["links the ready folder's script", '/ready/scrollstage.js', 0],
])('adds no runtime to a page that %s', async ([, src, runtimes], { site }) => {
  const out = await viteBuild(site, {
    'public/m.glb': model,
    'public/ready/scrollstage.js': '',
    'main.js': "import 'scrollstage/auto';",
    'index.html': htmlOf(sceneOf('m.glb'), `<script type="module" src="${src}"></script>`),
  });
  const scripts = Object.entries(out).filter(([name]) => name.endsWith('.js'));
  expect(scripts.filter(([, code]) => code.includes('script[data-scrollstage]'))).toHaveLength(runtimes);
  // The stylesheet is added with the runtime, and only then.
  expect(String(out['index.html'])).not.toContain('stylesheet');
});

test.for(['https://cdn.example/app/', '//cdn.example/app/'])(
  'with the base %s, all URLs follow it',
  async (base, { site }) => {
    const faces = ['px', 'nx', 'py', 'ny', 'pz', 'nz'].map((face) => `${face}.png`);
    const image = await imageOf(redOverBlue);
    const images = Object.fromEntries(
      [...faces, 'f 1.png', 'f 2.png'].map((name) => [`public/${name}`, image]),
    );
    const body = [
      sceneOf('m.glb'),
      sceneOf('/app/m.glb', [''], `data-optimize="off" data-env="${faces.join(' ')}"`),
      '<div data-scene="flipbook" data-src="f {1..2}.png"></div>',
    ];
    const out = await viteBuild(
      site,
      { ...images, 'public/m.glb': model, 'index.html': htmlOf(body.join('')) },
      { base },
    );
    const urls = [
      ...String(out['index.html']).matchAll(/ (?:href|src|data-src|data-env|data-files)="(?!data:)([^"]+)"/g),
    ].flatMap(([, list]) => list.split(/,? /));
    expect(urls.filter((url) => !url.startsWith(base))).toEqual([]);
    const paths = urls.map((url) => decodeURI(url.slice(base.length)).replace('{1..2}', '2'));
    expect(paths).toEqual(expect.arrayContaining([...faces, 'm.glb', 'f 2.png']));
    expect(Object.keys(out)).toEqual(expect.arrayContaining(paths));
  },
);

test('plugins that read the bundle see the finished page and its files, wherever they stand', async ({
  site,
}) => {
  const seen = [];
  const generateBundle = (_, bundle) => void seen.push([bundle['index.html'].source, Object.keys(bundle)]);
  site.write({ 'public/m.glb': model, 'index.html': htmlOf(sceneOf('m.glb')) });
  await build({
    root: site.path('site'),
    configFile: false,
    logLevel: 'silent',
    plugins: [
      { name: 'enforced', enforce: 'post', generateBundle },
      { name: 'ordered', generateBundle: { order: 'post', handler: generateBundle } },
      scrollstage({ posters: false }),
    ],
    build: { rollupOptions: { plugins: [{ name: 'of the bundler', generateBundle }] } },
  });
  const page = site.text('site/dist/index.html');
  expect(attributeIn(page, 'data-src')).toMatch(/^assets\/m-/);
  expect(seen).toEqual(Array(3).fill([page, expect.arrayContaining([attributeIn(page, 'data-src')])]));
});

test('a build for a server, or with chunks of its own choosing, is left as it is', async ({ site }) => {
  site.write({
    'public/m.glb': model,
    'index.html': htmlOf(sceneOf('m.glb')),
    'server.js': "export { mount } from 'scrollstage';",
    'node_modules/scrollstage/package.json': '{ "name": "scrollstage", "main": "index.js" }',
    'node_modules/scrollstage/index.js': 'export function mount() {}',
  });
  async function built(options) {
    const plugins = [scrollstage({ posters: false })];
    await build({ root: site.path('site'), configFile: false, logLevel: 'silent', plugins, build: options });
    return Object.entries(site.read('site/dist')).filter(([name]) => /\.m?js$/.test(name));
  }
  const server = await built({ ssr: 'server.js' });
  expect(server.map(([, code]) => String(code))).toEqual([expect.stringContaining('from "scrollstage"')]);
  const whole = await built({ rolldownOptions: { output: { codeSplitting: false } } });
  expect(whole.filter(([name]) => /\/(index|scrollstage|render)-/.test(name))).toHaveLength(1);
});

test('STEP is converted for a build and in development', async ({ site }) => {
  const html = htmlOf(sceneOf('jig.step', ['data-focus="Pin unit:2"']));
  const out = await viteBuild(site, { 'public/jig.step': jig(), 'index.html': html });
  expect(String(out[attributeIn(out['index.html'], 'data-src')])).toMatch(/^glTF.*Pin unit:2/s);
  expect(Object.keys(out)).not.toContain('jig.step');

  const server = await createServer({
    root: site.path('site'),
    configFile: false,
    logLevel: 'silent',
    plugins: [scrollstage()],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, preTransformRequests: false },
  });
  try {
    const [home] = (await server.listen()).resolvedUrls.local;
    const textAt = async (url) => (await fetch(new URL(url, home))).text();
    expect(await textAt(attributeIn(await textAt('/'), 'data-src'))).toMatch(/^glTF.*Pin unit:2/s);
  } finally {
    await server.close();
  }
});
