import { expect } from 'vitest';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { trio } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { attributeIn, test } from './scratch.ts';

const files = { 'a.glb': await trio(), 'b.glb': await trio(), '1.png': await imageOf(redOverBlue) };
const asItIs = (src, attributes = '') => sceneOf(src, [''], `data-optimize="off" ${attributes}`);

async function headsOf(site, pages, options) {
  const named = Object.fromEntries(pages.map((page, index) => [`${index}.html`, page]));
  const out = await site.build({ ...files, ...named }, options);
  return Object.keys(named).map((name) => String(out[name]).split('<body>')[0]);
}

test('the early script is small, and comes after the base and before the stylesheets', async ({ site }) => {
  const html = htmlOf(asItIs('a.glb'), '<base href="."><link rel="stylesheet" href="own.css">');
  const out = await site.build({ ...files, 'index.html': html });
  const [, src] =
    /<base href="."><script async data-scrollstage-early src="([^"]+)"[^>]*><\/script>\n<link rel="stylesheet" href="own/.exec(
      out['index.html'],
    );
  expect(out[src].length).toBeLessThan(2200);
  expect(String(out['index.html'])).not.toContain('as="fetch"');
});

test('it asks for WebGL only where a built-in kind needs it, and fetches nothing that has request options', async ({
  site,
}) => {
  const flipbook = '<div data-scene="flipbook" data-src="{1..1}.png"></div>';
  const request = '<script type="application/json" data-scrollstage>{"assets":{"request":{}}}</script>';
  const [flat, neither] = await headsOf(site, [htmlOf(flipbook), htmlOf(flipbook, request)]);
  expect(flat).toMatch(/<script async src="[^"]+" data-files="1.png" fetchpriority="high">/);
  expect(neither).not.toContain('early');
  const [own] = await headsOf(site, [htmlOf(asItIs('a.glb'))], { kinds: ['model'] });
  expect(own).not.toContain('data-scrollstage-early');
});

test('a scene or a step that the markup hides is not loaded ahead', async ({ site }) => {
  const scene = asItIs('a.glb');
  const hidden = [
    asItIs('a.glb', 'hidden'),
    `<div style="color: red; DISPLAY : none">${scene}</div>`,
    `<details><summary>More</summary>${scene}</details>`,
    `<dialog>${scene}</dialog>`,
  ];
  const others = [
    `<details open>${scene}</details>`,
    hidden[0] + asItIs('b.glb'),
    '<div data-scene="backdrop" data-optimize="off"><p data-step hidden data-src="a.glb"><p data-step data-src="b.glb"></div>',
  ];
  const heads = await headsOf(
    site,
    [...hidden, ...others].map((body) => htmlOf(body)),
  );
  const loaded = heads.map((head) => [
    attributeIn(head, 'data-files')?.split(' ')[0],
    /modulepreload[^>]+render-\w/.test(head.replaceAll('scrollstage-', '')),
  ]);
  expect(loaded).toEqual([
    ...Array(4).fill([undefined, false]),
    ['a.glb', true],
    ['b.glb', true],
    ['b.glb', true],
  ]);
  expect(attributeIn(heads[5], 'data-index')).toBe('1');
});

test("a page that links the ready folder's script gets no second runtime", async ({ site }) => {
  const linking = (src) => htmlOf(asItIs('a.glb'), `<script type="module" src="${src}"></script>`);
  const heads = await headsOf(
    site,
    ['/lib/scrollstage.js?v=2', 'scrollstage.js', 'my-scrollstage.js'].map(linking),
  );
  expect(heads.map((head) => /story-|modulepreload|stylesheet/.test(head))).toEqual([false, false, true]);
});
