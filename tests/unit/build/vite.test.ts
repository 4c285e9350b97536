import { build } from 'vite';
import { expect } from 'vitest';
import scrollstage from '../../../src/build/vite.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { mtl, obj } from '../../support/sails.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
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
  expect(page).toMatch(/as="fetch" crossorigin href="assets\/studio-/);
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
  expect(String(out['index.html'])).toMatch(/modulepreload" href="assets\/stage-/);
});
