import { expect } from 'vitest';
import { trio } from '../../../support/models.ts';
import { htmlOf, sceneOf } from '../../../support/sites.ts';
import { test } from '../scratch.ts';

const pageWith = (head) => htmlOf(sceneOf('/trio.glb'), head);
const mapsIn = (html) =>
  [...String(html).matchAll(/<script type="importmap">(.*?)<\/script>/gs)].map(([, json]) =>
    JSON.parse(json),
  );
const INLINE = `<script type="module">import { Mesh } from 'scrollstage/three';</script>`;

test('a site that does not import scrollstage/three gets neither its file nor a map', async ({ site }) => {
  const out = await site.build({
    'index.html': pageWith('<script type="module" src="main.js"></script>'),
    'main.js':
      "import './main.js'; import './missing.js'; import 'three'; import 'https://cdn.example/a.js';",
    'trio.glb': await trio(),
  });
  expect(mapsIn(out['index.html'])).toEqual([]);
  expect(Object.keys(out).filter((name) => name.includes('/three-'))).toEqual([]);
});

test('only the pages that import it get a map, before their first module', async ({ site }) => {
  const out = await site.build({
    'index.html': pageWith(INLINE),
    'deep/index.html': pageWith('<script type="module" src="../js/main.js"></script>'),
    'plain.html': pageWith(''),
    'ready.html': pageWith(`<script type="module" src="/ready/scrollstage.js"></script>${INLINE}`),
    'js/main.js': "onclick = () => import('./glow.js');",
    'js/glow.js': 'import * as THREE from "scrollstage/three";',
    'trio.glb': await trio(),
  });
  const file = Object.keys(out).find((name) => name.startsWith('scrollstage-files/three-'));
  const mapTo = (url) => [{ imports: { 'scrollstage/three': url, three: url } }];
  expect(mapsIn(out['index.html'])).toEqual(mapTo(`./${file}`));
  expect(mapsIn(out['deep/index.html'])).toEqual(mapTo(`../${file}`));
  expect(/type="(importmap|module)"|modulepreload/.exec(out['index.html'])[1]).toBe('importmap');
  for (const name of ['plain.html', 'ready.html']) expect(mapsIn(out[name])).toEqual([]);
});

test("a page's own map is extended, and keeps what it names", async ({ site }) => {
  const own = { imports: { three: '/mine.js', 'größe</': '/a.js' }, scopes: { '/b/': { c: '/c.js' } } };
  const out = await site.build({
    'index.html': pageWith(`<script type="importmap">${JSON.stringify(own)}</script>${INLINE}`),
    'broken.html': pageWith(`<script type="importmap">{ imports }</script>${INLINE}`),
    'trio.glb': await trio(),
  });
  const imports = {
    ...own.imports,
    'scrollstage/three': expect.stringMatching(/^\.\/scrollstage-files\/three-/),
  };
  expect(mapsIn(out['index.html'])).toEqual([{ ...own, imports }]);
  expect(String(out['broken.html']).match(/importmap.{13}/g)).toEqual(['importmap">{ imports }']);
});
